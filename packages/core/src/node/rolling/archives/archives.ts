import fs = require('node:fs');
import { livePaths } from '../../file/log-file';
import type { ArchiveSeries, RolloverStrategy } from '../strategies/rollover-strategy';
import type { FilePattern, PatternMatch } from './file-pattern';
import { LIVE_AFTER_STOP, moveFile, removeFile } from './folder';

/** One log's archives, as its strategy numbers them. Whoever changes them holds the lock. */
export class Archives {
  readonly pattern: FilePattern;
  readonly strategy: RolloverStrategy;
  readonly #hasRetention: boolean;

  constructor(pattern: FilePattern, strategy: RolloverStrategy, hasRetention: boolean) {
    this.pattern = pattern;
    this.strategy = strategy;
    this.#hasRetention = hasRetention;
  }

  /** All of them, without the files that are still written to, whose names may fit the pattern too. */
  list(): PatternMatch[] {
    const { writesDirectly } = this.strategy;
    const live = livePaths(writesDirectly ? 0 : LIVE_AFTER_STOP);
    const current = writesDirectly ? this.#unfinished(Date.now()) : undefined;
    return this.pattern.find().filter(({ path }) => !live.has(path) && path !== current);
  }

  /** Whether the file at `path` is an archive or a live file. */
  isOwn(path: string): boolean {
    return livePaths(LIVE_AFTER_STOP).has(path) || this.pattern.find().some((match) => match.path === path);
  }

  /** Makes the file at `path` the newest archive of `time`. Returns its new path; the caller owes a `settle`. */
  add(path: string, time: number): string {
    const target = this.#nextPath(time);
    moveFile(path, target);
    return target;
  }

  settle(time: number): void {
    if (this.pattern.hasIndex || this.strategy.writesDirectly) this.strategy.settle(this.#series(time));
  }

  /** The file to write to directly: the newest of `time`, unless that is compressed or is the one being left. */
  directPath(time: number, leaving?: string): string {
    const unfinished = this.#unfinished(time);
    return unfinished !== undefined && unfinished !== leaving ? unfinished : this.#nextPath(time);
  }

  #unfinished(time: number): string | undefined {
    const files = this.pattern.find(time);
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

  #series(time: number): ArchiveSeries {
    const { pattern } = this;
    const live = this.strategy.writesDirectly ? undefined : livePaths(0);
    // An archive has both its forms for a moment, and after a crash until the next start-up.
    const extensions = new Map<number, string[]>();
    for (const { path, index, isCompressed } of pattern.find(time)) {
      if (live?.has(path)) continue;
      extensions.set(index, [...(extensions.get(index) ?? []), isCompressed ? pattern.extension : '']);
    }
    return {
      hasRetention: this.#hasRetention,
      get indexes() {
        return [...extensions.keys()].sort((a, b) => a - b);
      },
      move(from, to) {
        if (extensions.has(to)) throw new Error(`the index ${to} is taken`);
        const forms = extensions.get(from) ?? [];
        for (const form of forms) moveFile(pattern.format(time, from) + form, pattern.format(time, to) + form);
        if (extensions.delete(from)) extensions.set(to, forms);
      },
      remove(index) {
        for (const form of extensions.get(index) ?? []) removeFile(pattern.format(time, index) + form);
        extensions.delete(index);
      },
    };
  }
}
