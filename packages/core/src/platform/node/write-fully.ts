import { writeSync } from 'node:fs';
import { WriteError } from '../write-error';
import { sleepSync } from './timers';

const LONGEST_PAUSE = 32;

/**
 * Writes `bytes[0..length)` in spite of short writes, or throws a `WriteError`.
 * A full non-blocking pipe is waited for until it has taken nothing for `patience` milliseconds.
 */
export function writeFully(descriptor: number, bytes: Uint8Array, length: number, patience: number): void {
  let written = 0;
  let waited = 0;
  while (written < length) {
    try {
      written += writeSync(descriptor, bytes, written, length - written);
      waited = 0;
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException;
      if ((error.code !== 'EAGAIN' && error.code !== 'EINTR') || waited >= patience)
        throw new WriteError(error, written);
      const pause = Math.min(waited / 4 + 0.1, LONGEST_PAUSE);
      sleepSync(pause);
      waited += pause;
    }
  }
}
