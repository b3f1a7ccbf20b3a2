import type { Cursor } from './cursor';
import { shorthandClass } from './named-classes';

// A translation never has the `m` or `s` flag, so its own ^ and $ are always the ends of the text.

const OTHER_BREAKS = '\\x85\\u2028\\u2029';
/** A line break that does not start between CR and LF. */
const BREAK = `(?:\\r\\n|[\\r${OTHER_BREAKS}]|(?<!\\r)\\n)`;

function lineStart(isUnix: boolean): string {
  return isUnix ? '(?<![^\\n])(?!$)' : `(?<![^\\n\\r${OTHER_BREAKS}])(?!$|(?<=\\r)\\n)`;
}

function wordBoundary(flags: ReadonlySet<string>, isWanted: boolean): string {
  if (!flags.has('U')) return isWanted ? '\\b' : '\\B';
  const word = shorthandClass('w', flags)!.pattern;
  return `(?${isWanted ? '=' : '!'}(?<=${word})(?!${word})|(?<!${word})${word})`;
}

/** Reads an anchor, if one comes next. */
export function readAnchor(cursor: Cursor): string | undefined {
  const { flags } = cursor;
  const lineBreak = flags.has('d') ? '\\n' : BREAK;
  const lastLineEnd = `(?=${lineBreak}?$)`;
  if (cursor.take('^')) return flags.has('m') ? lineStart(flags.has('d')) : '^';
  if (cursor.take('$')) return flags.has('m') ? `(?=${lineBreak}|$)` : lastLineEnd;
  if (cursor.take('\\A')) return '^';
  if (cursor.take('\\Z')) return lastLineEnd;
  if (cursor.take('\\z')) return '$';
  if (cursor.sees('\\b{g}')) throw new Error('\\b{g} is not supported');
  if (cursor.take('\\b')) return wordBoundary(flags, true);
  return cursor.take('\\B') ? wordBoundary(flags, false) : undefined;
}

/** Reads `.` or `\R`, if one comes next. */
export function readLineAtom(cursor: Cursor): string | undefined {
  if (cursor.take('\\R')) return `(?:\\r\\n|[\\n-\\r${OTHER_BREAKS}])`;
  if (!cursor.take('.')) return undefined;
  return cursor.flags.has('s') ? '[^]' : cursor.flags.has('d') ? '[^\\n]' : `[^\\n\\r${OTHER_BREAKS}]`;
}
