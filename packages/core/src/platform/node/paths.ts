import { dirname, resolve } from 'node:path';

export function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    return dirname(process.argv[1] ?? process.execPath);
  }
}

export function resolvePath(path: string): string {
  return resolve(path);
}
