import type { LogEvent } from '../events/log-event';
import { option, type OptionInput } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { StatusLogger } from '../status/status-logger';
import { Filter, type filterOptions } from './filter';
import { declareTraits, predictable } from './traits';

/** The options of `LevelRangeFilter`. */
const levelRangeFilterOptions = {
  minLevel: option.level({ default: 'ERROR', description: 'The most severe level that matches.' }),
  maxLevel: option.level({ default: 'ERROR', description: 'The least severe level that matches.' }),
};

/** Matches the levels from a more severe one to a less severe one. */
@plugin({
  name: 'LevelRangeFilter',
  category: Filter.CATEGORY,
  options: levelRangeFilterOptions,
  description: 'Matches the levels from a more severe one to a less severe one.',
})
export class LevelRangeFilter extends Filter<typeof levelRangeFilterOptions> {
  constructor(given?: OptionInput<typeof filterOptions> & OptionInput<typeof levelRangeFilterOptions>) {
    super(given);
    const { minLevel, maxLevel } = this.options;
    // No warning: Log4j takes an empty range in silence, and its defaults make one of minLevel="WARN" alone.
    if (minLevel.intLevel > maxLevel.intLevel) {
      StatusLogger.debug(
        `LevelRangeFilter matches nothing: minLevel ${minLevel} is less severe than maxLevel ${maxLevel}`,
      );
    }
  }

  filter({ level }: LogEvent): Filter.Result {
    const { minLevel, maxLevel } = this.options;
    return level.isLessSpecificThan(minLevel) && level.isMoreSpecificThan(maxLevel) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(LevelRangeFilter, (filter) => predictable(filter, filter['options'].maxLevel.intLevel));
