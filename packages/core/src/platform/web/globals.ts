import type { Bytes, ContextStorage } from '../types';

/** A class such as `AsyncLocalStorage`. */
export type StorageClass = new <Value>() => ContextStorage<Value>;

/** What some hosts have and others lack. */
interface Globals {
  readonly AsyncLocalStorage?: StorageClass;
  readonly Buffer?: {
    from(source: ArrayBufferLike, offset: number, length: number): Bytes;
    isBuffer(value: unknown): boolean;
  };
  readonly process?: {
    readonly env?: Readonly<Record<string, unknown>>;
    getBuiltinModule?(name: string): { readonly AsyncLocalStorage?: StorageClass } | undefined;
  };
  readonly document?: object;
  readonly importScripts?: unknown;
  readonly location?: { readonly hostname?: string };
  addEventListener?(type: string, listener: () => void): void;
}

/** Read Node's names through this only: where they stand alone, bundlers add a polyfill and Next.js warns. */
export const globals = globalThis as unknown as Globals;

/** Whether this is a page or one of its workers, which serves one person, and not a server. */
export function isBrowser(): boolean {
  return globals.document !== undefined || typeof globals.importScripts === 'function';
}
