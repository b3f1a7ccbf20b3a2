import type { Timer } from '../types';
import { isBrowser } from './globals';

const { setTimeout: startTimeout, clearTimeout: cancelTimeout } = globalThis;

/** workerd refuses timers outside a request. Those that it refused are started along with the next one. */
const unstarted = new Set<HostTimer>();

class HostTimer implements Timer {
  readonly #action: () => void;
  readonly #delay: number;
  /** A number in a browser, and an object where a timer can keep a process alive. */
  #handle: ReturnType<typeof startTimeout> | undefined;
  #keepsAlive = true;

  constructor(action: () => void, delay: number) {
    this.#action = action;
    this.#delay = delay;
  }

  /** Starts the wait, or starts it again. */
  start(): this {
    unstarted.add(this);
    try {
      for (const timer of unstarted) {
        timer.#handle = startTimeout(timer.#action, timer.#delay);
        unstarted.delete(timer);
        if (!timer.#keepsAlive) timer.unref();
      }
    } catch {
      // They stay in `unstarted`.
    }
    return this;
  }

  cancel(): void {
    unstarted.delete(this);
    cancelTimeout(this.#handle);
  }

  ref(): this {
    this.#keepsAlive = true;
    (this.#handle as Partial<Timer> | undefined)?.ref?.();
    return this;
  }

  unref(): this {
    this.#keepsAlive = false;
    (this.#handle as Partial<Timer> | undefined)?.unref?.();
    return this;
  }
}

export function setTimeout<Args extends unknown[]>(
  action: (...args: Args) => void,
  delay: number,
  ...args: Args
): Timer {
  return new HostTimer(() => action(...args), delay).start();
}

export function setInterval(action: () => void, interval: number): Timer {
  const timer = new HostTimer(() => {
    // First, because `action` may clear it.
    timer.start();
    action();
  }, interval);
  return timer.start();
}

export function clearTimeout(timer: Timer | undefined): void {
  (timer as HostTimer | undefined)?.cancel();
}

export { clearTimeout as clearInterval };

/** An edge host drops a request's timers once it has answered, so there the action does not wait for one. */
export function setImmediate(action: () => void): void {
  if (isBrowser()) setTimeout(action, 0);
  else void Promise.resolve().then(action);
}

export function nanoTime(): bigint {
  return BigInt(Math.round(performance.now() * 1e6));
}
