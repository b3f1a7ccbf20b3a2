import { AsyncLocalStorage } from 'node:async_hooks';
import type { ContextStorage } from '../types';

export function createContextStorage<Value>(): ContextStorage<Value> {
  return new AsyncLocalStorage<Value>();
}

export function canChangeOutermostContext(_hasRun: boolean): boolean {
  return true;
}
