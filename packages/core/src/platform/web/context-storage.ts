import type { ContextStorage } from '../types';
import { globals, isBrowser, type StorageClass } from './globals';

/** Next.js's edge runtime has it as a global, and workerd as a module under `nodejs_compat`. */
function findAsyncLocalStorage(): StorageClass | undefined {
  try {
    return globals.AsyncLocalStorage ?? globals.process?.getBuiltinModule?.('async_hooks')?.AsyncLocalStorage;
  } catch {
    return undefined;
  }
}

/** Holds a value until `task` returns. What runs after an await sees none, and so never another request's. */
class SynchronousStorage<Value> implements ContextStorage<Value> {
  #value: Value | undefined;

  getStore(): Value | undefined {
    return this.#value;
  }

  run<Result, Args extends unknown[]>(value: Value, task: (...args: Args) => Result, ...args: Args): Result {
    const outer = this.#value;
    this.#value = value;
    try {
      return task(...args);
    } finally {
      this.#value = outer;
    }
  }
}

const Storage: StorageClass = findAsyncLocalStorage() ?? SynchronousStorage;

export function createContextStorage<Value>(): ContextStorage<Value> {
  return new Storage<Value>();
}

/** A page has one user, so its values may be page-wide, until a change might come from the late part of a `run`. */
export function canChangeOutermostContext(hasRun: boolean): boolean {
  return Storage !== SynchronousStorage || (isBrowser() && !hasRun);
}
