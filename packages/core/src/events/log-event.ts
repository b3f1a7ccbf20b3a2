import { type DataRecord, type ErrorData, type Fields, type Mask, setOwn } from '../values/data';
import { maskUrls } from '../values/credentials';
import { messageOf } from '../values/kinds';
import { toDataRecord, toErrorData } from '../values/serialiser';
import type { CallSite } from './call-site';
import { FieldSet } from './field-set';
import type { Level } from './level';
import type { Marker } from './marker';

/** Stands for one request, which is the outermost `ThreadContext.run`. All its events have the same object. */
export interface RequestScope {
  /** Whether it is known to be under way, which only `ThreadContext.runRequest` can tell. */
  readonly isOpen: boolean;
}

/** One logging call, as filters, appenders and layouts see it. */
export interface LogEvent {
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** How severe it is. */
  readonly level: Level;
  /** Empty for the root logger. */
  readonly loggerName: string;
  /** The message with its parameters filled in. */
  readonly message: string;
  /** The message as it was written, with its `{}`. */
  readonly template: string;
  /** The marker that the call gave, if any. */
  readonly marker: Marker | undefined;
  /** The logger's bound fields, then the call's. */
  readonly fields: DataRecord;
  /** The ThreadContext's values, with the logger's properties. */
  readonly context: DataRecord;
  /** What `ThreadContext.push` has stacked, oldest first. */
  readonly contextStack: readonly string[];
  /** The error object itself; under redaction, a masked stand-in. Layouts should print `thrown`. */
  readonly error: Error | undefined;
  /** The error as data, with its own fields and its causes. */
  readonly thrown: ErrorData | undefined;
  /** Captured only if a layout or an appender says `requiresLocation`. */
  readonly location: CallSite | undefined;
  /** The request in which it was logged. A plugin may keep its own state there, under a symbol of its own. */
  readonly request?: RequestScope | undefined;

  /** A copy of this event with some parts replaced. */
  with(changes: LogEventChanges): LogEvent;
  /** Reads the caller's objects now, so that the event is safe to keep. Returns this event. */
  detach(): LogEvent;

  /** @internal */
  readonly contextSet: FieldSet;
  /** @internal */
  readonly boundSet: FieldSet;
  /** @internal The caller's own object, until the event is detached. Under redaction, always a masked copy. */
  readonly callFields: Fields | undefined;
}

/** The parts to replace. Undefined removes the marker or the error, and leaves any other part as it is. */
export interface LogEventChanges {
  /** Milliseconds since the epoch. */
  readonly time?: number;
  /** How severe it is. */
  readonly level?: Level;
  /** The name of its logger. */
  readonly loggerName?: string;
  /** The finished message. */
  readonly message?: string;
  /** Its marker. */
  readonly marker?: Marker | undefined;
  /** The fields of the call. */
  readonly fields?: Fields;
  /** The values of its context. */
  readonly context?: Fields;
  /** Its error. */
  readonly error?: Error | undefined;
}

/** The caller's own object, and the mask that must be applied to whatever is read from it. */
export interface UnmaskedFields {
  readonly fields: Fields;
  readonly mask: Mask;
}

const NO_STACK: readonly string[] = [];

/** An error of the same class as `original` that holds only what `data` holds. */
export function standInFor(original: Error, { type, ...parts }: ErrorData): Error {
  const error = Object.create(Object.getPrototypeOf(original) as object) as Error;
  for (const [key, value] of Object.entries({ name: type, ...parts })) {
    const enumerable = !['name', 'message', 'stack', 'cause'].includes(key);
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  }
  return error;
}

/** The logger fills one of these in, and from then on it is only read, as a `LogEvent`. */
export class EventRecord implements LogEvent {
  time: number;
  level: Level;
  loggerName: string;
  message = '';
  template = '';
  marker: Marker | undefined = undefined;
  error: Error | undefined = undefined;
  location: CallSite | undefined = undefined;
  request: RequestScope | undefined = undefined;
  contextStack = NO_STACK;
  contextSet = FieldSet.EMPTY;
  boundSet = FieldSet.EMPTY;
  #callFields: Fields | undefined = undefined;
  #unmasked: UnmaskedFields | undefined = undefined;
  #detached = false;
  #fields: DataRecord | undefined = undefined;
  #thrown: ErrorData | undefined = undefined;

  constructor(level: Level, loggerName: string) {
    this.time = Date.now();
    this.level = level;
    this.loggerName = loggerName;
  }

  /** For the JSON encoder alone, which masks as it writes. Undefined once anything else has read the fields. */
  static unmaskedFieldsOf(event: LogEvent): UnmaskedFields | undefined {
    return #unmasked in event ? event.#unmasked : undefined;
  }

