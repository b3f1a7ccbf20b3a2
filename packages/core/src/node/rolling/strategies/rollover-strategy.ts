import { Component, declareOptions, optionValuesOf } from '../../../registry/component';
import { type NoOptions, option, type OptionSchema, type OptionValues } from '../../../registry/option';
import { RolloverAction } from '../deletion/rollover-action';

/** The archives whose names differ only in `%i`. Nobody else changes them while a strategy is being called. */
export interface ArchiveSeries {
  /** The indexes that are taken, in ascending order. */
  readonly indexes: readonly number[];
  /** Whether the appender's `keep` or `maxTotalSize` says what to delete. */
  readonly hasRetention: boolean;
  /** Gives an archive another index. Throws if that is taken. */
  move(from: number, to: number): void;
  /** Deletes the archive with that index. */
  remove(index: number): void;
}

/** The options that every rollover strategy has. */
export const strategyOptions = {
  compressionLevel: option.integer({
    default: -1,
    min: -1,
    max: 9,
    description: "From 0 (none) to 9 (smallest), for gzip and zip; -1 is zlib's default.",
  }),
  tempCompressedFilePattern: option.path({
    description: 'The name of an archive while it is being compressed. The default is a hidden file beside it.',
  }),
  stopCustomActionsOnError: option.boolean({
    default: true,
    description: 'If true, a failed compression or action stops the actions after it.',
  }),
  actions: option.elements(RolloverAction, { description: 'What to do at start-up and after each rollover.' }),
  PosixViewAttribute: option.unsupported("the appender's filePermissions apply to its archives too"),
};

/** How a RollingFile numbers its archives. `nextIndex` is the one method to write. */
export abstract class RolloverStrategy<Own extends OptionSchema = NoOptions> extends Component<
  Own,
  typeof strategyOptions
> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'RolloverStrategy';

  /** If true, there is no `fileName`: events go straight to a file that has an archive's name. */
  readonly writesDirectly: boolean = false;
  /** Whether a lower index means a newer archive. */
  readonly newestFirst: boolean = false;

  /** Returns a free index for the next file. It may move archives to free one, but should leave removing to `settle`. */
  abstract nextIndex(series: ArchiveSeries): number;

  /** Called once the file has its index, so that a rollover which fails costs no archive. */
  settle(_series: ArchiveSeries): void {}
}
declareOptions(RolloverStrategy, strategyOptions);

/** The options that every strategy has, which the appender acts on. */
export type StrategySettings = OptionValues<typeof strategyOptions>;

/** Reads them as they were given, whatever a subclass has done with `options`. */
export function settingsOf(strategy: RolloverStrategy): StrategySettings {
  return optionValuesOf<NoOptions, typeof strategyOptions>(strategy);
}
