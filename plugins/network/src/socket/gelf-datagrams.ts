import { UDP_SETTINGS } from '../hidden-members';
import type { GelfLayout } from '../layouts/gelf-layout';
import { type Octets, toBuffer } from '../octets';

const MAX_CHUNKS = 128;
const CHUNK_MAGIC = Buffer.from([0x1e, 0x0f]);
/** The magic bytes, eight that identify the message, the chunk's number and the count of chunks. */
const CHUNK_HEADER_SIZE = 12;

/** GELF's compression and chunking, which exist only over UDP. */
export class GelfDatagrams {
  /** The most bytes in a message, once compressed. */
  readonly maxSize: number;
  readonly #layout: GelfLayout;
  readonly #payloadSize: number;

  constructor(layout: GelfLayout) {
    this.#layout = layout;
    this.#payloadSize = layout[UDP_SETTINGS].chunkSize - CHUNK_HEADER_SIZE;
    this.maxSize = MAX_CHUNKS * this.#payloadSize;
  }

  compress(message: Octets): Octets {
    const { compressionType, compressionThreshold } = this.#layout[UDP_SETTINGS];
    if (compressionType === 'OFF' || message.length <= compressionThreshold) return message;
    const { gzipSync, deflateSync } = process.getBuiltinModule('node:zlib');
    return (compressionType === 'GZIP' ? gzipSync : deflateSync)(toBuffer(message)).toString('latin1');
  }

  split(message: Octets): Buffer[] {
    const bytes = toBuffer(message);
    if (bytes.length <= this.#layout[UDP_SETTINGS].chunkSize) return [bytes];
    const id = process.getBuiltinModule('node:crypto').randomBytes(8);
    const size = this.#payloadSize;
    const count = Math.ceil(bytes.length / size);
    return Array.from({ length: count }, (_, index) =>
      Buffer.concat([CHUNK_MAGIC, id, Buffer.from([index, count]), bytes.subarray(index * size, (index + 1) * size)]),
    );
  }
}
