import { openMetadataStore } from '#platform';
import type { MetadataStore } from '../platform/types';
import { processWide, sharedValues } from '../system/process-wide';

const ORDER = 'logwright:order';

function openPlainStore(): MetadataStore {
  const orders = new WeakMap<object, unknown>();
  return {
    defineMetadata: (_, value, type) => orders.set(type, value),
    getOwnMetadata: (_, type) => orders.get(type),
  };
}

/** The orders of logwright's own classes. They stay out of reflect-metadata, which is slow to load. */
const ownOrders = processWide('ownOrders', () => new WeakMap<object, number>());

/** `order` for a built-in plugin or a stand-in. */
export function ownOrder(priority: number): <Type extends object>(type: Type) => Type {
  return (type) => (ownOrders.set(type, priority), type);
}

/** Gives a plugin its priority: the highest wins. Use it as a decorator, or call it as `order(50)(Class)`. */
export function order(priority: number): <Type extends object>(type: Type, context?: unknown) => Type {
  if (!Number.isFinite(priority)) throw new TypeError(`@order needs a number, not ${String(priority)}`);
  return (type) => {
    processWide('metadata', () => openMetadataStore() ?? openPlainStore()).defineMetadata(ORDER, priority, type);
    return type;
  };
}

/** The class's own order: a subclass does not inherit one. */
export function orderOf(type: object): number | undefined {
  const store = sharedValues(1).get('metadata') as MetadataStore | undefined;
  return (store?.getOwnMetadata(ORDER, type) as number | undefined) ?? ownOrders.get(type);
}
