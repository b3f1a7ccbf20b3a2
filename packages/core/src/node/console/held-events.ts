import type { Tally } from '../../appenders/supervision/tally';
import type { Sender } from './sender';

/** Keeps a Console's counters true while its output waits, and lets a flush wait for that output. */
export class HeldEvents implements Sender {
  readonly #tally: Tally;
  readonly #flushes: { readonly due: number; readonly resolve: () => void }[] = [];
  #held = 0;
  #ended = 0;

  constructor(tally: Tally) {
    this.#tally = tally;
  }

  hold(events: number): void {
    this.#held += events;
    this.#tally.hold(events);
  }

  wrote(events: number): void {
    this.#end(events);
    this.#tally.wrote(events);
  }

  drop(events: number, reason: string): void {
    this.#end(events);
    this.#tally.drop(events, reason);
  }

  fail(events: number, cause: unknown): void {
    this.#end(events);
    this.#tally.fail(events, cause);
  }

  /** Resolves when the events held so far have ended. Undefined if there are none. */
  ended(): Promise<void> | undefined {
    if (this.#ended === this.#held) return undefined;
    return new Promise((resolve) => this.#flushes.push({ due: this.#held, resolve }));
  }

  #end(events: number): void {
    this.#tally.queued -= events;
    this.#ended += events;
    while (this.#flushes[0] && this.#flushes[0].due <= this.#ended) this.#flushes.shift()!.resolve();
  }
}
