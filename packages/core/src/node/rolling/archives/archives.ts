import fs = require('node:fs');
import { isLive } from '../../file/log-file';
import type { FilePattern, PatternMatch } from './file-pattern';
import { LIVE_AFTER_STOP, moveFile } from './folder';
import type { Claims } from '../../file/sharing/claims';
import type { Steps } from '../steps';
import { type RolloverStrategy, settingsOf, type StrategySettings } from '../strategies/rollover-strategy';
import { Series } from './series';

/** One log's archives, as its strategy numbers them. Whoever changes them holds the lock. */
export class Archives {
  readonly pattern: FilePattern;
  readonly strategy: RolloverStrategy;
  readonly settings: StrategySettings;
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

  /** Makes the file at `path` the newest archive of `time`. Returns its new path; the caller must then `settle`. */
  add(path: string, time: number): string {
    const target = this.#nextPath(time);
    moveFile(path, target);
    return target;
  }

  /** Lets the strategy renumber and remove the archives of `time`. */
  settle(time: number): void {
    if (this.pattern.hasIndex || this.strategy.writesDirectly) this.strategy.settle(this.#series(time));
  }

  /** The file to write to directly: the newest of `time`, unless that is compressed or is the one being left. */
  directPath(time: number, leaving?: string): string {
    const unfinished = this.#unfinished(time);
    return unfinished !== undefined && unfinished !== leaving ? unfinished : this.#nextPath(time);
  }

  #unfinished(time: number): string | undefined {
    const files = this.#find(time);
    const top = files.reduce((highest, { index }) => Math.max(highest, index), 0);
    const newest = files.filter(({ index }) => index === top);
    return newest.some(({ isCompressed }) => isCompressed) ? undefined : newest[0]?.path;
  }

  #nextPath(time: number): string {
    const { pattern } = this;
    const series = this.#series(time);
    if (pattern.hasIndex) {
      const index = this.strategy.nextIndex(series);
      if (series.indexes.includes(index)) throw new Error(`the strategy chose the index ${index}, which is taken`);
      return pattern.format(time, index);
    }
    // The live file itself may have the first name, as when app.log is archived as app.log.gz.
    const index = (series.indexes.at(-1) ?? -1) + 1;
    const path = pattern.format(time, index);
    return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? pattern.format(time, index + 1) : path;
  }

  #find(time?: number): PatternMatch[] {
    return this.pattern.find(time, this.#claims.isShared);
  }

  #series(time: number): Series {
    const files = (): PatternMatch[] =>
      this.strategy.writesDirectly ? this.#find(time) : this.#find(time).filter(({ path }) => !isLive(path, 0));
    return new Series(this.pattern, time, files, this.#hasRetention);
  }
}
