import fs = require('node:fs');
import { dirname } from 'node:path';
import { changing } from './listing';

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function create(folder: string): void {
  try {
    changing([folder], () => fs.mkdirSync(folder));
  } catch (error) {
    if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) throw error;
  }
}

/** Creates a folder with its parents. Node's own `recursive` never returns where none can be made, as under /proc. */
export function makeFolder(folder: string): void {
  try {
    create(folder);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(folder) === folder) throw error;
    makeFolder(dirname(folder));
    create(folder);
  }
}

/** For a helper file, which the next start-up removes if this cannot. */
export function removeQuietly(path: string): void {
  try {
    changing([path], () => fs.unlinkSync(path));
  } catch {
    // See above.
  }
}
