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
    return this.take(1)[0];
  }

  /** Takes out the `count` oldest entries, or as many as there are. */
  take(count: number): Entry[] {
    const taken = this.#entries.slice(this.#head, this.#head + count) as Entry[];
    for (const { size } of taken) {
      this.#entries[this.#head++] = undefined;
      this.#bytes -= size;
    }
    if (this.#head >= this.length) {
      this.#entries = this.#entries.slice(this.#head);
      this.#head = 0;
    }
    return taken;
  }

  /** Puts entries that were taken in front again. */
  putBack(entries: readonly Entry[]): void {
    if (this.#head < entries.length) this.#entries = [...entries, ...this.#entries.slice(this.#head)];
    else entries.forEach((entry, index) => (this.#entries[this.#head - entries.length + index] = entry));
    this.#head = Math.max(0, this.#head - entries.length);
    for (const { size } of entries) this.#bytes += size;
  }
}
