import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin';
import { textUnder } from '../values/data-text';
import { Filter } from './filter';
import { declareTraits, stateless } from './traits';

/** The options of `SamplingFilter`. */
const samplingFilterOptions = {
  rate: option.number({ required: true, min: 0, max: 1, description: 'The share that matches, from 0 to 1.' }),
  key: option.string({
    description: 'A ThreadContext key or a field. Events with the same value there all match, or none does.',
  }),
  level: option.level({ default: 'WARN', description: 'The least severe level that always matches.' }),
};

/**
 * A number from 0 to below 1: 32-bit FNV-1a over the UTF-16 code units, and then MurmurHash3's finaliser, without which
 * consecutive ids would fall together. Services on different releases must agree, so this can never change.
 */
function positionOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

/** Matches a share of the events below WARN, and all the others. */
@plugin({
  name: 'SamplingFilter',
  category: Filter.CATEGORY,
  options: samplingFilterOptions,
  description: 'Matches a share of the events below WARN, and all the others.',
})
export class SamplingFilter extends Filter<typeof samplingFilterOptions> {
  /** Chooses by the value under `key`, or at random if there is none. */
  filter(event: LogEvent): Filter.Result {
    const { rate, key, level } = this.options;
    if (event.level.intLevel <= level.intLevel) return this.onMatch;
    const value = key === undefined ? undefined : (textUnder(event.context, key) ?? textUnder(event.fields, key));
    return (value === undefined ? Math.random() : positionOf(value)) < rate ? this.onMatch : this.onMismatch;
  }
}
declareTraits(SamplingFilter, stateless);
