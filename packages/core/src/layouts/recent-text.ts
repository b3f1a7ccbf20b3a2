import type { ByteBuffer } from '../io/byte-buffer';

const SLOT_BITS = 9;
/** How many texts a table holds. */
export const SLOTS = 1 << SLOT_BITS;

/** After this many misses in a row, as with messages that hold ids, only one text in `SAMPLING` is looked up. */
const PATIENCE = 64;
const SAMPLING = 13;

/** Mixes the length with the first, the middle and the last character. */
export function slotOf(text: string): number {
  const { length } = text;
  if (length === 0) return 0;
  const sample =
    length ^ (text.charCodeAt(0) << 8) ^ (text.charCodeAt(length >> 1) << 16) ^ (text.charCodeAt(length - 1) << 24);
  return Math.imul(sample, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/** An equal string that is no slice of a larger one, which keeping it would keep alive. Property keys never are. */
function standalone(text: string): string {
  return Object.keys({ [text]: 0 })[0]!;
}

/**
 * Keeps the bytes of texts that recur, as keys and literal messages do, since copying words is quicker than encoding
 * characters. It is a table of fixed size, in which a newcomer takes the place of another: nothing grows with the data.
 */
export class RecentText {
  readonly #encode: (out: ByteBuffer, text: string) => void;
  readonly #slotBytes: number;
  readonly #texts = new Array<string | undefined>(SLOTS).fill(undefined);
  readonly #lengths = new Uint8Array(SLOTS);
  readonly #words: Int32Array;
  /** For each slot, a checksum of the last text that missed it. */
  readonly #lastMissed = new Int32Array(SLOTS);
  #misses = 0;

  /** What `encode` writes is kept if it fits `slotBytes`, a multiple of 4 below 256. */
  constructor(slotBytes: number, encode: (out: ByteBuffer, text: string) => void) {
    this.#encode = encode;
    this.#slotBytes = slotBytes;
    this.#words = new Int32Array((SLOTS * slotBytes) / 4);
  }

  write(out: ByteBuffer, text: string): void {
    if (this.#misses > PATIENCE) {
      this.#misses--;
      return this.#encode(out, text);
    }
    // Whole words are copied, so a few bytes beyond the text are touched.
    out.reserve(this.#slotBytes);
    const slot = slotOf(text);
    if (this.#texts[slot] !== text) return this.#learn(out, text, slot);
    this.#misses = 0;
    const { words, length: start } = out;
    const end = start + this.#lengths[slot]!;
    const kept = this.#words;
    for (let at = start, word = (slot * this.#slotBytes) >> 2; at < end; at += 4)
      words.setInt32(at, kept[word++]!, true);
    out.length = end;
  }

  #learn(out: ByteBuffer, text: string, slot: number): void {
    this.#misses += this.#misses < PATIENCE ? 1 : SAMPLING - 1;
    const start = out.length;
    this.#encode(out, text);
    const { words, length: end } = out;
    if (end - start > this.#slotBytes) return;
    let checksum = 0;
    for (let at = start; at + 4 <= end; at += 4) checksum = (Math.imul(checksum, 31) + words.getInt32(at, true)) | 0;
    // Only a text that comes twice is worth the cost of `standalone`.
    const isRepeat = this.#lastMissed[slot] === checksum;
    this.#lastMissed[slot] = checksum;
    if (!isRepeat) return;
    this.#texts[slot] = standalone(text);
    this.#lengths[slot] = end - start;
    for (let at = start, word = (slot * this.#slotBytes) >> 2; at < end; at += 4)
      this.#words[word++] = words.getInt32(at, true);
  }
}
