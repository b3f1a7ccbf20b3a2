import { type DeliveryRequest, WRITTEN } from '../delivery';
import type { Loss, Tally, TallyObserver } from './tally';

type Done = DeliveryRequest['done'];

/**
 * Tells senders the outcomes at an appender that writes bytes to a file or a stream. Its tally says only how many
 * events were written or lost; they leave in order, so that tells which.
 */
export class Ledger implements TallyObserver {
  readonly #name: string;
  /** One entry for each event in the appender, from `#head` on. */
  #senders: Done[];
  #head = 0;
  #appending = false;
  /** Events that had counted as written, and are about to be counted as lost. Their senders have been told. */
  #takenBack = 0;

  constructor(name: string, tally: Tally) {
    this.#name = name;
    this.#senders = new Array<undefined>(tally.queued);
    tally.observer = this;
  }

  /** Calls `append`, which gives the appender one event. If it throws, that event is the caller's to account for. */
  enter(done: Done, append: () => void): void {
    this.#senders.push(done);
    this.#appending = true;
    try {
      append();
    } catch (error) {
      this.#takeNewest(1);
      throw error;
    } finally {
      this.#appending = false;
    }
  }

  written(count: number): void {
    // The common case, an appender that writes each event at once.
    if (count === 1 && this.#head === 0 && this.#senders.length === 1) return this.#senders.pop()?.(WRITTEN);
    for (const done of this.#takeOldest(count)) done?.(WRITTEN);
  }

  takenBack(count: number): void {
    this.#takenBack = count;
  }

  lost(count: number, status: Loss, cause: unknown): void {
    // To drop within `append` is to turn away what has just come.
    const isRefusal = this.#appending && status === 'dropped';
    const senders = isRefusal ? this.#takeNewest(count) : this.#takeOldest(count - this.#takenBack);
    this.#takenBack = 0;
    for (const done of senders) done?.({ status, cause, lostBy: this.#name });
  }

  #takeNewest(count: number): Done[] {
    return this.#senders.splice(Math.max(this.#head, this.#senders.length - count));
  }

  #takeOldest(count: number): Done[] {
    if (count <= 0) return [];
    const taken = this.#senders.slice(this.#head, this.#head + count);
    this.#senders.fill(undefined, this.#head, (this.#head += taken.length));
    if (this.#head * 2 >= this.#senders.length) {
      this.#senders = this.#senders.slice(this.#head);
      this.#head = 0;
    }
    return taken;
  }
}
