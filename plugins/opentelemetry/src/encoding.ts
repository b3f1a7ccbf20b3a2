import { ByteBuffer } from 'logwright';
import type { KeyValue } from './any-value';
import type { LogRecord } from './log-record';

/** Bytes as a string of one character each. Unlike a small Buffer, a queued one holds on to no more than its length. */
export type Bytes = string;

const scratch = new ByteBuffer();

/** `text` in UTF-8. */
export function utf8(text: string): Bytes {
  scratch.writeText(text);
  const bytes = scratch.toString('latin1');
  scratch.clear();
  return bytes;
}

/** The bytes as a request takes them. */
export function toArray(bytes: Bytes): Uint8Array {
  const out = new ByteBuffer();
  out.writeText(bytes, 'latin1');
  return out.bytes.subarray(0, out.length);
}

/** Reads a part of an answer as UTF-8. */
export function toText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

export interface PartialSuccess {
  readonly rejected: number;
  readonly message: string;
}

/** One of OTLP/HTTP's two encodings. The methods that read may throw on a body that is something else. */
export interface Encoding {
  readonly contentType: string;
  record(record: LogRecord): Bytes;
  /** An ExportLogsServiceRequest, from the encoded records of each scope. */
  request(resource: readonly KeyValue[], scopes: ReadonlyMap<string, readonly Bytes[]>): Bytes;
  /** Reads an ExportLogsServiceResponse. */
  partialSuccess(body: Uint8Array): PartialSuccess;
  /** Reads the Status that explains a failure. */
  failureMessage(body: Uint8Array): string;
}
