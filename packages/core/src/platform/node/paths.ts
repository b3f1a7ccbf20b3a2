import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export { basename, dirname } from 'node:path';

export function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    return dirname(process.argv[1] ?? process.execPath);
  }
}

export function resolvePath(path: string, folder = ''): string {
  if (!(path === '~' || path.startsWith('~/') || path.startsWith(`~${sep}`))) return resolve(folder, path);
  const { homedir } = require('node:os') as typeof import('node:os');
  return resolve(homedir(), `.${path.slice(1)}`);
}

export function relativePath(path: string): string {
  return relative('', path);
}

export function pathOfUrl(name: string): string {
  try {
    return name.startsWith('file:') ? fileURLToPath(name) : name;
  } catch {
    return name;
  }
}
