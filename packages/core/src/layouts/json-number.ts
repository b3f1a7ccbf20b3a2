import type { ByteBuffer } from '../io/byte-buffer';
import { decimal, findShortestDecimal } from './shortest-decimal';

// Numbers and dates straight into bytes, without a string in between.

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

const BILLION = 1e9;
const MILLION = 1e6;
const DAY = 86_400_000;
const YEAR_10000 = 253_402_300_800_000;

/** For a few ASCII characters, which a loop copies sooner than a call into Node does. */
export function writeAscii(out: ByteBuffer, text: string): void {
  const bytes = out.reserve(text.length);
  const at = out.length;
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  out.length = at + text.length;
}

/** Writes the last `count` digits of an integer from 0 to 2³¹ - 1, and returns the next position. */
function putDigits(bytes: Uint8Array, at: number, value: number, count: number): number {
  for (let place = at + count - 1, rest = value | 0; place >= at; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return at + count;
}

function countDigits(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  if (value < 1e7) return value < 1e5 ? 5 : value < 1e6 ? 6 : 7;
  return value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
}

/** Writes a finite number as `JSON.stringify` does. */
export function writeNumber(out: ByteBuffer, value: number): void {
  if ((value | 0) === value && value >= 0) {
    out.length = putDigits(out.reserve(10), out.length, value, countDigits(value | 0));
  } else if (value < 0) {
    out.writeByte(MINUS);
    writeNumber(out, -value);
  } else if (value < BILLION) {
    writeFraction(out, value);
  } else {
    writeLargeNumber(out, value);
  }
}

/** No two decimals of up to 15 digits are the same double, so one that reads back as `value` is its shortest form. */
function writeFraction(out: ByteBuffer, value: number): void {
  const millionths = Math.floor(value * MILLION + 0.5);
  if (millionths / MILLION !== value) return writeLongFraction(out, value);
  const whole = value | 0;
  let fraction = (millionths - whole * MILLION) | 0;
  const bytes = out.reserve(16);
  let at = putDigits(bytes, out.length, whole, countDigits(whole));
  bytes[at++] = POINT;
  for (; fraction !== 0; fraction = (fraction % 100_000) * 10) bytes[at++] = ZERO + ((fraction / 100_000) | 0);
  out.length = at;
}

function writeLongFraction(out: ByteBuffer, value: number): void {
  if (!findShortestDecimal(value)) return writeAscii(out, `${value}`);
  const { high, low, places } = decimal;
  const bytes = out.reserve(21);
  const start = out.length;
  const point = start + Math.max(17 - places, 1);
  // The digits go one place too far right, after any leading zeros. Then the whole part makes room for the point.
  let end = putDigits(bytes, putDigits(bytes, start + 1, high, point - start + places - 8), low, 8);
  for (let at = start; at < point; at++) bytes[at] = bytes[at + 1]!;
  bytes[point] = POINT;
  while (bytes[end - 1] === ZERO) end--;
  out.length = end;
}

/** An integer such as a time in milliseconds is cut into two parts that fit 31 bits. */
function writeLargeNumber(out: ByteBuffer, value: number): void {
  if (!Number.isSafeInteger(value)) return writeAscii(out, `${value}`);
  const billions = Math.floor(value / BILLION);
  const bytes = out.reserve(16);
  const at = putDigits(bytes, out.length, billions, countDigits(billions));
  out.length = putDigits(bytes, at, value - billions * BILLION, 9);
}

/** Writes a separator and then two digits. */
function putPart(bytes: Uint8Array, at: number, separator: number, value: number): void {
  const tens = (value / 10) | 0;
  bytes[at] = separator;
  bytes[at + 1] = ZERO + tens;
  bytes[at + 2] = ZERO + value - tens * 10;
}

/** Writes milliseconds since the epoch as `toISOString` does, without quotes. Like it, throws on an invalid time. */
export function writeIsoTime(out: ByteBuffer, time: number): void {
  if (!(time >= 0 && time < YEAR_10000)) return writeAscii(out, new Date(time).toISOString());
  const days = Math.floor(time / DAY) | 0;
  const milliseconds = (time - days * DAY) | 0;
  // Years are counted from 1 March of year 0, which puts each leap day last. A century has 36,524¼ days on average,
  // a year within it 365¼, and five months from March on have 153.
  const quarterDays = 4 * (days + 719_468) + 3;
  const quarterDaysOfCentury = (quarterDays % 146_097) | 3;
  const dayOfYear = (quarterDaysOfCentury % 1461) >> 2;
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const isNextYear = sinceMarch >= 10;
  const year = 100 * ((quarterDays / 146_097) | 0) + ((quarterDaysOfCentury / 1461) | 0) + (isNextYear ? 1 : 0);
  const seconds = (milliseconds / 1000) | 0;

  const bytes = out.reserve(24);
  const at = out.length;
  putDigits(bytes, at, year, 4);
  putPart(bytes, at + 4, MINUS, sinceMarch + (isNextYear ? -9 : 3));
  putPart(bytes, at + 7, MINUS, dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1);
  putPart(bytes, at + 10, 0x54 /* T */, (seconds / 3600) | 0);
  putPart(bytes, at + 13, 0x3a /* : */, ((seconds / 60) | 0) % 60);
  putPart(bytes, at + 16, 0x3a /* : */, seconds % 60);
  bytes[at + 19] = POINT;
  putDigits(bytes, at + 20, milliseconds, 3);
  bytes[at + 23] = 0x5a; /* Z */
  out.length = at + 24;
}
