import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { applyFilter } from './apply-filter';
import { Filter } from './filter';
import { declareTraits, traitsOf } from './traits';

/** The options of `CompositeFilter`. */
const compositeFilterOptions = {
  filters: option.elements(Filter, { description: 'The filters, in the order they are asked.' }),
};

/** Asks filters until one is not NEUTRAL. */
@plugin({
  name: 'Filters',
  category: Filter.CATEGORY,
  options: compositeFilterOptions,
  description: 'Asks filters until one is not NEUTRAL.',
})
export class CompositeFilter extends Filter<typeof compositeFilterOptions> {
  /** The filters, in the order they are asked. */
  get filters(): readonly Filter[] {
    return this.options.filters;
  }

  filter(event: LogEvent): Filter.Result {
    for (const filter of this.options.filters) {
      const result = applyFilter(filter, event);
      if (result === 'ACCEPT' || result === 'DENY') return result;
    }
    return 'NEUTRAL';
  }
}
declareTraits(CompositeFilter, ({ filters }) => {
  const parts = filters.map(traitsOf);
  return {
    reach: Math.max(0, ...parts.map(({ reach }) => reach)),
    isPredictable: parts.every(({ isPredictable }) => isPredictable),
  };
});

function combineFilters(filters: Filter[]): Filter {
  return new CompositeFilter({ filters });
}

/** `added`, after `existing` if there is one. */
export function withFilter(existing: Filter | undefined, added: Filter): Filter {
  return existing ? combineFilters([existing, added]) : added;
}

/** `existing` without `removed`, which may be nested in it. */
export function withoutFilter(existing: Filter | undefined, removed: Filter): Filter | undefined {
  if (existing === removed) return undefined;
  if (!(existing instanceof CompositeFilter)) return existing;
  const rest = existing.filters.flatMap((each) => withoutFilter(each, removed) ?? []);
  if (rest.length === existing.filters.length && rest.every((each, at) => each === existing.filters[at]))
    return existing;
  return rest.length > 1 ? combineFilters(rest) : rest[0];
}

/** The option of everything that a filter can be attached to. */
export const filterOption = option.element(Filter, {
  description: 'Events that it denies go no further. Several act as Filters.',
  combine: combineFilters,
});
