import type { LogEvent } from '../events/log-event';
import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';
import { compilePairs, pairOptions } from './pair-matching';
import { declareTraits, predictable } from './traits';

/** Matches ThreadContext values. */
@plugin({
  name: 'ThreadContextMapFilter',
  aliases: ['ContextMapFilter'],
  category: Filter.CATEGORY,
  options: pairOptions,
  description: 'Matches ThreadContext values.',
})
export class ThreadContextMapFilter extends Filter<typeof pairOptions> {
  readonly #matches = compilePairs(this.options);

  filter(event: LogEvent): Filter.Result {
    return this.#matches(event.context) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(ThreadContextMapFilter, predictable);