  /** Under redaction, the masked copy is made when it is first asked for. */
  get callFields(): Fields | undefined {
    if (this.#unmasked !== undefined) this.#detachFields();
    return this.#callFields;
  }

  set callFields(fields: Fields | undefined) {
    this.#callFields = fields;
  }

  get context(): DataRecord {
    return this.contextSet.values;
  }

  get fields(): DataRecord {
    if (this.callFields === undefined) return this.boundSet.values;
    this.#detachFields();
    const own = this.callFields as DataRecord;
    return (this.#fields ??= this.boundSet.isEmpty ? own : { ...this.boundSet.values, ...own });
  }

  get thrown(): ErrorData | undefined {
    return this.error && (this.#thrown ??= toErrorData(this.error));
  }

  detach(): LogEvent {
    this.#detachFields();
    this.#thrown = this.thrown;
    return this;
  }

  with({ time, level, loggerName, message, fields, context, ...removable }: LogEventChanges): LogEvent {
    const copy: EventRecord = Object.assign(new EventRecord(this.level, this.loggerName), this, removable);
    copy.#callFields = this.callFields;
    copy.time = time ?? this.time;
    copy.level = level ?? this.level;
    copy.loggerName = loggerName ?? this.loggerName;
    if (copy.error === this.error) copy.#thrown = this.#thrown;
    if (message !== undefined && message !== null) copy.message = copy.template = message;
    if (context) copy.contextSet = FieldSet.of(context);
    if (fields) [copy.boundSet, copy.callFields] = [FieldSet.EMPTY, fields];
    return copy.detach();
  }

  /** Adds the fields of one argument, and takes an error under `err` as the event's. */
  addFields(fields: Fields, holdsError: boolean): void {
    if (this.callFields === undefined && !holdsError) {
      this.callFields = fields;
      return;
    }
    const merged = { ...(this.callFields && toDataRecord(this.callFields)) } as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      if (holdsError && key === 'err') this.error = fields.err as Error;
      else copyProperty(fields, key, merged);
    }
    this.callFields = merged;
  }

  /** Replaces every secret. The parameters in the message were masked as they were filled in. */
  applyMask(mask: Mask): void {
    const fields = this.callFields;
    // The context-wide filter may have read the fields before they were masked.
    this.#detached = false;
    this.#fields = undefined;
    this.#unmasked = fields && { fields, mask };
    this.contextSet = this.contextSet.masked(mask);
    this.boundSet = this.boundSet.masked(mask);
    if (this.error) {
      const inner = mask.under('err');
      this.#thrown = typeof inner === 'string' ? { type: 'Error', message: inner } : toErrorData(this.error, inner);
      this.maskQuotedError(mask);
      if (this.template === '' && this.message !== '') this.message = this.#thrown.message;
      this.error = standInFor(this.error, this.#thrown);
    }
    if (mask.readsText) {
      const masked = mask.text(this.message);
      // The template may hold a part of the secret that is too short to match.
      if (masked !== this.message && this.template !== '') this.template = masked;
      this.message = masked;
      if (this.contextStack.length > 0) this.contextStack = this.contextStack.map((entry) => mask.text(entry));
    }
  }

  /** Where the message quotes the error's, as in `log.error(err.message, err)`, puts what the error shows of it. */
  maskQuotedError(mask?: Mask): void {
    const quoted = messageOf(this.error);
    // Anything shorter may be a part of a word.
    if (quoted.length < 4 ? this.message !== quoted : !this.message.includes(quoted)) return;
    // An AggregateError without a message is quoted by those of its members.
    const shown = this.thrown!.message || maskUrls(quoted);
    // What `mask` does to any text is better done to the message as a whole.
    if (shown.includes(quoted) || shown === mask?.text(quoted)) return;
    this.message = this.message.replaceAll(quoted, () => shown);
    if (this.template.includes(quoted)) this.template = this.message;
  }

  toJSON(): object {
    const { time, level, loggerName, message, marker, context, fields, thrown } = this;
    return { time, level, loggerName, message, marker, context, fields, thrown };
  }

  #detachFields(): void {
    if (this.#detached || this.#callFields === undefined) return;
    const fields = this.#callFields;
    const mask = this.#unmasked?.mask;
    this.#detached = true;
    this.#unmasked = undefined;
    // A getter that reads this event while it is being copied must not find the secrets.
    if (mask !== undefined) this.#callFields = undefined;
    this.#callFields = toDataRecord(fields, mask);
  }
}

/** Leaves a getter unread, so that one that throws is the serialiser's to describe. */
function copyProperty(source: Fields, key: string, target: Record<string, unknown>): void {
  if (Object.getOwnPropertyDescriptor(source, key)?.get) {
    Object.defineProperty(target, key, { get: () => source[key], enumerable: true, configurable: true });
  } else {
    setOwn(target, key, source[key]);
  }
}

/** Makes an event outside any logger, to try a layout, a filter or an appender on. */
export function createLogEvent(parts: LogEventChanges & { readonly level: Level }): LogEvent {
  return new EventRecord(parts.level, '').with(parts);
}

/** Roughly the bytes that plain data takes. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 16 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  let size = 32;
  if (Array.isArray(value)) for (const item of value) size += 16 + sizeOf(item);
  else for (const key in value) size += 16 + sizeOf((value as Fields)[key]);
  return size;
}

/** Roughly the bytes that keeping a detached event holds on to. */
export function retainedSize(event: LogEvent): number {
  return (
    160 +
    event.message.length +
    sizeOf(event.callFields) +
    sizeOf(event.thrown) +
    sizeOf(event.context) +
    sizeOf(event.boundSet.values)
  );
}
