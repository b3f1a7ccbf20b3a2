import { existsSync, readFileSync, statSync } from 'node:fs';

export function readSmallFile(file: string, maxBytes: number): Uint8Array | undefined {
  if (!existsSync(file)) return undefined;
  const stats = statSync(file);
  if (!stats.isFile()) throw new Error('it is not a file');
  if (stats.size > maxBytes) throw new Error(`it is over ${maxBytes / 1024 / 1024} MB`);
  return readFileSync(file);
}
