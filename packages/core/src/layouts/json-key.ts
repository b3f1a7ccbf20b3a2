import type { ByteBuffer } from '../io/byte-buffer';
import { writeString } from './json-string';
import { slotOf, SLOTS } from './recent-text';

// The bytes of the keys of logged objects, in a table of fixed size in which a newcomer takes the place of another.
// Objects of one shape give their keys in one order, so the key that followed the last one before is tried first.

const SLOT_BYTES = 40;
const COMMA = 0x2c;
const COLON = 0x3a;

/** A key of 0 bytes marks an empty slot. Holding nothing but property keys lets them be compared by address. */
const keys = new Array<string>(SLOTS).fill('');
const lengths = new Uint8Array(SLOTS);
/** Doubles move eight bytes at a time. Only a NaN could change on the way, and it takes a byte that JSON here never has. */
const chunks = new Float64Array((SLOTS * SLOT_BYTES) / 8);
const followers = new Uint16Array(SLOTS);
const recent = { slot: 0 };

/** Writes `,"key":` for a key that was read from an object. Any other string might keep a larger one alive. */
export function writePropertyKey(out: ByteBuffer, key: string): void {
  out.reserve(SLOT_BYTES);
  let slot = followers[recent.slot]!;
  if (keys[slot] !== key) slot = find(key);
  recent.slot = slot;
  const length = lengths[slot]!;
  if (length === 0) return learn(out, key, slot);
  const { words, length: start } = out;
  for (let at = 0, chunk = slot * (SLOT_BYTES >> 3); at < length; at += 8)
    words.setFloat64(start + at, chunks[chunk++]!, true);
  out.length = start + length;
}

/** The slot for a key that was not expected. It is emptied if it holds another. */
function find(key: string): number {
  const slot = (followers[recent.slot] = slotOf(key));
  if (keys[slot] !== key) lengths[slot] = 0;
  return slot;
}

function learn(out: ByteBuffer, key: string, slot: number): void {
  const start = out.length;
  out.writeByte(COMMA);
  writeString(out, key);
  out.writeByte(COLON);
  const length = out.length - start;
  if (length > SLOT_BYTES) return;
  keys[slot] = key;
  lengths[slot] = length;
  for (let at = length; at % 8 !== 0; at++) out.bytes[start + at] = 0;
  for (let at = 0, chunk = slot * (SLOT_BYTES >> 3); at < length; at += 8)
    chunks[chunk++] = out.words.getFloat64(start + at, true);
}
