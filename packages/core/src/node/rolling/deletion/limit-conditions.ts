import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { NestingCondition } from './nesting-condition';
import { type CandidateFile, PathCondition } from './path-condition';

const category = PathCondition.CATEGORY;

/** The options of `IfLastModified`. */
const age = {
  age: option.duration({ required: true, unit: 'days', description: 'As 30d or PT12H. A bare number is days.' }),
};

/** Accepts files that are at least so old. */
@plugin({ name: 'IfLastModified', category, options: age, description: 'Accepts files that are at least so old.' })
export class IfLastModified extends NestingCondition<typeof age> {
  protected matches({ lastModified }: CandidateFile): boolean {
    return Date.now() - lastModified >= this.options.age;
  }
}

/** The options of `IfAccumulatedFileCount`. */
const count = { exceeds: option.integer({ required: true, min: 0, description: 'The number of files to keep.' }) };

/** Accepts the files that come after so many others. */
@plugin({
  name: 'IfAccumulatedFileCount',
  category,
  options: count,
  description: 'Accepts the files that come after so many others.',
})
export class IfAccumulatedFileCount extends NestingCondition<typeof count> {
  #total = 0;

  protected matches(): boolean {
    return ++this.#total > this.options.exceeds;
  }

  override reset(): void {
    super.reset();
    this.#total = 0;
  }
}

/** The options of `IfAccumulatedFileSize`. */
const size = { exceeds: option.size({ required: true, description: 'The total size of the files to keep.' }) };

/** Accepts the file that takes the total size over a limit, and those after it. */
@plugin({
  name: 'IfAccumulatedFileSize',
  category,
  options: size,
  description: 'Accepts the file that takes the total size over a limit, and those after it.',
})
export class IfAccumulatedFileSize extends NestingCondition<typeof size> {
  #total = 0;

  protected matches(file: CandidateFile): boolean {
    return (this.#total += file.size) > this.options.exceeds;
  }

  override reset(): void {
    super.reset();
    this.#total = 0;
  }
}
