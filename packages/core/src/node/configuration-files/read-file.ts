import fs = require('node:fs');

export const MAX_BYTES = 5 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;
const MAX_REMEMBERED = 64;

const lastRead = new Map<string, Buffer>();

/** Stops reading once it has more than `MAX_BYTES`, whatever the file is. */
export function readBounded(file: string): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let length = 0, count = 1; count > 0 && length <= MAX_BYTES; length += count) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      count = fs.readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, count));
    }
    return Buffer.concat(chunks);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Reads a file to make a configuration of it, and remembers what it held. */
export function readToConfigure(file: string): Buffer {
  lastRead.delete(file);
  const bytes = readBounded(file);
  if (bytes.length <= MAX_BYTES) lastRead.set(file, bytes);
  if (lastRead.size > MAX_REMEMBERED) lastRead.delete(lastRead.keys().next().value!);
  return bytes;
}

/** What the file held when a configuration was last made of it. Any later change is one to reload for. */
export function bytesLastConfigured(file: string): Buffer | undefined {
  return lastRead.get(file);
}
