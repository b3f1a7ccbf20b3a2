import { openMetadataStore } from '#platform';
import { processWide } from '../system/process-wide';

const ORDER = 'logwright:order';

const store = processWide('metadata', openMetadataStore);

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
