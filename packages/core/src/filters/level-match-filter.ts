import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { declareTraits, predictable } from './traits';

/** The options of `LevelMatchFilter`. */
const levelMatchFilterOptions = { level: option.level({ default: 'ERROR', description: 'The level that matches.' }) };

/** Matches exactly one level. */
@plugin({
  name: 'LevelMatchFilter',
  category: Filter.CATEGORY,
  options: levelMatchFilterOptions,
  description: 'Matches exactly one level.',
})
export class LevelMatchFilter extends Filter<typeof levelMatchFilterOptions> {
  filter(event: LogEvent): Filter.Result {
    return event.level === this.options.level ? this.onMatch : this.onMismatch;
  }
}
declareTraits(LevelMatchFilter, (filter) => predictable(filter, filter['options'].level.intLevel));
