import { declareOptions } from '../../../registry/component';
import { option, type OptionSchema } from '../../../registry/option';
import { type CandidateFile, PathCondition } from './path-condition';

/** The options of a condition that may hold others. */
export const nestingOptions = {
  conditions: option.elements(PathCondition, {
    description: 'Further conditions, which see only the files that this one accepts, and must accept them too.',
  }),
};

/** A test of its own, followed by any conditions nested in it. */
export abstract class NestingCondition<Own extends OptionSchema> extends PathCondition<Own & typeof nestingOptions> {
  readonly #nested: readonly PathCondition[] = this.options.conditions;

  /** Its own test, which comes before the nested conditions. */
  protected abstract matches(file: CandidateFile): boolean;

  accept(file: CandidateFile): boolean {
    return this.matches(file) && this.#nested.every((condition) => condition.accept(file));
  }

  override reset(): void {
    for (const condition of this.#nested) condition.reset();
  }
}
declareOptions(NestingCondition, nestingOptions);
