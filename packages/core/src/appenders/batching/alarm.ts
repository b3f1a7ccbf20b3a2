import { clearTimeout, MAX_DELAY, setTimeout, type Timer } from '../../system/timers';

/**
 * A timer that keeps no process alive. On an edge host, a timer ends with the request that set it, and no other request
 * can clear it. So there the others call `check`, and one that rings after `clear` does nothing.
 */
export class Alarm {
  #due: { readonly at: number; readonly action: () => void; readonly timer: Timer } | undefined = undefined;

  get isSet(): boolean {
    return this.#due !== undefined;
  }

  /** Replaces what was set. `check` calls `action` once `checkDelay` has passed. */
  set(delay: number, action: () => void, checkDelay = delay): void {
    this.clear();
    const timer = setTimeout(() => this.#due === due && this.#ring(), Math.min(Math.ceil(delay), MAX_DELAY)).unref();
    const due = (this.#due = { at: performance.now() + checkDelay, action, timer });
  }

  clear(): void {
    clearTimeout(this.#due?.timer);
    this.#due = undefined;
  }

  check(): void {
    if (this.#due && performance.now() >= this.#due.at) this.#ring();
  }

  #ring(): void {
    const { action } = this.#due!;
    this.clear();
    action();
  }
}

/** Runs `step` now and then, as a part of the current request, until it returns false. */
export function repeat(interval: number, step: () => boolean): void {
  setTimeout(() => step() && repeat(interval, step), interval);
}
