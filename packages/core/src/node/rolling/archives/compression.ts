import fs = require('node:fs');
import { promisify } from 'node:util';
import { zipHeader, zipTrailer, ZIP_CHECKSUM_OFFSET } from './zip-records';

/** Large, because each chunk waits for a turn of an event loop that may be busy. */
const CHUNK_SIZE = 1024 * 1024;

export interface CompressionJob {
  /** Descriptors. */
  readonly source: number;
  readonly target: number;
  readonly size: number;
  readonly name: string;
  readonly modified: Date;
  readonly level: number;
}

export interface Compression {
  compress(job: CompressionJob): Promise<void>;
  /** The bytes of a compressed file that are the same whenever the content is. */
  checksum(size: number): { readonly position: number; readonly length: number };
}

async function* chunksOf({ source, size }: CompressionJob, onChunk?: (chunk: Buffer) => void): AsyncGenerator<Buffer> {
  for (let position = 0; position < size;) {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, size - position));
    const { bytesRead } = await promisify(fs.read)(source, buffer, 0, buffer.length, position);
    if (bytesRead === 0) throw new Error('the file shrank while it was being compressed');
    position += bytesRead;
    onChunk?.(buffer.subarray(0, bytesRead));
    yield buffer.subarray(0, bytesRead);
  }
}

/** Adds the job's source to its target, and returns the number of bytes that this took. */
async function deflate(
  job: CompressionJob,
  kind: 'createGzip' | 'createDeflateRaw',
  onChunk?: (chunk: Buffer) => void,
): Promise<number> {
  const { pipeline } = require('node:stream/promises') as typeof import('node:stream/promises');
  const chunkSize = Math.min(CHUNK_SIZE, job.size + 1024);
  const compressor = (require('node:zlib') as typeof import('node:zlib'))[kind]({ level: job.level, chunkSize });
  let written = 0;
  await pipeline(chunksOf(job, onChunk), compressor, async (chunks: AsyncIterable<Buffer>) => {
    for await (const chunk of chunks) {
      await promisify(fs.writeFile)(job.target, chunk);
      written += chunk.length;
    }
  });
  return written;
}

const gzip: Compression = {
  async compress(job) {
    await deflate(job, 'createGzip');
  },
  checksum: (size) => ({ position: Math.max(size - 8, 0), length: 8 }),
};

const zip: Compression = {
  async compress(job) {
    const { crc32 } = require('node:zlib') as typeof import('node:zlib');
    const entry = { ...job, crc: 0, compressedSize: 0 };
    fs.writeFileSync(job.target, zipHeader(entry));
    entry.compressedSize = await deflate(job, 'createDeflateRaw', (chunk) => (entry.crc = crc32(chunk, entry.crc)));
    fs.writeFileSync(job.target, zipTrailer(entry));
    const header = zipHeader(entry);
    fs.writeSync(job.target, header, 0, header.length, 0);
  },
  checksum: () => ({ position: ZIP_CHECKSUM_OFFSET, length: 12 }),
};

/** By the extension that asks for it. */
export const COMPRESSIONS: ReadonlyMap<string, Compression> = new Map([
  ['.gz', gzip],
  ['.zip', zip],
]);
