import type { Fields } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { FieldSet } from './field-set';
import { Level } from './level';
import { EventRecord, type LogEvent, type RequestScope, retainedSize, sizeOf, standInFor } from './log-event';
import type { Marker } from './marker';

/** What a slot takes besides the values in it. */
const SLOT_SIZE = 256;
/** Fields are taken apart only within these limits, which are far within the serialiser's. */
const MAX_PARTS = 96;
const MAX_TEXT = 4096;
/** Among the parts, these begin and end a nested value. */
const OBJECT = Symbol('object');
const ARRAY = Symbol('array');
const END = Symbol('end');
const NO_STACK: readonly string[] = [];

/** Remembers the size of the last set that it was asked about, since a request's events share theirs. */
class SetSize {
  #set = FieldSet.EMPTY;
  #size = 0;

  of(set: FieldSet): number {
    if (set.isEmpty) return 0;
    if (set !== this.#set) this.#size = sizeOf((this.#set = set).values);
    return this.#size;
  }
}
const contextSize = new SetSize();
const boundSize = new SetSize();

/**
 * A reusable place for one event, for a buffer that keeps many and reads few. A kept event costs the garbage collector
 * more than a written one, so a slot copies the usual event's parts into itself and lets the event go.
 */
export class EventSlot {
  #size = 0;
  /** An event that could not be taken apart. */
  #whole: LogEvent | undefined = undefined;
  #time = 0;
  #level = Level.ALL;
  #loggerName = '';
  #message = '';
  #template = '';
  #marker: Marker | undefined = undefined;
  #request: RequestScope | undefined = undefined;
  #stack = NO_STACK;
  #context = FieldSet.EMPTY;
  #bound = FieldSet.EMPTY;
  /** The call's fields, as keys and values in turn. Only the first `#length` count. */
  readonly #parts: unknown[] = [];
  #length = 0;

  /** Roughly the bytes that its event holds on to, or 0 if it is empty. */
  get size(): number {
    return this.#size;
  }

  /** Keeps `event`, with its values as they are now, in place of what it held. */
  store(event: LogEvent): void {
    if (this.#size > 0) this.clear();
    this.#size = SLOT_SIZE;
    for (const entry of event.contextStack) this.#size += sizeOf(entry);
    if (event.error !== undefined || event.location !== undefined || !this.#addFields(event.callFields))
      return this.#storeWhole(event);
    this.#time = event.time;
    this.#level = event.level;
    this.#loggerName = event.loggerName;
    this.#message = event.message;
    this.#template = event.template;
    this.#marker = event.marker;
    this.#request = event.request;
    this.#stack = event.contextStack;
    this.#context = event.contextSet;
    this.#bound = event.boundSet;
    this.#size += event.message.length + contextSize.of(event.contextSet) + boundSize.of(event.boundSet);
  }

  /** The event as it was stored, which is safe to keep, or undefined. Its `error` is a stand-in of the same class. */
  read(): LogEvent | undefined {
    if (this.#size === 0 || this.#whole) return this.#whole;
    const event = new EventRecord(this.#level, this.#loggerName);
    event.time = this.#time;
    event.message = this.#message;
    event.template = this.#template;
    event.marker = this.#marker;
    event.request = this.#request;
    event.contextStack = this.#stack;
    event.contextSet = this.#context;
    event.boundSet = this.#bound;
    if (this.#length > 0) event.callFields = readRecord(this.#parts.values());
    return event;
  }

  /** Lets go of the event. */
  clear(): void {
    while (this.#length > 0) this.#parts[--this.#length] = undefined;
    this.#size = 0;
    this.#whole = this.#request = undefined;
    this.#message = this.#template = '';
    this.#stack = NO_STACK;
    this.#context = this.#bound = FieldSet.EMPTY;
  }

  #storeWhole(event: LogEvent): void {
    this.clear();
    this.#whole = event.detach();
    // The error itself may change, and may hold on to any amount of memory.
    if (event.error) this.#whole = Object.assign(event.with({}), { error: standInFor(event.error, event.thrown!) });
    this.#size = SLOT_SIZE + retainedSize(event) + sizeOf(event.contextStack);
  }

  /** This and the next two return false for what the serialiser would not copy as it is. */
  #addFields(fields: Fields | undefined): boolean {
    try {
      return fields === undefined || this.#addRecord(fields);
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
      this.#parts[this.#length++] = key;
      this.#size += key.length;
      if (!this.#addValue(value)) return false;
    }
    this.#parts[this.#length++] = END;
    return true;
  }

  /** A cycle ends at `MAX_PARTS`. */
  #addValue(value: unknown): boolean {
    if (this.#length >= MAX_PARTS) return false;
    this.#size += 16;
    if (typeof value === 'object' && value !== null) return this.#addNested(value);
    this.#parts[this.#length++] = value;
    if (typeof value !== 'string') return Number.isFinite(value) || typeof value === 'boolean' || value === null;
    this.#size += value.length;
    return value.length <= MAX_TEXT;
  }

  #addNested(value: object): boolean {
    const isArray = Array.isArray(value);
    this.#parts[this.#length++] = isArray ? ARRAY : OBJECT;
    // Each level of nesting takes a part, so this also keeps within the serialiser's depth.
    if (this.#length > MAX_PARTS / 2) return false;
    if (!isArray) return isOrdinary(value) && this.#addRecord(value as Fields);
    for (let index = 0; index < value.length; index++) if (!this.#addValue(value[index])) return false;
    this.#parts[this.#length++] = END;
    return true;
  }
}

function readRecord(parts: Iterator<unknown>): Fields {
  const record: Record<string, unknown> = {};
  for (let key; (key = parts.next().value) !== END;) record[key as string] = readValue(parts);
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
