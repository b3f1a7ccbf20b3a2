import { type Bytes, utf8 } from './encoding';

const VARINT = 0;
const FIXED64 = 1;
const DELIMITED = 2;
const FIXED32 = 5;

const scratch = new Uint8Array(8);
const view = new DataView(scratch.buffer);

/** Negative numbers take all 64 bits, in two's complement. */
function varint(value: number): Bytes {
  if (value >= 0 && value < 0x80) return String.fromCharCode(value);
  let bytes = '';
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest >= 0x80n; rest >>= 7n) bytes += String.fromCharCode(Number(rest & 0x7fn) | 0x80);
  return bytes + String.fromCharCode(Number(rest));
}

const tag = (id: number, wireType: number): Bytes => varint((id << 3) | wireType);

/** The first `length` bytes that `write` puts in the view. */
function fixed(length: number, write: () => void): Bytes {
  write();
  return String.fromCharCode(...scratch.subarray(0, length));
}

/** Each writes one field of the protobuf type that it is named for. */
export const field = {
  int: (id: number, value: number): Bytes => tag(id, VARINT) + varint(value),
  double: (id: number, value: number): Bytes => tag(id, FIXED64) + fixed(8, () => view.setFloat64(0, value, true)),
  fixed32: (id: number, value: number): Bytes => tag(id, FIXED32) + fixed(4, () => view.setUint32(0, value, true)),
  fixed64: (id: number, value: bigint): Bytes => tag(id, FIXED64) + fixed(8, () => view.setBigUint64(0, value, true)),
  /** Also for a nested message. */
  bytes: (id: number, value: Bytes): Bytes => tag(id, DELIMITED) + varint(value.length) + value,
  string: (id: number, value: string): Bytes => field.bytes(id, /[^\0-\x7f]/.test(value) ? utf8(value) : value),
};

/** The fields of a message by their ids: a number for a varint, and bytes for any other. Throws if it is malformed. */
export function readFields(message: Uint8Array): Map<number, number | Uint8Array> {
  const fields = new Map<number, number | Uint8Array>();
  let at = 0;
  const readVarint = (): number => {
    for (let value = 0, scale = 1; ; scale *= 0x80) {
      const byte = message[at++];
      if (byte === undefined) throw new RangeError('The message is not protobuf');
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  };
  while (at < message.length) {
    const key = readVarint();
    const wireType = key & 7;
    if (wireType === VARINT) {
      fields.set(key >>> 3, readVarint());
      continue;
    }
    const length = wireType === DELIMITED ? readVarint() : wireType === FIXED64 ? 8 : wireType === FIXED32 ? 4 : NaN;
    if (!(at + length <= message.length)) throw new RangeError('The message is not protobuf');
    fields.set(key >>> 3, message.subarray(at, (at += length)));
  }
  return fields;
}
