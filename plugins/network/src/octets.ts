import { ByteBuffer, type Layout, type LogEvent } from 'logwright';

/** Bytes, one in each character. A queue of these takes far less memory than one of Buffers, and its size is exact. */
export type Octets = string;

let spare: ByteBuffer | undefined;

function collect(write: (out: ByteBuffer) => void): Octets {
  // A value may log while it is being encoded, and that call needs a buffer of its own.
  const out = spare ?? new ByteBuffer();
  spare = undefined;
  write(out);
  const octets = out.toString('latin1');
  out.clear();
  spare = out;
  return octets;
}

export function encodeEvent(layout: Layout, event: LogEvent): Octets {
  return collect((out) => layout.encode(event, out));
}

/** `text` in the layout's character set. */
export function encodeText(layout: Layout, text: string): Octets {
  return collect((out) => layout.encodeText(text, out));
}

/** `text` in UTF-8. */
export function toOctets(text: string): Octets {
  return collect((out) => out.writeText(text));
}

/** The bytes, in a Buffer on Node.js and in a plain Uint8Array on the web. */
export function toBuffer(octets: Octets): Buffer {
  const out = new ByteBuffer();
  out.writeText(octets, 'latin1');
  return out.bytes.subarray(0, out.length);
}

/** Replaces lone surrogates, which are not UTF-8 and would have a strict receiver refuse the whole request. */
export function wellFormed(text: string): string {
  return (text as string & { toWellFormed(): string }).toWellFormed();
}

export function withoutLineEnding(octets: Octets): Octets {
  return octets.endsWith('\n') ? octets.slice(0, octets.endsWith('\r\n') ? -2 : -1) : octets;
}

/** At most `size` bytes, and no part of a UTF-8 sequence. */
export function truncate(octets: Octets, size: number): Octets {
  let end = size;
  while (end > size - 3 && (octets.charCodeAt(end) & 0xc0) === 0x80) end--;
  // A copy, because a slice would keep all of the original in memory.
  return toBuffer(octets.slice(0, end)).toString('latin1');
}
