import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { textUnder } from '../values/data-text';
import { declareTraits, predictable } from './traits';

const threshold = {
  key: option.string({ required: true, description: 'A value of the ThreadContext key.' }),
  value: option.level({ required: true, fromText: true, description: 'The least severe level that matches for it.' }),
};

/** The options of `DynamicThresholdFilter`. */
const dynamicThresholdFilterOptions = {
  key: option.string({ required: true, description: 'The ThreadContext key whose value chooses the threshold.' }),
  defaultThreshold: option.level({ default: 'ERROR', description: 'The threshold for a value that no pair names.' }),
  pairs: option.groups('KeyValuePair', threshold, { description: 'The threshold for one value.' }),
};

/** Matches a level and those above it, chosen by a ThreadContext value. It is NEUTRAL if there is none. */
@plugin({
  name: 'DynamicThresholdFilter',
  category: Filter.CATEGORY,
  options: dynamicThresholdFilterOptions,
  description: 'Matches a level and those above it, chosen by a ThreadContext value. It is NEUTRAL if there is none.',
})
export class DynamicThresholdFilter extends Filter<typeof dynamicThresholdFilterOptions> {
  readonly #thresholds = new Map(this.options.pairs.map(({ key, value }) => [key, value]));

  filter(event: LogEvent): Filter.Result {
    const value = textUnder(event.context, this.options.key);
    if (value === undefined) return 'NEUTRAL';
    const level = this.#thresholds.get(value) ?? this.options.defaultThreshold;
    return event.level.isMoreSpecificThan(level) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(DynamicThresholdFilter, (filter) => {
  const { defaultThreshold, pairs } = filter['options'];
  return predictable(
    filter,
    pairs.reduce((last, { value }) => Math.max(last, value.intLevel), defaultThreshold.intLevel),
  );
});
