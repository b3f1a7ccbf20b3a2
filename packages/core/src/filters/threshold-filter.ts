import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { declareTraits, predictable } from './traits';

/** The options of `ThresholdFilter`. */
const thresholdFilterOptions = {
  level: option.level({ default: 'ERROR', description: 'The least severe level that matches.' }),
};

/** Matches a level and those above it. */
@plugin({
  name: 'ThresholdFilter',
  category: Filter.CATEGORY,
  options: thresholdFilterOptions,
  description: 'Matches a level and those above it.',
})
export class ThresholdFilter extends Filter<typeof thresholdFilterOptions> {
  filter(event: LogEvent): Filter.Result {
    return event.level.isMoreSpecificThan(this.options.level) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(ThresholdFilter, (filter) => predictable(filter, filter['options'].level.intLevel));
