import { encodeInto } from '#platform';
import type { ByteBuffer } from '../io/byte-buffer';
import { RecentText } from './recent-text';

// JSON strings straight into bytes, as UTF-8.

/** From about here on, going four bytes at a time makes up for the cost of a call into Node. */
const LONG_TEXT = 40;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const LETTER_U = 0x75;
const HEX = '0123456789abcdef';

/** For each ASCII code: 0 to write it as it is, or the letter that follows the backslash. */
const ESCAPES = new Uint8Array(0x80).fill(LETTER_U, 0, 0x20).fill(LETTER_U, 0x7f);
for (const [raw, letter] of ['\bb', '\tt', '\nn', '\ff', '\rr', '""', '\\\\']) {
  ESCAPES[raw!.charCodeAt(0)] = letter!.charCodeAt(0);
}

// Each `put...` writes at a position where there is room, and returns the next one.

function putUnicodeEscape(bytes: Uint8Array, at: number, code: number): number {
  bytes[at++] = BACKSLASH;
  bytes[at++] = LETTER_U;
  for (let shift = 12; shift >= 0; shift -= 4) bytes[at++] = HEX.charCodeAt((code >> shift) & 0xf);
  return at;
}

function putAscii(bytes: Uint8Array, at: number, code: number): number {
  const escape = ESCAPES[code]!;
  if (escape === LETTER_U) return putUnicodeEscape(bytes, at, code);
  if (escape !== 0) bytes[at++] = BACKSLASH;
  bytes[at] = escape || code;
  return at + 1;
}

/** The way that is right for any text. The two below are short cuts. */
function putAnyText(bytes: Uint8Array, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      at = putAscii(bytes, at, code);
    } else if (code < 0xa0 || code === 0x2028 || code === 0x2029) {
      at = putUnicodeEscape(bytes, at, code);
    } else if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else if (code < 0xd800 || code > 0xdfff) {
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else {
      const point = text.codePointAt(index)!;
      if (point === code) {
        // A lone surrogate has no UTF-8.
        at = putUnicodeEscape(bytes, at, code);
        continue;
      }
      index++;
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      bytes[at++] = 0x80 | (point & 0x3f);
    }
  }
  return at;
}

/** Sets the top bit of each of four ASCII bytes that needs an escape. Bits above the lowest may be set in error. */
function escapesIn(word: number): number {
  const control = word - 0x20202020;
  const quote = (word ^ 0x22222222) - 0x01010101;
  const backslash = (word ^ 0x5c5c5c5c) - 0x01010101;
  const del = word + 0x01010101;
  return (control | quote | backslash | del) & 0x80808080;
}

/** Most text needs no escaping. Copying it without a branch, and starting over if it did, is a third quicker. */
function putShortText(bytes: Uint8Array, at: number, text: string): number {
  const { length } = text;
  let special = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    special |= ESCAPES[code & 0x7f]! | (code & ~0x7f);
    bytes[at + index] = code;
  }
  return special === 0 ? at + length : putAnyText(bytes, at, text);
}

/** Whether a character that is not ASCII needs an escape, or may stand for a lone surrogate, going by its UTF-8. */
function isSuspect(bytes: Uint8Array, at: number): boolean {
  const first = bytes[at]!;
  if (first === 0xc2) return bytes[at + 1]! < 0xa0;
  if (first === 0xe2) return bytes[at + 1] === 0x80 && (bytes[at + 2]! & 0xfe) === 0xa8;
  return first === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd;
}

/** Guesses, from three characters, at a script such as Cyrillic or Chinese. Encoding that here is quicker than the host is. */
function seemsNonLatin(text: string): boolean {
  const quarter = text.length >> 2;
  return (text.charCodeAt(quarter) | text.charCodeAt(2 * quarter) | text.charCodeAt(3 * quarter)) > 0xff;
}

/** Has the host encode the text at the far end of its room, and moves it from there to its place, escaping on the way. */
function putLongText({ bytes, words }: ByteBuffer, start: number, text: string): number {
  if (seemsNonLatin(text)) return putAnyText(bytes, start, text);
  let at = start;
  let from = (start + text.length * 5 + 8) | 0;
  const end = (from + encodeInto(bytes, from, text, 'utf8')) | 0;
  // A byte that needs an escape ends the inner loop at the end of the text.
  bytes[end] = 0;
  for (;;) {
    let stops: number;
    for (; ; from = (from + 4) | 0, at = (at + 4) | 0) {
      const word = words.getInt32(from, true);
      words.setInt32(at, word, true);
      stops = escapesIn(word) | (word & 0x80808080);
      if (stops !== 0) break;
    }
    const plain = (31 - Math.clz32(stops & ~(stops - 1))) >> 3;
    at += plain;
    from += plain;
    if (from === end) return at;
    if (bytes[from]! < 0x80) at = putAscii(bytes, at, bytes[from++]!);
    for (; bytes[from]! >= 0x80; from++) {
      if (isSuspect(bytes, from)) return putAnyText(bytes, start, text);
      bytes[at++] = bytes[from]!;
    }
  }
}

/** Writes `text` in quotes. What is valid in JSON, but a line break or a command to some readers, is escaped too. */
export function writeString(out: ByteBuffer, text: string): void {
  // Six bytes for each escape. `putLongText` needs five ahead of the UTF-8, which has up to three, and some whole words.
  const bytes = out.reserve(text.length * 8 + 16);
  const start = out.length;
  bytes[start] = QUOTE;
  const end = text.length < LONG_TEXT ? putShortText(bytes, start + 1, text) : putLongText(out, start + 1, text);
  bytes[end] = QUOTE;
  out.length = end + 1;
}

const keys = new RecentText(32, (out, key) => {
  out.writeByte(COMMA);
  writeString(out, key);
  out.writeByte(COLON);
});

/** Writes `,"key":` for any string. `writePropertyKey` is quicker for the keys of an object. */
export function writeKey(out: ByteBuffer, key: string): void {
  keys.write(out, key);
}
