import type { DeliveryRequest } from '../delivery';
import { Outstanding } from '../supervision/outstanding';
import { Queue } from '../supervision/queue';
import type { BatchingSettings } from './batching-options';
import type { DeliveryError, ItemVerdict } from './delivery-error';

export interface Grouping<Item> {
  belongTogether(first: Item, next: Item): boolean;
  orderingKeyOf(item: Item): unknown;
}

export interface Entry<Item> {
  readonly item: Item;
  readonly size: number;
  /** Tickets rise in the order in which the items came. */
  readonly ticket: number;
  readonly delivery: DeliveryRequest | undefined;
  postponements: number;
}

/** The items of a batching appender: which go in the next batch, and which stay after one has failed. */
export class BatchQueue<Item> {
  readonly outstanding = new Outstanding();
  readonly ready = new Queue<Entry<Item>>();
  /** Those that have stepped aside so that others can go on, with those that must follow them. */
  readonly postponed = new Queue<Entry<Item>>();
  readonly #postponedKeys = new Set<unknown>();
  readonly #settings: BatchingSettings;
  readonly #grouping: Grouping<Item>;
  /** The postponed entries return when the tickets below this have had a turn, so that those cannot starve. */
  #resumeAt = Infinity;
  /** After a batch was too large: the most items in a batch, up to the ticket `last`. */
  #split = { size: 0, last: -1 };

  constructor(settings: BatchingSettings, grouping: Grouping<Item>) {
    this.#settings = settings;
    this.#grouping = grouping;
  }

  get bytes(): number {
    return this.ready.bytes + this.postponed.bytes;
  }

  get length(): number {
    return this.ready.length + this.postponed.length;
  }

  add(item: Item, size: number, delivery: DeliveryRequest | undefined): void {
    this.ready.push({ item, size, ticket: this.outstanding.begin(), delivery, postponements: 0 });
  }

  /** Lets the postponed entries return, after those that are ready now. */
  resume(): void {
    if (this.postponed.length > 0) this.#resumeAt = Math.min(this.#resumeAt, this.outstanding.next);
  }

  /** Brings what may be sent to the front, and says whether there is any. */
  prepare(): boolean {
    if (this.#postponedKeys.size > 0) this.#postponeFollowers();
    if (this.#resumeAt < Infinity && (this.ready.at(0)?.ticket ?? Infinity) >= this.#resumeAt) this.#reunite();
    return this.ready.length > 0;
  }

  /** The oldest items that fit the limits and belong with the first, and always at least one. They stay queued. */
  nextBatch(): Item[] {
    const { batchSize, maxBatchSize } = this.#settings;
    const first = this.ready.at(0)!;
    const most = Math.min(this.ready.length, first.ticket <= this.#split.last ? this.#split.size : batchSize);
    const batch = [first.item];
    for (let bytes = first.size; batch.length < most;) {
      const { item, size } = this.ready.at(batch.length)!;
      if ((bytes += size) > maxBatchSize || !this.#grouping.belongTogether(first.item, item)) break;
      batch.push(item);
    }
    return batch;
  }

  /** Takes out the first `count` entries, or all. */
  remove(count?: number): Entry<Item>[] {
    if (count === undefined) this.#reunite();
    return this.#leave(this.ready.take(count ?? this.length));
  }

  /** Deals with the first `count` entries as `error` says, and returns them by verdict. Those to retry stay in front. */
  judge(count: number, error: DeliveryError, mayRetry: boolean): Record<ItemVerdict, Entry<Item>[]> {
    // An error from release 0.1.0 has neither verdicts nor tooLarge.
    const { retry, delivered, verdicts = [], tooLarge } = error;
    const { maxRetries = Infinity } = this.#settings;
    const splits = tooLarge && count > 1;
    if (splits) this.#split = { size: Math.ceil(count / 2), last: this.ready.at(count - 1)!.ticket };
    const otherwise = splits || (retry && !tooLarge) ? 'retry' : 'failed';
    const judged: Record<ItemVerdict, Entry<Item>[]> = { written: [], retry: [], postpone: [], failed: [] };
    for (const [index, entry] of this.ready.take(count).entries()) {
      const verdict = verdicts[index] ?? (index < delivered ? 'written' : otherwise);
      const stands =
        verdict === 'written' ||
        (verdict === 'retry' && (splits || mayRetry)) ||
        (verdict === 'postpone' && entry.postponements++ < maxRetries);
      judged[stands ? verdict : 'failed'].push(entry);
    }
    this.ready.putBack(judged.retry);
    for (const entry of judged.postpone) this.#postpone(entry);
    this.#leave([...judged.written, ...judged.failed]);
    return judged;
  }

  #leave(entries: Entry<Item>[]): Entry<Item>[] {
    for (const { ticket } of entries) this.outstanding.end(ticket);
    return entries;
  }

  #postpone(entry: Entry<Item>): void {
    const key = this.#grouping.orderingKeyOf(entry.item);
    if (key !== undefined) this.#postponedKeys.add(key);
    this.postponed.push(entry);
  }

  /** Sets aside what must not overtake a postponed entry, until there is a whole batch that is free to go. */
  #postponeFollowers(): void {
    const free: Entry<Item>[] = [];
    for (let entry; free.length < this.#settings.batchSize && (entry = this.ready.shift());) {
      if (this.#postponedKeys.has(this.#grouping.orderingKeyOf(entry.item))) this.postponed.push(entry);
      else free.push(entry);
    }
    this.ready.putBack(free);
  }

  /** Puts the postponed entries back in their old places. */
  #reunite(): void {
    const all = this.postponed.take(this.postponed.length).concat(this.ready.take(this.ready.length));
    this.ready.putBack(all.sort((a, b) => a.ticket - b.ticket));
    this.#postponedKeys.clear();
    this.#resumeAt = Infinity;
  }
}
