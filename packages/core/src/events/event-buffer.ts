import type { Fields } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { FieldSet } from './field-set';
import { Level } from './level';
import { EventRecord, type LogEvent, type RequestScope, retainedSize, sizeOf, standInFor } from './log-event';
import type { Marker } from './marker';

/** What an event is taken to cost besides the values in it. */
const EVENT_SIZE = 256;
/** Fields are taken apart only within these limits, which are far within the serialiser's. */
const MAX_PARTS = 120;
const MAX_TEXT = 4096;
/** The most unused parts that are worth keeping. */
const KEPT_PARTS = 512;
/** Among the parts, these begin and end a nested value. */
const OBJECT = Symbol('object');
const ARRAY = Symbol('array');
const END = Symbol('end');
/** An event's parts begin with their number and its size. Then comes the whole event, or five members and its fields. */
const HEADER = 2;

const NO_STACK: readonly string[] = [];

/** What a run of events from one logger in one context have in common. */
class Source {
  loggerName = '';
  marker: Marker | undefined = undefined;
  request: RequestScope | undefined = undefined;
  contextStack = NO_STACK;
  contextSet = FieldSet.EMPTY;
  boundSet = FieldSet.EMPTY;
  size = 0;

  isOf(event: LogEvent): boolean {
    return (
      this.contextSet === event.contextSet &&
      this.boundSet === event.boundSet &&
      this.loggerName === event.loggerName &&
      this.marker === event.marker &&
      this.request === event.request &&
      this.contextStack === event.contextStack
    );
  }

  take(event: LogEvent): this {
    copySource(event, this);
    const { contextStack, contextSet, boundSet } = event;
    this.size =
      (contextStack.length === 0 ? 0 : sizeOf(contextStack)) +
      (contextSet.isEmpty ? 0 : sizeOf(contextSet.values)) +
      (boundSet.isEmpty ? 0 : sizeOf(boundSet.values));
    return this;
  }
}
const NO_EVENT = new EventRecord(Level.ALL, '');

function copySource(from: Source | LogEvent, to: Source | EventRecord): void {
  to.loggerName = from.loggerName;
  to.marker = from.marker;
  to.request = from.request;
  to.contextStack = from.contextStack;
  to.contextSet = from.contextSet;
  to.boundSet = from.boundSet;
}

/**
 * A reusable queue of events, for a plugin that keeps many and reads few. A kept event costs the garbage collector more
 * than a written one, so this copies the usual event's parts into one array and lets the event go.
 */
export class EventBuffer {
  /** The events lie one after another from `#start` to `#end`. */
  #parts: unknown[] = [];
  #start = 0;
  #end = 0;
  #length = 0;
  #size = 0;
  /** Times are kept from this one on, because a small integer takes no memory of its own. */
  #epoch = 0;
  /** Where the event that is being added begins. */
  #newest = 0;
  /** Used again each time that the buffer has been empty. */
  readonly #firstSource = new Source();
  #source = this.#firstSource;

  /** How many events it holds. */
  get length(): number {
    return this.#length;
  }

  /** Roughly the bytes that they hold on to. */
  get size(): number {
    return this.#size;
  }

