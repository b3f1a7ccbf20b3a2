import type { LogEvent } from '../events/log-event';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { declareTraits, predictable } from './traits';

/** Matches an event that has no marker. */
@plugin({ name: 'NoMarkerFilter', category: Filter.CATEGORY, description: 'Matches an event that has no marker.' })
export class NoMarkerFilter extends Filter {
  filter(event: LogEvent): Filter.Result {
    return event.marker === undefined ? this.onMatch : this.onMismatch;
  }
}
declareTraits(NoMarkerFilter, predictable);
