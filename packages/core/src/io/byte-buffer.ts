import { allocateBytes, copyBytes, decodeText, encodeInto } from '#platform';
import type { Bytes, Encoding } from '../platform/types';

const EMPTY = allocateBytes(0);
const FIRST_CAPACITY = 1024;
const KEPT_CAPACITY = 1024 * 1024;

const viewOf = (bytes: Bytes): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A growable run of bytes that is reused from one event to the next. */
export class ByteBuffer {
  /** Only the first `length` bytes count. Replaced when the buffer grows, so read it after `reserve`. */
  bytes: Bytes = EMPTY;
  /** The same memory as `bytes`, to move four bytes at a time. */
  words: DataView = viewOf(EMPTY);
  /** How many bytes have been written. */
  length = 0;

  /** Makes room for `count` more bytes and returns the storage. */
  reserve(count: number): Bytes {
    if (this.length + count > this.bytes.length) this.#grow(this.length + count);
    return this.bytes;
  }

  /** Adds one byte. */
  writeByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  /** Adds a copy of `source`. */
  writeBytes(source: Uint8Array): void {
    this.reserve(source.length).set(source, this.length);
    this.length += source.length;
  }

  /** Adds the bytes of `text`. */
  writeText(text: string, encoding: Encoding = 'utf8'): void {
    this.length += encodeInto(this.reserve(text.length * (encoding === 'latin1' ? 1 : 3)), this.length, text, encoding);
  }

  /** The bytes from `start` on, in memory of their own. */
  copy(start = 0): Bytes {
    return copyBytes(this.bytes.subarray(start, this.length));
  }

  /** Empties the buffer, and gives back the memory that an unusually large event took. */
  clear(): void {
    this.length = 0;
    if (this.bytes.length > KEPT_CAPACITY) this.#use(EMPTY);
  }

  /** What has been written, read as UTF-8 or, with `latin1`, as one character for each byte. */
  toString(encoding: 'utf8' | 'latin1' = 'utf8'): string {
    return decodeText(this.bytes, 0, this.length, encoding);
  }

  #grow(needed: number): void {
    const larger = allocateBytes(Math.max(needed, this.bytes.length * 2, FIRST_CAPACITY));
    larger.set(this.bytes.subarray(0, this.length));
    this.#use(larger);
  }

  #use(bytes: Bytes): void {
    this.bytes = bytes;
    this.words = viewOf(bytes);
  }
}

let spare: ByteBuffer | undefined;

/** Lends `use` an empty buffer. Safe to re-enter, as happens when a value logs while it is being encoded. */
export function withScratchBuffer<Result>(use: (buffer: ByteBuffer) => Result): Result {
  const buffer = spare ?? new ByteBuffer();
  spare = undefined;
  try {
    return use(buffer);
  } finally {
    buffer.clear();
    spare = buffer;
  }
}

/** The bytes that `write` produces, in memory of their own. */
export function bytesOf(write: (out: ByteBuffer) => void): Bytes {
  return withScratchBuffer((out) => {
    write(out);
    return out.copy();
  });
}
