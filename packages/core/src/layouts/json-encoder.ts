import type { ByteBuffer } from '../io/byte-buffer';
import type { Data, Fields } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { isJustFields } from '../values/replacement';
import { writePropertyKey } from './json-key';
import { toJson } from './json-line-parts';
import { writeAscii, writeIsoTime, writeNumber } from './json-number';
import { writeKey, writeString } from './json-string';

// JSON straight into bytes. The `try...` functions are a short cut for the values that the serialiser would copy
// unchanged. On anything else they return false or throw, leaving `out` part-written: the caller then rewinds it and
// goes through the serialiser. Their bounds lie far inside the serialiser's limits, and they also catch cycles.

export { writeAscii };

const MAX_DEPTH = 16;
const MAX_BYTES = 64 * 1024;

const COMMA = 0x2c;
const QUOTE = 0x22;

const { hasOwnProperty } = Object.prototype;
const { getTime, toISOString } = Date.prototype;

/** Writes `,"key":` and the value, or nothing for undefined. */
function tryMember(out: ByteBuffer, key: string, value: unknown, depth: number, end: number): boolean {
  if (value === undefined) return true;
  if (out.length + key.length > end) return false;
  writePropertyKey(out, key);
  return tryValue(out, value, depth, end);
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

function tryObject(out: ByteBuffer, value: object, depth: number, end: number): boolean {
  const start = out.length;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      out.writeByte(COMMA);
      if (out.length > end || !tryValue(out, value[index] ?? null, depth, end)) return false;
    }
    return enclose(out, start, 0x5b, 0x5d);
  }
  if (!isOrdinary(value)) {
    if (value instanceof Date) return tryDate(out, value);
    if (!isJustFields(value)) return false;
  }
  for (const key in value) {
    if (hasOwnProperty.call(value, key) && !tryMember(out, key, (value as Fields)[key], depth, end)) return false;
  }
  return enclose(out, start, 0x7b, 0x7d);
}

function tryValue(out: ByteBuffer, value: unknown, depth: number, end: number): boolean {
  if (typeof value === 'string') {
    if (out.length + value.length > end) return false;
    writeString(out, value);
  } else if (typeof value === 'number') {
    if (!Number.isFinite(value)) return false;
    writeNumber(out, value);
  } else if (typeof value === 'boolean') {
    writeAscii(out, value ? 'true' : 'false');
  } else if (value === null) {
    writeAscii(out, 'null');
  } else {
    return typeof value === 'object' && depth < MAX_DEPTH && tryObject(out, value, depth + 1, end);
  }
  return true;
}

/** Writes each field as `,"key":value`. Gives up at a key that is reserved or that `taken` already has. */
export function tryFields(
  out: ByteBuffer,
  fields: Fields,
  isReserved: (key: string) => boolean,
  taken: Fields | undefined,
): boolean {
  const end = out.length + MAX_BYTES;
  for (const key in fields) {
    if (!hasOwnProperty.call(fields, key)) continue;
    if (isReserved(key) || (taken !== undefined && hasOwnProperty.call(taken, key))) return false;
    if (!tryMember(out, key, fields[key], 0, end)) return false;
  }
  return true;
}

/** Writes what the serialiser has made, of any size. */
export function writeData(out: ByteBuffer, data: Data): void {
  const start = out.length;
  if (tryValue(out, data, 0, start + MAX_BYTES)) return;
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
      if (tryValue(out, value, 0, start + MAX_BYTES)) return true;
    } catch {
      // A getter has thrown.
    }
    out.length = start;
    return false;
  },
};
