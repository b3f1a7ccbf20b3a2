/** What keeping an entry costs beyond its own bytes, so that a flood of tiny ones is bounded too. */
const ENTRY_OVERHEAD = 48;

/** The first-in, first-out queue in which events wait. It knows its size in bytes, for its owner's bound. */
export class Queue<Entry extends { readonly size: number }> {
  #entries: (Entry | undefined)[] = [];
  #head = 0;
  #bytes = 0;

  get length(): number {
    return this.#entries.length - this.#head;
  }

  get bytes(): number {
    return this.#bytes + this.length * ENTRY_OVERHEAD;
  }

  /** Counting from the oldest. */
  at(index: number): Entry | undefined {
    return this.#entries[this.#head + index];
  }

  push(entry: Entry): void {
    this.#entries.push(entry);
    this.#bytes += entry.size;
  }

  /** Takes out the oldest entry, if there is one. */
  shift(): Entry | undefined {
    return this.take(Math.min(1, this.length))[0];
  }

  /** Takes out the `count` oldest entries, except those to `keep`, which stay in front and in order. */
  take(count: number, keep?: (index: number, entry: Entry) => boolean): Entry[] {
    const taken: Entry[] = [];
    const start = this.#head;
    this.#head += count;
    for (let index = count - 1; index >= 0; index--) {
      const entry = this.#entries[start + index]!;
      this.#entries[start + index] = undefined;
      if (keep?.(index, entry)) this.#entries[--this.#head] = entry;
      else this.#bytes -= taken[taken.push(entry) - 1]!.size;
    }
    if (this.#head >= this.length) {
      this.#entries = this.#entries.slice(this.#head);
      this.#head = 0;
    }
    return taken.reverse();
  }
}
