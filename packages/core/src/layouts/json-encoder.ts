import { EventRecord, type LogEvent } from '../events/log-event';
import type { ByteBuffer } from '../io/byte-buffer';
import { holdsLiveObject } from '../values/credential-mask';
import type { Data, Fields, Mask } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { isJustFields } from '../values/replacement';
import { writePropertyKey } from './json-key';
import { toJson } from './json-line-parts';
import { writeIsoTime, writeNumber } from './json-number';
import { writeKey, writeString } from './json-string';

// JSON straight into bytes. The `try...` functions are a short cut for the values that the serialiser would copy
// unchanged, but for what `mask` replaces. On anything else they return false or throw, leaving `out` part-written: the
// caller then rewinds it and goes through the serialiser. Their bounds lie far inside the serialiser's limits, and they
// also catch cycles.

const MAX_DEPTH = 16;
const MAX_BYTES = 64 * 1024;

/** Copying bytes out costs about as much as encoding this many. A request that writes a line or two gains nothing by it. */
export const WORTH_A_COPY = 192;

const COMMA = 0x2c;
const QUOTE = 0x22;
// Four letters of ASCII each.
const TRUE = 0x74727565;
const FALS = 0x66616c73;
const NULL = 0x6e756c6c;

const { hasOwnProperty } = Object.prototype;
const { getTime, toISOString } = Date.prototype;

function writeWord(out: ByteBuffer, word: number): void {
  out.reserve(4);
  out.words.setInt32(out.length, word);
  out.length += 4;
}

/** Members are each written after a comma; this turns the first comma into the opening bracket. */
function enclose(out: ByteBuffer, start: number, open: number, close: number): true {
  if (out.length === start) out.writeByte(open);
  else out.bytes[start] = open;
  out.writeByte(close);
  return true;
}

function tryDate(out: ByteBuffer, date: Date): boolean {
  // A subclass may write itself in another way, or with an offset.
  if (date.toISOString !== toISOString) return false;
  out.writeByte(QUOTE);
  writeIsoTime(out, getTime.call(date));
  out.writeByte(QUOTE);
  return true;
}

function tryItems(
  out: ByteBuffer,
  items: readonly unknown[],
  mask: Mask | undefined,
  depth: number,
  end: number,
): boolean {
  for (let index = 0; index < items.length; index++) {
    out.writeByte(COMMA);
    const inner = mask?.under(index);
    if (typeof inner === 'string') writeString(out, inner);
    else if (!tryValue(out, items[index] ?? null, inner, depth, end)) return false;
    if (out.length > end) return false;
  }
  return true;
}

/** Masking a key, the heading of a stack, or the credentials of a request or a response is the serialiser's work. */
function canMask(record: Fields, key: string, mask: Mask): boolean {
  return key !== 'stack' && mask.text(key) === key && !(key === 'headers' && holdsLiveObject(record));
}

/** Writes each member as `,"key":value`. At the top, it gives up at a key that is reserved or that `taken` has. */
function tryMembers(
  out: ByteBuffer,
  record: Fields,
  mask: Mask | undefined,
  depth: number,
  end: number,
  isReserved: ((key: string) => boolean) | undefined,
  taken: Fields | undefined,
): boolean {
  for (const key in record) {
    if (!hasOwnProperty.call(record, key)) continue;
    if (isReserved?.(key) || (taken !== undefined && hasOwnProperty.call(taken, key))) return false;
    if (out.length + key.length > end || (mask !== undefined && !canMask(record, key, mask))) return false;
    const inner = mask?.under(key);
    // A secret is left unread.
    const isSecret = typeof inner === 'string';
    const value = isSecret ? inner : record[key];
    if (value === undefined) continue;
    writePropertyKey(out, key);
    if (!tryValue(out, value, isSecret ? undefined : inner, depth, end)) return false;
    if (typeof value === 'object' && value?.constructor !== Object && hasCredentials(record)) return false;
  }
  return true;
}

/** An instance beside `headers` may show a plain object to be a request or a response, which is masked without rules. */
function hasCredentials(record: Fields): boolean {
  return 'headers' in record && holdsLiveObject(record);
}

function tryObject(out: ByteBuffer, value: object, mask: Mask | undefined, depth: number, end: number): boolean {
  const start = out.length;
  if (Array.isArray(value)) return tryItems(out, value, mask, depth, end) && enclose(out, start, 0x5b, 0x5d);
  if (!isOrdinary(value)) {
    if (value instanceof Date) return tryDate(out, value);
    if (!isJustFields(value)) return false;
  }
  return tryMembers(out, value as Fields, mask, depth, end, undefined, undefined) && enclose(out, start, 0x7b, 0x7d);
}

function tryValue(out: ByteBuffer, value: unknown, mask: Mask | undefined, depth: number, end: number): boolean {
  if (typeof value === 'string') {
    if (out.length + value.length > end) return false;
    writeString(out, mask === undefined ? value : mask.text(value));
  } else if (typeof value === 'number') {
    if (!Number.isFinite(value) || (mask !== undefined && masksNumber(mask, value))) return false;
    writeNumber(out, value);
  } else if (typeof value === 'boolean') {
    writeWord(out, value ? TRUE : FALS);
    if (!value) out.writeByte(0x65 /* e */);
  } else if (value === null) {
    writeWord(out, NULL);
  } else {
    return typeof value === 'object' && depth < MAX_DEPTH && tryObject(out, value, mask, depth + 1, end);
  }
  return true;
}

function masksNumber(mask: Mask, value: number): boolean {
  return mask.readsText && !mask.sparesNumbers && mask.text(`${value}`) !== `${value}`;
}

/** Writes each field as `,"key":value`. Gives up at a key that is reserved or that `taken` already has. */
export function tryFields(
  out: ByteBuffer,
  fields: Fields,
  isReserved: (key: string) => boolean,
  taken: Fields | undefined,
  mask?: Mask,
): boolean {
  return tryMembers(out, fields, mask, 0, out.length + MAX_BYTES, isReserved, taken);
}

/** As `tryFields`, for the fields of the call. Those that are yet to be masked are masked on the way, without a copy. */
export function tryCallFields(
  out: ByteBuffer,
  event: LogEvent,
  isReserved: (key: string) => boolean,
  taken: Fields | undefined,
): boolean {
  const unmasked = EventRecord.unmaskedFieldsOf(event);
  const fields = unmasked === undefined ? event.callFields : unmasked.fields;
  return fields === undefined || tryFields(out, fields, isReserved, taken, unmasked?.mask);
}

/** Writes what the serialiser has made, of any size. */
export function writeData(out: ByteBuffer, data: Data): void {
  const start = out.length;
  if (tryValue(out, data, undefined, 0, start + MAX_BYTES)) return;
  out.length = start;
  out.writeText(toJson(data));
}

/** Writes JSON straight into bytes, for a layout that has to be quick. */
export const JsonEncoder = {
  /** Writes `,"key":`. */
  writeKey,
  /** Writes `text` in quotes. */
  writeString,
  /** Writes what an event holds, of any size. */
  writeData,
  /** Writes any value if it is small and plain, as JSON.stringify would. Otherwise it writes nothing, and returns false. */
  tryWriteValue(out: ByteBuffer, value: unknown): boolean {
    const start = out.length;
    try {
      if (tryValue(out, value, undefined, 0, start + MAX_BYTES)) return true;
    } catch {
      // A getter has thrown.
    }
    out.length = start;
    return false;
  },
};
