import fs = require('node:fs');
import { isLive } from '../../file/log-file';
import type { FilePattern, PatternMatch } from './file-pattern';
import { LIVE_AFTER_STOP } from './folder';
import type { Claims } from '../../file/sharing/claims';
import type { Steps } from '../../file/steps';
import { type RolloverStrategy, settingsOf, type StrategySettings } from '../strategies/rollover-strategy';
import { Series } from './series';

/** One log's archives, as its strategy numbers them. Whoever changes them holds the lock. */
export class Archives {
  readonly pattern: FilePattern;
  readonly strategy: RolloverStrategy;
  readonly settings: StrategySettings;
  /** Whether this appender has made an archive. */
  hasRolled = false;
  readonly #claims: Claims;
  readonly #hasRetention: boolean;

  constructor(pattern: FilePattern, strategy: RolloverStrategy, claims: Claims, hasRetention: boolean) {
    this.settings = settingsOf(strategy);
    this.#claims = claims;
    this.pattern = pattern;
    this.strategy = strategy;
    this.#hasRetention = hasRetention;
  }

  /** All of them, without the files that are still written to, whose names may fit the pattern too. */
  *list(): Steps<PatternMatch[]> {
    const { writesDirectly } = this.strategy;
    const found = yield* this.pattern.findInSteps(undefined, this.#claims.isShared);
    const current = writesDirectly ? this.#unfinished(Date.now()) : undefined;
    return found.filter(({ path }) => !isLive(path, writesDirectly ? 0 : LIVE_AFTER_STOP) && path !== current);
  }

  /** Whether the file at `path` is an archive or a live file. */
  isOwn(path: string): boolean {
    return isLive(path, LIVE_AFTER_STOP) || this.#find().some((match) => match.path === path);
  }

  /** The archives of `time`. It stays true only while the caller holds the lock. */
  seriesOf(time: number): Series {
    const files = (): PatternMatch[] =>
      this.strategy.writesDirectly ? this.#find(time) : this.#find(time).filter(({ path }) => !isLive(path, 0));
    return new Series(this.pattern, time, files, this.#hasRetention);
  }

  /** Makes the file at `path` the newest of `series`. Returns its new path; the caller must then `settle`. */
  add(path: string, series: Series): string {
    return series.add(path, this.#nextIndex(series));
  }

  /** Lets the strategy renumber and remove archives. */
  settle(series: Series): void {
    this.hasRolled = true;
    if (this.pattern.hasIndex || this.strategy.writesDirectly) this.strategy.settle(series);
  }

  /** The file to write to directly: the newest of `time`, unless that is compressed or is the one being left. */
  directPath(time: number, leaving?: string): string {
    const unfinished = this.#unfinished(time);
    if (unfinished !== undefined && unfinished !== leaving) return unfinished;
    return this.pattern.format(time, this.#nextIndex(this.seriesOf(time)));
  }

  #unfinished(time: number): string | undefined {
    const files = this.#find(time);
    const top = files.reduce((highest, { index }) => Math.max(highest, index), 0);
    const newest = files.filter(({ index }) => index === top);
    return newest.some(({ isCompressed }) => isCompressed) ? undefined : newest[0]?.path;
  }

  #nextIndex(series: Series): number {
    if (this.pattern.hasIndex) {
      const index = this.strategy.nextIndex(series);
      if (series.indexes.includes(index)) throw new Error(`the strategy chose the index ${index}, which is taken`);
      return index;
    }
    // The live file itself may have the first name, as when app.log is archived as app.log.gz.
    const index = (series.indexes.at(-1) ?? -1) + 1;
    return fs.statSync(series.pathOf(index), { throwIfNoEntry: false })?.isFile() ? index + 1 : index;
  }

  #find(time?: number): PatternMatch[] {
    return this.pattern.find(time, this.#claims.isShared);
  }
}
