import type { DataRecord, ErrorData, Fields, Mask } from '../values/data';
import { readArguments } from './call-arguments';
import type { CallSite } from './call-site';
import type { FieldSet } from './field-set';
import type { Level } from './level';
import { EventRecord, type LogEvent, type LogEventChanges, type RequestScope } from './log-event';
import { isMarker, type Marker, mayHaveMarker } from './marker';

/** The context in which a call was made. */
interface CallContext {
  readonly fields: FieldSet;
  readonly stack: readonly string[];
  readonly request?: RequestScope | undefined;
}

/** The event of a call that is made now, without its arguments. */
export function newEvent(level: Level, loggerName: string, boundSet: FieldSet, context: CallContext): EventRecord {
  const event = new EventRecord(level, loggerName);
  event.contextSet = context.fields;
  event.contextStack = context.stack;
  event.request = context.request;
  event.boundSet = boundSet;
  return event;
}

/**
 * What the context-wide filter sees. That filter comes before the level, so the clock and the call's arguments are read
 * only if it asks for them: a lazy message stays uncalled, and a disabled call stays cheap.
 */
export class UnreadEvent implements LogEvent {
  readonly level: Level;
  readonly loggerName: string;
  readonly boundSet: FieldSet;
  readonly contextSet: FieldSet;
  readonly contextStack: readonly string[];
  readonly request: RequestScope | undefined;
  readonly #args: readonly unknown[];
  readonly #mask: Mask | undefined;
  #record: EventRecord | undefined;
  #isRead = false;

  /** A call that was made earlier brings its `record`, which holds its time. */
  constructor(
    level: Level,
    loggerName: string,
    boundSet: FieldSet,
    context: CallContext,
    args: readonly unknown[],
    mask: Mask | undefined,
    record?: EventRecord,
  ) {
    this.level = level;
    this.loggerName = loggerName;
    this.boundSet = boundSet;
    this.contextSet = context.fields;
    this.contextStack = context.stack;
    this.request = context.request;
    this.#args = args;
    this.#mask = mask;
    this.#record = record;
  }

  /** The event with its arguments read. */
  read(): EventRecord {
    const record = this.#begin();
    if (!this.#isRead) {
      this.#isRead = true;
      readArguments(record, this.#args, this.#mask);
    }
    return record;
  }

  get time(): number {
    return this.#begin().time;
  }

  get location(): CallSite | undefined {
    return undefined;
  }

  /** Unlike `marker`, this never reads the arguments. */
  get mayHaveMarker(): boolean {
    return mayHaveMarker(this.#args);
  }

  get marker(): Marker | undefined {
    if (!this.mayHaveMarker) return undefined;
    try {
      // A marker that follows the message may be a parameter, which only reading can tell.
      return isMarker(this.#args[0]) ? this.#args[0] : this.read().marker;
    } catch {
      return this.read().marker;
    }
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

  #begin(): EventRecord {
    const { level, loggerName, boundSet, contextSet: fields, contextStack: stack, request } = this;
    return (this.#record ??= newEvent(level, loggerName, boundSet, { fields, stack, request }));
  }
}
