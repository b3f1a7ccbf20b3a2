import { isPromise } from '../../system/timers';

// An appender's methods may or may not be async. Where they are not, nothing here is either: at process exit, only
// synchronous work runs.

/** Calls `next` once `result` has settled: at once if it is no promise. */
export function after(result: unknown, next: () => void | Promise<void>): void | Promise<void> {
  return isPromise(result) ? Promise.resolve(result).then(next) : next();
}

/** Runs `last` after `first`, even if that fails. */
export function andFinally(first: () => void | Promise<void>, last: () => void | Promise<void>): void | Promise<void> {
  let result: void | Promise<void>;
  try {
    result = first();
  } catch (error) {
    result = Promise.reject(error);
  }
  return isPromise(result) ? Promise.resolve(result).finally(last) : last();
}

/** A promise for those of `results` that are promises, or undefined if there are none. */
export function allOf(results: readonly unknown[]): Promise<void> | undefined {
  const pending = results.filter(isPromise);
  return pending.length === 0 ? undefined : Promise.all(pending).then(() => undefined);
}

/** The pieces of work that began between two calls of `Outstanding.settled`. */
export interface Generation {
  left: number;
  done?: () => void;
}

/** Counts work under way, so that a caller can wait for what has begun without waiting for what begins later. */
export class Outstanding {
  #latest: Generation = { left: 0 };
  #earlier: Promise<void> | undefined = undefined;

  /** Work that continues earlier work joins that one's `generation`. Call `end` when it is done. */
  begin(generation = this.#latest): Generation {
    generation.left++;
    return generation;
  }

  end(generation: Generation): void {
    if (--generation.left === 0) generation.done?.();
  }

  /** Undefined if there is nothing to wait for. */
  settled(): Promise<void> | undefined {
    const generation = this.#latest;
    if (generation.left === 0) return this.#earlier;
    this.#latest = { left: 0 };
    const all = Promise.all([this.#earlier, new Promise<void>((resolve) => (generation.done = resolve))]).then(() => {
      if (this.#earlier === all) this.#earlier = undefined;
    });
    return (this.#earlier = all);
  }
}
