/** A cache that is safe to key by user data: it starts afresh when it is full, so a hit costs no bookkeeping. */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();
  readonly #capacity: number;
  readonly #create: (key: Key) => Value;

  constructor(capacity: number, create: (key: Key) => Value) {
    this.#capacity = capacity;
    this.#create = create;
  }

  /** What it holds now. */
  get entries(): ReadonlyMap<Key, Value> {
    return this.#entries;
  }

  /** Takes in what another cache of the same capacity holds. This one must still be empty. */
  adopt(other: BoundedCache<Key, Value>): void {
    for (const [key, value] of other.entries) this.#entries.set(key, value);
  }

  get(key: Key): Value {
    let value = this.#entries.get(key);
    if (value === undefined) {
      if (this.#entries.size >= this.#capacity) this.#entries.clear();
      value = this.#create(key);
      this.#entries.set(key, value);
    }
    return value;
  }
}
