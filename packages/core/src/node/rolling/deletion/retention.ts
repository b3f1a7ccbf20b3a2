import fs = require('node:fs');
import { parseDuration } from '../../../registry/coercion';
import { OptionError } from '../../../registry/resolve-options';
import type { Archives } from '../archives/archives';
import type { PatternMatch } from '../archives/file-pattern';
import { sortInSteps, type Steps } from '../../file/steps';
import { byName } from './path-sorter';
import { type ChosenFile, chosenFile } from './removal';

/** The limits on all of a log's archives together. */
export interface Retention {
  readonly count: number;
  readonly age: number;
  readonly size: number;
}

interface Archive extends ChosenFile {
  readonly match: PatternMatch;
  readonly size: number;
}

/** The archives that differ only in their index. */
interface Period {
  readonly name: string;
  readonly files: Archive[];
  lastChange: number;
}

/** What the appender's short forms ask for, if anything. */
export function retentionOf(keep: string | undefined, maxTotalSize: number | undefined): Retention | undefined {
  const text = keep?.trim();
  if (!text && maxTotalSize === undefined) return undefined;
  const unlimited = { count: Infinity, age: Infinity, size: maxTotalSize ?? Infinity };
  if (!text) return unlimited;
  if (/^\d+$/.test(text)) return { ...unlimited, count: Number(text) };
  const refusal = new OptionError(
    'keep',
    `must be a number of archives such as 10, or an age such as 30d, not "${keep}"`,
  );
  // 1.5 is no count, and whoever writes 6M means months or megabytes, not minutes.
  if (/^[\d.]+\s*M?$/.test(text)) throw refusal;
  try {
    return { ...unlimited, age: parseDuration(text) };
  } catch {
    throw refusal;
  }
}

/** The newest first, by their last change. */
function* periodsOf(archives: Archives): Steps<Period[]> {
  const periods = new Map<string, Period>();
  const inodes = new Set<number>();
  for (const match of yield* archives.list()) {
    yield;
    const stats = fs.lstatSync(match.path, { throwIfNoEntry: false });
    // A rollover that renumbers the archives meanwhile can show one under two names.
    if (!stats || (stats.nlink === 1 && inodes.has(stats.ino))) continue;
    inodes.add(stats.ino);
    const period = periods.get(match.period) ?? { name: match.period, files: [], lastChange: -Infinity };
    periods.set(match.period, period);
    period.files.push({ match, size: stats.size, ...chosenFile(match.path, stats) });
    period.lastChange = Math.max(period.lastChange, Math.round(stats.mtimeMs));
  }
  return yield* sortInSteps([...periods.values()], (a, b) => b.lastChange - a.lastChange || byName(b.name, a.name));
}

/**
 * The archives that are beyond the limits, the oldest first. One that is still to be compressed takes no room, as its
 * size is not known yet. The newest is never too large, nor too old if this appender has made it, as it may have after a
 * quiet month or a jump of the clock.
 */
export function* beyondRetention(archives: Archives, retention: Retention): Steps<ChosenFile[]> {
  const { pattern, strategy } = archives;
  const direction = strategy.newestFirst && pattern.hasIndex ? 1 : -1;
  const now = Date.now();
  const chosen: ChosenFile[] = [];
  let [count, total] = [0, 0];
  for (const { files } of yield* periodsOf(archives)) {
    let previous: number | undefined;
    // Within a period the index decides, which is right even when the times are equal.
    for (const file of yield* sortInSteps(files, (a, b) => direction * (a.match.index - b.match.index))) {
      yield;
      if (file.match.index !== previous) count++;
      previous = file.match.index;
      if (file.match.isCompressed || !pattern.extension) total += file.size;
      const isTooOld = now - Math.round(file.changed) > retention.age && !(count === 1 && archives.hasRolled);
      if (count > retention.count || isTooOld || (count > 1 && total > retention.size)) chosen.push(file);
    }
  }
  return chosen.reverse();
}
