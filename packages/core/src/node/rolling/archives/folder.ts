import fs = require('node:fs');
import { dirname } from 'node:path';
import { codeOf, makeFolder } from '../../file/folders';
import { changing } from '../../file/listing';

/** For how many seconds a file still counts as live after its appender stopped, as all do before the last deletions. */
export const LIVE_AFTER_STOP = 600;

/** The same for every path that leads to one file; undefined if the path leads to none. */
export function identityOf(file: string | number): string | undefined {
  try {
    const { dev, ino } =
      typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Renames, making folders as needed. Unlike a plain rename it never replaces a file. The caller holds the lock. */
export function moveFile(from: string, to: string): void {
  makeFolder(dirname(to));
  changing([from, to], () => {
    if (fs.lstatSync(to, { throwIfNoEntry: false })) throw new Error(`${to} is in the way`);
    fs.renameSync(from, to);
  });
}

/** A file that is gone already is no error. */
export function removeFile(path: string): void {
  try {
    changing([path], () => fs.unlinkSync(path));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}
