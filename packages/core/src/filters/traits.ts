import type { Filter } from './filter';

/** What a logger may assume of a context-wide filter, so as not to ask it. */
export interface FilterTraits {
  /** The greatest `intLevel` at which it must be asked about a disabled call, because it may accept or count it. */
  readonly reach: number;
  /** Whether its result depends on nothing but an event's level, context and marker. */
  readonly isPredictable: boolean;
}

/** A filter that has declared nothing may count or keep events, so it sees them all. */
const UNKNOWN: FilterTraits = { reach: Infinity, isPredictable: false };

/** Keyed by the `filter` method, so that a subclass which overrides it is not taken for its parent. */
const declared = new WeakMap<object, (filter: never) => FilterTraits>();

/** Says how to tell the traits of a class's instances. */
export function declareTraits<Type extends Pick<Filter, 'filter'>>(
  type: { readonly prototype: Type },
  traits: (filter: Type) => FilterTraits,
): void {
  declared.set(type.prototype.filter, traits);
}

/** What is known of a filter. */
export function traitsOf(filter: Filter): FilterTraits {
  return declared.get(filter.filter)?.(filter as never) ?? UNKNOWN;
}

type Answers = Pick<Filter, 'onMatch' | 'onMismatch'>;

/** The traits of a filter that keeps nothing between events, and matches no `intLevel` above `lastMatch`. */
export function stateless({ onMatch, onMismatch }: Answers, lastMatch = Infinity): FilterTraits {
  return { reach: onMismatch === 'ACCEPT' ? Infinity : onMatch === 'ACCEPT' ? lastMatch : 0, isPredictable: false };
}

/** As `stateless`, for one that looks only at the level, the context and the marker. */
export function predictable(filter: Answers, lastMatch?: number): FilterTraits {
  return { ...stateless(filter, lastMatch), isPredictable: true };
}
