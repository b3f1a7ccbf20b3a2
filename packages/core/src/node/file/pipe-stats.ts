import fs = require('node:fs');

/**
 * Wrap it around each `stat` that may meet a pipe or a socket. Node 20 keeps the latest result in a shared buffer, and
 * while that tells of one, `require` stops resolving symbolic links. So this overwrites it.
 */
export function mindingPipes<Result extends fs.Stats | undefined>(stats: Result): Result {
  if (stats && !stats.isFile() && (stats.isFIFO() || stats.isSocket())) fs.statSync('/');
  return stats;
}
