import type { Encoding } from '../types';

export function allocateBytes(size: number): Buffer {
  return Buffer.allocUnsafeSlow(size);
}

export function copyBytes(source: Uint8Array): Buffer {
  return Buffer.from(source);
}

export function encodeText(text: string, encoding?: Encoding): Buffer {
  return Buffer.from(text, encoding);
}

export function encodeInto(bytes: Buffer, offset: number, text: string, encoding: Encoding): number {
  return bytes.write(text, offset, encoding);
}

export function decodeText(bytes: Buffer, start: number, end: number, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  return bytes.toString(encoding, start, end);
}

export function byteLength(item: string | Uint8Array): number {
  return Buffer.byteLength(item);
}

export function isBuffer(value: unknown): value is Uint8Array {
  return Buffer.isBuffer(value);
}

export function toHex(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex');
}
