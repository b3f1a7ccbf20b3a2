import timers = require('node:timers');
import type { Platform } from '../platform';

export const { setImmediate, setTimeout, setInterval } = timers;
export const { clearTimeout, clearInterval } = timers as Pick<Platform, 'clearTimeout' | 'clearInterval'>;

export function nanoTime(): bigint {
  return process.hrtime.bigint();
}

/** Blocks this thread without spinning. Only Node's own plugins may use it. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
