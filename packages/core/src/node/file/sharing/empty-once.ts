import { basename, dirname } from 'node:path';
import type { LogFile } from '../log-file';
import { Claims, realTime } from './claims';
import { ageOfRun, hasSiblings } from './siblings';

/** Empties an open file of what earlier runs left. Siblings start one after another, and only the first does so. */
export function emptyOncePerRun(file: LogFile): void {
  if (!hasSiblings() || !file.opened?.isFile()) return file.truncate();
  new Claims(dirname(file.path), basename(file.path), true).locked(() => {
    if (file.stat().mtimeMs < realTime() - ageOfRun()) file.truncate();
  });
}
