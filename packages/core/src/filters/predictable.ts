import type { Filter } from './filter';

/** Keyed by the `filter` method, so that a subclass which overrides it is not taken for its parent. */
const partsOf = new WeakMap<object, (filter: Filter) => readonly Filter[]>();

/** Says that a class's result depends on nothing but an event's level, context and marker, and on its `parts`. */
export function declarePredictable<Type extends Pick<Filter, 'filter'>>(
  type: { readonly prototype: Type },
  parts: (filter: Type) => readonly Filter[] = () => [],
): void {
  partsOf.set(type.prototype.filter, parts as (filter: unknown) => readonly Filter[]);
}

/** Whether a filter's result may be kept for the next event with the same level, context and marker. */
export function isPredictable(filter: Filter): boolean {
  return partsOf.get(filter.filter)?.(filter).every(isPredictable) ?? false;
}
