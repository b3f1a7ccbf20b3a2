import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { declareTraits, stateless } from './traits';

/** The options of `StringMatchFilter`. */
const stringMatchFilterOptions = {
  text: option.string({ required: true, description: 'The text to find, in this letter case.' }),
};

/** Matches a message that contains some text. */
@plugin({
  name: 'StringMatchFilter',
  category: Filter.CATEGORY,
  options: stringMatchFilterOptions,
  description: 'Matches a message that contains some text.',
})
export class StringMatchFilter extends Filter<typeof stringMatchFilterOptions> {
  filter(event: LogEvent): Filter.Result {
    return event.message.includes(this.options.text) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(StringMatchFilter, stateless);
