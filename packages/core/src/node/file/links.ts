import fs = require('node:fs');
import { dirname, resolve } from 'node:path';

const MAX_LINKS = 40;
const DESCRIPTOR = /^\/(dev\/(stdout$|stderr$|fd\/)|proc\/)/;

/**
 * The path that a symbolic link leads to, whether or not a file is there, or `path` itself if it is no link.
 * Undefined if it stands for a device or an open descriptor, as /dev/stdout does: that file is not ours to rename.
 */
export function followLinks(path: string): string | undefined {
  for (let links = 0; links < MAX_LINKS; links++) {
    if (DESCRIPTOR.test(path)) return undefined;
    try {
      const target = fs.readlinkSync(path);
      path = resolve(fs.realpathSync(dirname(path)), target);
      // Such as /dev/null. Files in /dev/shm are ordinary ones.
      if (dirname(path) === '/dev') return undefined;
    } catch {
      break;
    }
  }
  return path;
}
