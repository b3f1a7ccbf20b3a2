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
