const NANOSECONDS = 1_000_000;

/**
 * Loki drops an entry that has the same stream, time and text as another. Events are timed only to the millisecond, so a
 * counter fills the digits below that. Equal lines are then all kept, in order, and a batch that is sent twice is not doubled.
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
