// A properties file drops a backslash that it has no use for, so `\d{16}` arrives as `d{16}`. Elsewhere that is as Log4j
// has it, but in a redaction pattern it would let secrets through in silence.
import { resemblesRedaction } from '../../configuration/assembly/redaction-request';
import type { ProblemList } from '../../configuration/problems';
import type { Setting } from './properties-settings';

const ESCAPE = /\\(u[\da-fA-F]{4}|[^])/g;
/** Escapes that mean something to the format, and the same or nothing to a regular expression. */
const FORMAT_ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\',
  ':': ':',
  '=': '=',
  '#': '#',
  '!': '!',
  ' ': ' ',
};

function asPattern({ escapedValue }: Setting): string {
  return escapedValue
    .replace(/(?<!\\)\s+$/, '')
    .replace(ESCAPE, (whole, char: string) => FORMAT_ESCAPES[char] ?? whole);
}

/**
 * `settings` with the backslashes kept in each redaction pattern, and in the properties that one looks up. A rule that
 * is lost to a later line with the same key is reported.
 */
export function withPatternsAsWritten(settings: readonly Setting[], problems: ProblemList): Setting[] {
  const typed = settings.filter(({ path, value }) => /^type$/i.test(path.at(-1)!) && resemblesRedaction(value));
  const isRule = ({ path }: Setting): boolean =>
    resemblesRedaction(path[0]!) || typed.some((each) => each.path[0] === path[0]);
  for (const { key, position } of settings.filter((each) => each.isRepeat && isRule(each)))
    problems.warn(`${key} is given twice, and the earlier rules are lost; give them all on one line`, position);
  const patterns = new Set(settings.filter((each) => isRule(each) && /\.pattern/i.test(each.key)));
  // The set grows as it is read, so a property that looks up another is followed too.
  for (const { value } of patterns) {
    for (const each of settings) {
      const isProperty = /^property$/i.test(each.path[0]!);
      if (isProperty && value.includes(`\${${each.path.slice(1).join('.')}}`)) patterns.add(each);
    }
  }
  return settings.map((each) => (patterns.has(each) ? { ...each, value: asPattern(each) } : each));
}
