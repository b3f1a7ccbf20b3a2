import type { LogEvent } from '../../../events/log-event';
import { Component } from '../../../registry/component';
import type { NoOptions, OptionSchema } from '../../../registry/option';

/** Changes events on their way through a Rewrite or a Routing appender. */
export abstract class RewritePolicy<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'RewritePolicy';

  /** Returns the event, or a changed copy from `event.with`. Other appenders see the original. */
  abstract rewrite(event: LogEvent): LogEvent;
}

/** An event whose policy fails goes no further: the policy may be there to take something out of it. */
export function applyRewrite(policy: RewritePolicy | undefined, event: LogEvent): LogEvent {
  if (policy === undefined) return event;
  const rewritten = policy.rewrite(event) as LogEvent | undefined;
  if (typeof rewritten?.detach === 'function') return rewritten;
  throw new TypeError(`${policy.constructor.name}.rewrite must return the event, or event.with({ ... })`);
}
