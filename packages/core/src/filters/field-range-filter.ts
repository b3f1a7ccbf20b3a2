import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin';
import { valueIn } from '../values/data-text';
import { Filter } from './filter';
import { declareTraits, stateless } from './traits';

/** The options of `FieldRangeFilter`. */
const fieldRangeFilterOptions = {
  key: option.string({ required: true, description: 'The field, such as durationMs.' }),
  min: option.number({ description: 'The least number that matches.' }),
  max: option.number({ description: 'The greatest number that matches.' }),
};

/** Matches an event that has a field with a number in a range, such as the line of a slow request. */
@plugin({
  name: 'FieldRangeFilter',
  category: Filter.CATEGORY,
  options: fieldRangeFilterOptions,
  description: 'Matches an event that has a field with a number in a range.',
})
export class FieldRangeFilter extends Filter<typeof fieldRangeFilterOptions> {
  /** An event without such a number does not match. */
  filter(event: LogEvent): Filter.Result {
    const { key, min = -Infinity, max = Infinity } = this.options;
    const value = valueIn(event.fields, key);
    return typeof value === 'number' && value >= min && value <= max ? this.onMatch : this.onMismatch;
  }
}
declareTraits(FieldRangeFilter, stateless);
