import type { Appender } from '../../appenders/appender';
import type { LogEvent } from '../../events/log-event';
import type { Substitutor } from '../../lookups/substitutor';
import type { ProblemList, SourcePosition } from '../problems';

export interface AssemblyContext {
  readonly substitutor: Substitutor;
  readonly location: string | undefined;
  readonly problems: ProblemList;
  readonly findAppender: (name: string, position: SourcePosition | undefined) => Appender;
  /** Set while a template is built for an event. */
  readonly event?: LogEvent;
  /** Set while a template is built without an event, only to check it. Lookups that read the event have no answer then. */
  readonly rehearsal?: boolean;
}
