import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { type ArchiveSeries, RolloverStrategy } from './rollover-strategy';

/** The options of `DirectWriteRolloverStrategy`. */
const directWriteRolloverStrategyOptions = {
  maxFiles: option.integer({
    min: 1,
    description: 'The most files to keep for each date, the live one among them. The default is no limit.',
  }),
};

/** Writes straight to the file that filePattern names, and renames nothing. */
@plugin({
  name: 'DirectWriteRolloverStrategy',
  category: RolloverStrategy.CATEGORY,
  options: directWriteRolloverStrategyOptions,
  description: 'Writes straight to the file that filePattern names, and renames nothing.',
})
export class DirectWriteRolloverStrategy extends RolloverStrategy<typeof directWriteRolloverStrategyOptions> {
  override readonly writesDirectly: boolean = true;

  nextIndex({ indexes }: ArchiveSeries): number {
    return (indexes.at(-1) ?? 0) + 1;
  }

  override settle(series: ArchiveSeries): void {
    const { maxFiles = Infinity } = this.options;
    for (const index of series.indexes.slice(0, -maxFiles)) series.remove(index);
  }
}
