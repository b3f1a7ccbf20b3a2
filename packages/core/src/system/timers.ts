import { clearTimeout, setTimeout } from '#platform';

export { clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from '#platform';
export type { Timer } from '../platform/types';

/** The longest delay that `setTimeout` honours. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Resolves to true when `work` settles, or to false after `timeout` milliseconds. Never rejects. */
export function settlesWithin(work: PromiseLike<unknown>, timeout: number, keepAlive = true): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.min(timeout, MAX_DELAY), false);
    if (!keepAlive) timer.unref();
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(settled, settled);
  });
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
