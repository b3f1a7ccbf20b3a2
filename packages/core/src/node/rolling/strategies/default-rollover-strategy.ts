import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import { type ArchiveSeries, RolloverStrategy, type strategyOptions } from './rollover-strategy';

const DEFAULT_MAX = 7;

/** The options of `DefaultRolloverStrategy`. */
const defaultRolloverStrategyOptions = {
  min: option.integer({ default: 1, min: 0, description: 'The lowest index.' }),
  max: option.integer({
    min: 0,
    description: 'The highest index. The default is 7, or none if the appender has keep or maxTotalSize.',
  }),
  fileIndex: option.choice(['max', 'min', 'nomax'], {
    default: 'max',
    description: 'Whether the newest archive has the highest or the lowest index; nomax counts up and deletes nothing.',
  }),
};

/** The first index from `start` on that is not taken. `indexes` ascend. */
function firstFree(indexes: readonly number[], start: number): number {
  let index = start;
  for (let at = indexes.indexOf(start); indexes[at] === index; at++) index++;
  return index;
}

/** Renames the file to an archive, and keeps a window of indexes for each date. */
@plugin({
  name: 'DefaultRolloverStrategy',
  category: RolloverStrategy.CATEGORY,
  options: defaultRolloverStrategyOptions,
  description: 'Renames the file to an archive, and keeps a window of indexes for each date.',
})
export class DefaultRolloverStrategy extends RolloverStrategy<typeof defaultRolloverStrategyOptions> {
  override readonly newestFirst: boolean = this.options.fileIndex === 'min';

  constructor(given?: OptionInput<typeof strategyOptions> & OptionInput<typeof defaultRolloverStrategyOptions>) {
    super(given);
    const { min, max, fileIndex } = this.options;
    if (fileIndex !== 'nomax' && max !== undefined && max < min)
      throw new OptionError('max', `must be at least min, which is ${min}`);
  }

  nextIndex(series: ArchiveSeries): number {
    const { min } = this.options;
    if (!this.newestFirst) return (series.indexes.findLast(this.#isOwn(series)) ?? min - 1) + 1;
    for (let free = firstFree(series.indexes, min); free > min; free--) series.move(free - 1, free);
    return min;
  }

  override settle(series: ArchiveSeries): void {
    const max = this.#max(series);
    if ((series.indexes.at(-1) ?? 0) <= max) return;
    const own = series.indexes.filter(this.#isOwn(series));
    if (this.newestFirst) return own.filter((index) => index > max).forEach((index) => series.remove(index));
    // Oldest first, so that the archives are in order wherever a crash stops this.
    for (const [rank, index] of own.entries()) {
      const target = Math.min(index, max - (own.length - 1 - rank));
      if (target < this.options.min) series.remove(index);
      else if (target < index) series.move(index, target);
    }
  }

  #max({ hasRetention }: ArchiveSeries): number {
    const { min, max, fileIndex } = this.options;
    return fileIndex === 'nomax' ? Infinity : (max ?? (hasRetention ? Infinity : Math.max(DEFAULT_MAX, min)));
  }

  /** The window, and what follows it without a gap. A stray app-2024.log is not an archive of app-%i.log. */
  #isOwn(series: ArchiveSeries): (index: number) => boolean {
    const end = firstFree(series.indexes, this.#max(series) + 1);
    return (index) => index >= this.options.min && index < end;
  }
}
