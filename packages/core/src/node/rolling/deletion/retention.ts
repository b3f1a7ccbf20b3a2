import fs = require('node:fs');
import { dirname } from 'node:path';
import { parseDuration } from '../../../registry/coercion';
import { OptionError } from '../../../registry/resolve-options';
import type { Archives } from '../archives/archives';
import type { PatternMatch } from '../archives/file-pattern';
import { removeFile } from '../archives/folder';
import { byName } from './path-sorter';

/** The limits on all of a log's archives together. */
export interface Retention {
  readonly count: number;
  readonly age: number;
  readonly size: number;
}

type Archive = PatternMatch & { readonly size: number; readonly modified: number };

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

/** Periods by their last change, and within one by index, which is right even when the times are equal. */
function newestFirst(archives: Archives): Archive[] {
  const files = archives.list().flatMap((match) => {
    const stats = fs.statSync(match.path, { throwIfNoEntry: false });
    return stats ? { ...match, size: stats.size, modified: Math.round(stats.mtimeMs) } : [];
  });
  const ends = new Map<string, number>();
  for (const { period, modified } of files) ends.set(period, Math.max(modified, ends.get(period) ?? -Infinity));
  const direction = archives.strategy.newestFirst && archives.pattern.hasIndex ? 1 : -1;
  return files.sort(
    (a, b) =>
      ends.get(b.period)! - ends.get(a.period)! || byName(b.period, a.period) || direction * (a.index - b.index),
  );
}

function removeEmptyFolders(from: string, upTo: string): void {
  try {
    for (let folder = from; folder.length > upTo.length; folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // It is not empty.
  }
}

/** The caller holds the lock. With `willShrink`, archives that wait to be compressed count as taking no room. */
export function applyRetention(archives: Archives, retention: Retention, willShrink: boolean): void {
  const now = Date.now();
  const seen = new Set<string>();
  let total = 0;
  for (const { path, period, index, isCompressed, size, modified } of newestFirst(archives)) {
    seen.add(`${index} ${period}`);
    if (isCompressed || !archives.pattern.extension || !willShrink) total += size;
    if (seen.size <= retention.count && total <= retention.size && now - modified <= retention.age) continue;
    removeFile(path);
    removeEmptyFolders(dirname(path), archives.pattern.folder);
  }
}