  /** Adds `event` with its values as they are now. Returns false, and adds nothing, if it is larger than `maxSize`. */
  push(event: LogEvent, maxSize = Infinity): boolean {
    const before = this.#size;
    const at = (this.#newest = this.#end);
    if (this.#length === 0) this.#epoch = event.time;
    this.#parts[this.#end++] = 0;
    this.#parts[this.#end++] = 0;
    if (event.error !== undefined || event.location !== undefined || !this.#addApart(event)) {
      this.#truncate(at + HEADER, before);
      this.#addWhole(event);
    }
    this.#size += EVENT_SIZE;
    if (this.#size - before > maxSize) return (this.#truncate(at, before), false);
    this.#parts[at] = this.#end - at;
    this.#parts[at + 1] = this.#size - before;
    this.#length++;
    return true;
  }

  /** Takes out the oldest event, which is safe to keep. Its `error` is a stand-in of the same class. */
  shift(): LogEvent | undefined {
    if (this.#length === 0) return undefined;
    const parts = this.#parts.slice(this.#start + HEADER, this.#start + (this.#parts[this.#start] as number));
    const event = parts.length === 1 ? (parts[0] as LogEvent) : readEvent(parts.values(), this.#epoch);
    this.discard();
    return event;
  }

  /** Drops the oldest event unread. */
  discard(): void {
    if (this.#length === 0) return;
    const parts = this.#parts;
    const next = this.#start + (parts[this.#start] as number);
    this.#size -= parts[this.#start + 1] as number;
    for (let index = this.#start; index < next; index++) parts[index] = undefined;
    this.#start = next;
    if (--this.#length === 0) {
      // The array is kept for the next events, unless it is much larger than these needed.
      if (parts.length > Math.min(2 * this.#end + MAX_PARTS, KEPT_PARTS)) this.#parts = [];
      this.#start = this.#end = 0;
      this.#source = this.#firstSource.take(NO_EVENT);
    } else if (next > KEPT_PARTS && next > this.#end - next) {
      this.#parts = parts.slice(next, this.#end);
      this.#end -= next;
      this.#start = 0;
    }
  }

  #truncate(end: number, size: number): void {
    while (this.#end > end) this.#parts[--this.#end] = undefined;
    this.#size = size;
  }

  #addWhole(event: LogEvent): void {
    const { error, thrown } = event.detach();
    // The error itself may change, and may hold on to any amount of memory.
    this.#parts[this.#end++] = error ? Object.assign(event.with({}), { error: standInFor(error, thrown!) }) : event;
    this.#size += retainedSize(event) + sizeOf(event.contextStack);
  }

  /** This and the methods below return false for what the serialiser would not copy as it is. */
  #addApart(event: LogEvent): boolean {
    if (this.#length === 0) this.#source = this.#firstSource.take(event);
    else if (!this.#source.isOf(event)) this.#source = new Source().take(event);
    const parts = this.#parts;
    let end = this.#end;
    parts[end++] = this.#source;
    parts[end++] = event.level;
    parts[end++] = event.time - this.#epoch;
    parts[end++] = event.message;
    parts[end++] = event.template;
    this.#end = end;
    this.#size += event.message.length + this.#source.size;
    try {
      return event.callFields === undefined || this.#addRecord(event.callFields);
    } catch {
      return false;
    }
  }

  #addRecord(record: Fields): boolean {
    for (const key in record) {
      if (!Object.prototype.hasOwnProperty.call(record, key) || key === '__proto__' || key.length > MAX_TEXT)
        return false;
      const value = record[key];
      if (value === undefined) continue;
      this.#parts[this.#end++] = key;
      this.#size += key.length;
      if (!this.#addValue(value)) return false;
    }
    this.#parts[this.#end++] = END;
    return true;
  }

  /** A cycle ends at `MAX_PARTS`. */
  #addValue(value: unknown): boolean {
    if (this.#end - this.#newest >= MAX_PARTS) return false;
    this.#size += 16;
    if (typeof value === 'object' && value !== null) return this.#addNested(value);
    this.#parts[this.#end++] = value;
    if (typeof value !== 'string') return Number.isFinite(value) || typeof value === 'boolean' || value === null;
    this.#size += value.length;
    return value.length <= MAX_TEXT;
  }

  #addNested(value: object): boolean {
    const isArray = Array.isArray(value);
    this.#parts[this.#end++] = isArray ? ARRAY : OBJECT;
    // Each level of nesting takes a part, so this also keeps within the serialiser's depth.
    if (this.#end - this.#newest > MAX_PARTS / 2) return false;
    if (!isArray) return isOrdinary(value) && this.#addRecord(value as Fields);
    for (let index = 0; index < value.length; index++) if (!this.#addValue(value[index])) return false;
    this.#parts[this.#end++] = END;
    return true;
  }
}

function readEvent(parts: Iterator<unknown>, epoch: number): LogEvent {
  const next = <Part>(): Part => parts.next().value as Part;
  const source = next<Source>();
  const event = new EventRecord(next<Level>(), '');
  copySource(source, event);
  event.time = epoch + next<number>();
  event.message = next();
  event.template = next();
  event.callFields = readRecord(parts);
  return event;
}

/** Reads to the record's end, or to the end of the parts for a call without fields. */
function readRecord(parts: Iterator<unknown>): Fields {
  const record: Record<string, unknown> = {};
  for (let key; typeof (key = parts.next().value) === 'string';) record[key] = readValue(parts);
  return record;
}

function readValue(parts: Iterator<unknown>): unknown {
  const part: unknown = parts.next().value;
  if (part === OBJECT) return readRecord(parts);
  if (part !== ARRAY) return part;
  const items: unknown[] = [];
  for (let item; (item = readValue(parts)) !== END;) items.push(item);
  return items;
}
