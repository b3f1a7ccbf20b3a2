const LONGEST_DELAY = 5000;

/** Spaces out the attempts at something that keeps failing. It goes by the uptime, as the clock may be set. */
export class Backoff {
  #delay = 0;
  #until = 0;

  /** The milliseconds until the next attempt; not above zero if it may be made now. */
  get remaining(): number {
    return this.#until - process.uptime() * 1000;
  }

  /** Puts the next attempt off, for longer each time. */
  failed(): void {
    this.#delay = Math.min(this.#delay * 1.5 + 0.1, LONGEST_DELAY);
    this.#until = process.uptime() * 1000 + this.#delay;
  }

  /** Makes the next delay the shortest again. */
  succeeded(): void {
    this.#delay = 0;
  }
}
