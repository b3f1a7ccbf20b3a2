import fs = require('node:fs');
import { dirname } from 'node:path';
import { changing } from '../../file/listing';
import { mindingPipes } from '../../file/pipe-stats';
import { removeFile } from '../archives/folder';
import type { Steps } from '../../file/steps';

/** A file as it was when it was chosen for deletion. */
export interface ChosenFile {
  readonly path: string;
  readonly inode: number;
  readonly changed: number;
}

/** Notes which file is at `path`. `stats` are of a link itself, not of its target. */
export function chosenFile(path: string, stats: fs.Stats): ChosenFile {
  return { path, inode: stats.ino, changed: stats.mtimeMs };
}

function removeEmptyFolders(from: string, upTo: string): void {
  try {
    for (let folder = from; folder.length > upTo.length; folder = dirname(folder))
      changing([folder], () => fs.rmdirSync(folder));
  } catch {
    // It is not empty.
  }
}

/**
 * Deletes the files, and the folders below `keptFolder` that this empties. Throws the first failure at the end.
 * A rollover may have put another file in the place of one: that stays, for the round that follows the rollover.
 */
export function* removeChosen(files: readonly ChosenFile[], keptFolder?: string): Steps {
  const failures: unknown[] = [];
  for (const { path, inode, changed } of files) {
    try {
      const stats = mindingPipes(fs.lstatSync(path, { throwIfNoEntry: false }));
      if (stats?.ino !== inode || stats.mtimeMs !== changed) continue;
      removeFile(path);
      if (keptFolder !== undefined) removeEmptyFolders(dirname(path), keptFolder);
    } catch (error) {
      failures.push(error);
    }
    yield;
  }
  if (failures.length > 0) throw failures[0];
}
