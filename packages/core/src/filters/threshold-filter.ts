import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';

const thresholdFilterOptions = {
  level: option.level({ default: 'ERROR', description: 'The least severe level that matches.' }),
};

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
