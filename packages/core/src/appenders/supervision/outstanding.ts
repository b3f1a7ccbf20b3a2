import { clearTimeout, MAX_DELAY, setTimeout } from '../../system/timers';

interface Waiter {
  /** It waits for the tickets below this. */
  readonly until: number;
  /** How many of those are open, leaving out those of the waiters before it. */
  open: number;
  readonly resolve: () => void;
}

/** Counts work under way, so that a caller can wait for what has begun without waiting for what begins later. */
export class Outstanding {
  /** The ticket that `begin` gives next. */
  next = 0;
  /** The last one stands for the work that nobody waits for yet. */
  readonly #waiters: Waiter[] = [{ until: Infinity, open: 0, resolve() {} }];

  /** How many callers are waiting. */
  get waiting(): number {
    return this.#waiters.length - 1;
  }

  /** Returns a ticket for `end`. */
  begin(): number {
    this.#waiters[this.waiting]!.open++;
    return this.next++;
  }

  end(ticket: number): void {
    const waiters = this.#waiters;
    let index = 0;
    while (ticket >= waiters[index]!.until) index++;
    waiters[index]!.open--;
    while (waiters.length > 1 && waiters[0]!.open === 0) waiters.shift()!.resolve();
  }

  /** Undefined if there is nothing to wait for. */
  settled(): Promise<void> | undefined {
    return this.#waiters[0]!.open === 0 ? undefined : new Promise((resolve) => this.#wait(resolve));
  }

  /** Whether the work ends within `timeout` milliseconds. It keeps the process alive, and leaves nothing behind. */
  settlesWithin(timeout: number): Promise<boolean> {
    return new Promise((resolve) => {
      const waiter = this.#wait(() => (clearTimeout(deadline), resolve(true)));
      const giveUp = (): void => {
        const index = this.#waiters.indexOf(waiter);
        if (index < 0) return;
        this.#waiters.splice(index, 1);
        this.#waiters[index]!.open += waiter.open;
        resolve(false);
      };
      const deadline = setTimeout(giveUp, Math.min(timeout, MAX_DELAY));
    });
  }

  #wait(resolve: () => void): Waiter {
    const rest = this.#waiters.pop()!;
    const waiter = { until: this.next, open: rest.open, resolve };
    this.#waiters.push(waiter, { ...rest, open: 0 });
    return waiter;
  }
}
