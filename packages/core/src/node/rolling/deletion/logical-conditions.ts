import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { type CandidateFile, PathCondition } from './path-condition';

const category = PathCondition.CATEGORY;

/** The options of `IfAll` and `IfAny`. */
const several = {
  conditions: option.elements(PathCondition, {
    required: true,
    description: 'The conditions, in the order they are asked.',
  }),
};

/** Accepts a file that all its conditions accept. */
@plugin({ name: 'IfAll', category, options: several, description: 'Accepts a file that all its conditions accept.' })
export class IfAll extends PathCondition<typeof several> {
  accept(file: CandidateFile): boolean {
    return this.options.conditions.every((condition) => condition.accept(file));
  }

  override reset(): void {
    for (const condition of this.options.conditions) condition.reset();
  }
}

/** Accepts a file that one of its conditions accepts. */
@plugin({
  name: 'IfAny',
  category,
  options: several,
  description: 'Accepts a file that one of its conditions accepts.',
})
export class IfAny extends IfAll {
  override accept(file: CandidateFile): boolean {
    return this.options.conditions.some((condition) => condition.accept(file));
  }
}

/** The options of `IfNot`. */
const one = {
  condition: option.element(PathCondition, { required: true, description: 'The condition to turn round.' }),
};

/** Accepts a file that its condition does not. */
@plugin({ name: 'IfNot', category, options: one, description: 'Accepts a file that its condition does not.' })
export class IfNot extends PathCondition<typeof one> {
  accept(file: CandidateFile): boolean {
    return !this.options.condition.accept(file);
  }

  override reset(): void {
    this.options.condition.reset();
  }
}
