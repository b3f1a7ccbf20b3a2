import { fstatSync } from 'node:fs';

// The modules that are required in place are slow to load, and most programs never need them.

export const LINE_END: string = process.platform === 'win32' ? '\r\n' : '\n';

export function getEnv(name: string): string | undefined {
  const value: unknown = process.env[name];
  // `process.env` inherits `constructor` and the like.
  return typeof value === 'string' ? value : undefined;
}

export function commandLine(): readonly string[] {
  return process.argv.slice(2);
}

export function processId(): number {
  return process.pid;
}

let thread: number | undefined;

export function threadId(): number {
  return (thread ??= (require('node:worker_threads') as typeof import('node:worker_threads')).threadId);
}

let host: string | undefined;

export function hostName(): string {
  return (host ??= (require('node:os') as typeof import('node:os')).hostname());
}

/** Asks without touching `process.stdout`, which is slow to create and makes a pipe non-blocking. */
export function stdoutIsTerminal(): boolean {
  try {
    // Without `bigint`, the stat of a pipe lingers in Node 20 and stops the next `require` from resolving symlinks.
    const stats = fstatSync(1, { bigint: true });
    return stats.isCharacterDevice() && (require('node:tty') as typeof import('node:tty')).isatty(1);
  } catch {
    return false;
  }
}

export function randomUUID(): string {
  return (require('node:crypto') as typeof import('node:crypto')).randomUUID();
}

export function digest(text: string): string {
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  return createHash('sha256').update(text, 'utf16le').digest('hex');
}
