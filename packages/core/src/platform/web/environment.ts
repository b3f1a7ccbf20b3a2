import { toHex } from './bytes';
import { globals } from './globals';

export const LINE_END: string = '\n';

/** Edge runtimes have environment variables, and browsers have none. */
export function getEnv(name: string): string | undefined {
  try {
    const value = globals.process?.env?.[name];
    return typeof value === 'string' ? value : undefined;
  } catch {
    // Deno throws without the permission.
    return undefined;
  }
}

export function standardProperty(key: string): string | undefined {
  return key === 'line.separator' ? LINE_END : undefined;
}

export function commandLine(): readonly string[] {
  return [];
}

export function processId(): number {
  return 0;
}

export function threadId(): number {
  return 0;
}

export function hostName(): string {
  return globals.location?.hostname || 'localhost';
}

export function stdoutIsTerminal(): boolean {
  return false;
}

/** Not `crypto.randomUUID`, which a page that was served over plain HTTP lacks. */
export function randomUUID(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6]! & 0x0f) | 0x40;
  bytes[8] = (bytes[8]! & 0x3f) | 0x80;
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** FNV-1a in 64 bits, because the web's own digests are all asynchronous. The digits that vary most come first. */
export function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n);
  }
  return [...hash.toString(16).padStart(16, '0')].reverse().join('');
}
