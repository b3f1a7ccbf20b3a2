const NANOSECONDS = 1_000_000;

/**
 * Loki keeps one of the entries in a stream that have the same time and text. Events are timed to the millisecond, so
 * the digits below it count up: equal lines are then kept and stay in order, while a batch that is sent again is not.
 */
export class Timestamps {
  /** Where the count starts. It differs between processes, which may share a stream. */
  #first: number | undefined;
  #latest = -Infinity;
  #next = 0;

  /** The nanoseconds since the epoch for an event at `time`, as digits. */
  at(time: number): string {
    const milliseconds = Math.max(1, Math.floor(time));
    if (milliseconds > this.#latest) {
      this.#latest = milliseconds;
      this.#next = this.#first ??= Math.floor(Math.random() * 0.4 * NANOSECONDS);
    }
    return `${milliseconds}${String(this.#next++ % NANOSECONDS).padStart(6, '0')}`;
  }
}
