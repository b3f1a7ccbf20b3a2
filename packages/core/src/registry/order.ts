import { openMetadataStore } from '#platform';
import type { MetadataStore } from '../platform/types';
import { processWide } from '../system/process-wide';

const ORDER = 'logwright:order';

function openPlainStore(): MetadataStore {
  const orders = new WeakMap<object, unknown>();
  return {
    defineMetadata: (_, value, type) => orders.set(type, value),
    getOwnMetadata: (_, type) => orders.get(type),
  };
}

const store = processWide('metadata', () => openMetadataStore() ?? openPlainStore());

/** Gives a plugin its priority: the highest wins. Use it as a decorator, or call it as `order(50)(Class)`. */
export function order(priority: number): <Type extends object>(type: Type, context?: unknown) => Type {
  if (!Number.isFinite(priority)) throw new TypeError(`@order needs a number, not ${String(priority)}`);
  return (type) => {
    store.defineMetadata(ORDER, priority, type);
    return type;
  };
}

/** The class's own order: a subclass does not inherit one. */
export function orderOf(type: object): number | undefined {
  return store.getOwnMetadata(ORDER, type) as number | undefined;
}
