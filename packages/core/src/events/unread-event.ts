import type { DataRecord, ErrorData, Fields } from '../values/data';
import type { CallSite } from './call-site';
import type { FieldSet } from './field-set';
import type { Level } from './level';
import type { EventRecord, LogEvent, LogEventChanges, RequestScope } from './log-event';
import { isMarker, type Marker } from './marker';

/**
 * What the context-wide filter sees. That filter comes before the level, so the call's arguments are read only if it
 * asks for them: a lazy message stays uncalled, and a disabled call stays cheap.
 */
export class UnreadEvent implements LogEvent {
  readonly time: number;
  readonly level: Level;
  readonly loggerName: string;
  readonly contextStack: readonly string[];
  readonly contextSet: FieldSet;
  readonly boundSet: FieldSet;
  readonly location: CallSite | undefined = undefined;
  readonly #record: EventRecord;
  readonly #args: readonly unknown[];
  #fill: (() => void) | undefined;

  /** `fill` reads `args` into `record`. */
  constructor(record: EventRecord, args: readonly unknown[], fill: () => void) {
    this.time = record.time;
    this.level = record.level;
    this.loggerName = record.loggerName;
    this.contextStack = record.contextStack;
    this.contextSet = record.contextSet;
    this.boundSet = record.boundSet;
    this.#record = record;
    this.#args = args;
    this.#fill = fill;
  }

  /** The event with its arguments read. */
  read(): EventRecord {
    const fill = this.#fill;
    this.#fill = undefined;
    fill?.();
    return this.#record;
  }

  get marker(): Marker | undefined {
    try {
      // A marker that follows the message may be a parameter, which only reading can tell.
      return isMarker(this.#args[0]) ? this.#args[0] : this.#args.some(isMarker) ? this.read().marker : undefined;
    } catch {
      return this.read().marker;
    }
  }

  get request(): RequestScope | undefined {
    return this.#record.request;
  }

  get context(): DataRecord {
    return this.contextSet.values;
  }

  get message(): string {
    return this.read().message;
  }

  get template(): string {
    return this.read().template;
  }

  get fields(): DataRecord {
    return this.read().fields;
  }

  get callFields(): Fields | undefined {
    return this.read().callFields;
  }

  get error(): Error | undefined {
    return this.read().error;
  }

  get thrown(): ErrorData | undefined {
    return this.read().thrown;
  }

  with(changes: LogEventChanges): LogEvent {
    return this.read().with(changes);
  }

  detach(): LogEvent {
    return this.read().detach();
  }
}
