import type { LogEvent } from '../events/log-event';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { compilePairs, pairOptions } from './pair-matching';
import { declareTraits, stateless } from './traits';

/** Matches an event's fields. It is NEUTRAL about an event that has none. */
@plugin({
  name: 'MapFilter',
  category: Filter.CATEGORY,
  options: pairOptions,
  description: "Matches an event's fields. It is NEUTRAL about an event that has none.",
})
export class MapFilter extends Filter<typeof pairOptions> {
  readonly #matches = compilePairs(this.options);

  filter({ fields }: LogEvent): Filter.Result {
    if (this.#matches(fields)) return this.onMatch;
    // Log4j's filter is NEUTRAL too when the message is not a MapMessage.
    return Object.keys(fields).length === 0 ? 'NEUTRAL' : this.onMismatch;
  }
}
declareTraits(MapFilter, stateless);
