import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { declareTraits, predictable } from './traits';

/** The options of `MarkerFilter`. */
const markerFilterOptions = { marker: option.string({ required: true, description: 'The name of the marker.' }) };

/** Matches a marker and its descendants. */
@plugin({
  name: 'MarkerFilter',
  category: Filter.CATEGORY,
  options: markerFilterOptions,
  description: 'Matches a marker and its descendants.',
})
export class MarkerFilter extends Filter<typeof markerFilterOptions> {
  filter(event: LogEvent): Filter.Result {
    return event.marker?.isInstanceOf(this.options.marker) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(MarkerFilter, predictable);
