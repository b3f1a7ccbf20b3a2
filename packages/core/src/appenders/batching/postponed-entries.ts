import { Queue } from '../supervision/queue';

interface Numbered<Item> {
  readonly item: Item;
  readonly size: number;
  readonly number: number;
}

/** The entries that have stepped out of a sender's queue so that others can go on, with those that must follow them. */
export class PostponedEntries<Item, Entry extends Numbered<Item>> {
  readonly #entries = new Queue<Entry>();
  readonly #keys = new Set<unknown>();
  readonly #orderingKeyOf: (item: Item) => unknown;
  /** The lowest number among them. */
  oldest = Infinity;

  constructor(orderingKeyOf: (item: Item) => unknown) {
    this.#orderingKeyOf = orderingKeyOf;
  }

  get length(): number {
    return this.#entries.length;
  }

  get bytes(): number {
    return this.#entries.bytes;
  }

  add(entries: readonly Entry[]): void {
    for (const entry of entries) {
      this.#entries.push(entry);
      this.#keys.add(this.#orderingKeyOf(entry.item));
      this.oldest = Math.min(this.oldest, entry.number);
    }
    this.#keys.delete(undefined);
  }

  /** Takes from `queue` the entries that must not overtake these, until its first `count` are free to be sent. */
  takeFollowers(queue: Queue<Entry>, count: number): void {
    if (this.#keys.size === 0) return;
    const isFree: boolean[] = [];
    for (let free = 0; free < count && isFree.length < queue.length;) {
      isFree.push(!this.#keys.has(this.#orderingKeyOf(queue.at(isFree.length)!.item)));
      if (isFree.at(-1)) free++;
    }
    this.add(queue.take(isFree.length, (index) => isFree[index]!));
  }

  /** Puts them all back in `queue`, each in its old place. */
  returnTo(queue: Queue<Entry>): void {
    if (this.length === 0) return;
    const all = this.#entries.take(this.length).concat(queue.take(queue.length));
    for (const entry of all.sort((a, b) => a.number - b.number)) queue.push(entry);
    this.#keys.clear();
    this.oldest = Infinity;
  }
}
