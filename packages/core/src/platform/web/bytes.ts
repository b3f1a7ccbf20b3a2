import type { Bytes, Encoding } from '../types';
import { globals } from './globals';

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** Where the host has Buffer, as workerd may, plugins that were written for Node get one. */
function asBytes(plain: Uint8Array): Bytes {
  return globals.Buffer?.from(plain.buffer, plain.byteOffset, plain.length) ?? (plain as Bytes);
}

const codesOf = (text: string): Uint16Array => Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0));

function encode(text: string, encoding: Encoding): Uint8Array {
  switch (encoding.toLowerCase().replace('-', '')) {
    case 'utf8':
      return encoder.encode(text);
    case 'utf16le':
    case 'ucs2':
      return new Uint8Array(codesOf(text).buffer);
    case 'latin1':
    case 'binary':
    case 'ascii':
      return new Uint8Array(codesOf(text));
    case 'hex':
      return Uint8Array.from(text.match(/[\da-f]{2}/giy) ?? [], (pair) => parseInt(pair, 16));
    case 'base64':
    case 'base64url':
      return encode(atob(text.replaceAll('-', '+').replaceAll('_', '/')), 'latin1');
    default:
      throw new TypeError(`Unknown encoding: ${encoding}`);
  }
}

export function allocateBytes(size: number): Bytes {
  return asBytes(new Uint8Array(size));
}

export function copyBytes(source: Uint8Array): Bytes {
  return asBytes(new Uint8Array(source));
}

export function encodeText(text: string, encoding: Encoding = 'utf8'): Bytes {
  return asBytes(encode(text, encoding));
}

export function encodeInto(bytes: Bytes, offset: number, text: string, encoding: Encoding): number {
  // ASCII is the same in UTF-8, which the host encodes in place.
  if (encoding === 'utf8' || (encoding === 'latin1' && isAscii(text))) {
    return encoder.encodeInto(text, bytes.subarray(offset)).written;
  }
  const encoded = encode(text, encoding);
  bytes.set(encoded, offset);
  return encoded.length;
}

export function decodeText(bytes: Bytes, start: number, end: number, encoding?: 'utf8' | 'latin1'): string {
  const range = bytes.subarray(start, end);
  // TextDecoder's latin1 is Windows-1252, but each byte widened is UTF-16.
  return encoding === 'latin1'
    ? new TextDecoder('utf-16le', { ignoreBOM: true }).decode(new Uint16Array(range))
    : decoder.decode(range);
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

export function byteLength(item: string | Uint8Array): number {
  return typeof item !== 'string' || isAscii(item) ? item.length : encoder.encode(item).length;
}

export function isBuffer(value: unknown): value is Uint8Array {
  return globals.Buffer?.isBuffer(value) ?? false;
}
