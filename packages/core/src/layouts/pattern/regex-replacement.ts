import { lazy } from '#lazy';
import type { LogEvent } from '../../events/log-event';

type TextCompiler = (text: string, guard: (value: string) => string) => (event: LogEvent) => string;

const REFERENCE = /\\(.)|\$(\d+)|\$\{([A-Za-z][A-Za-z\d]*)\}|\$/gs;

/** Rewrites a Java replacement, with its `$0`, `${name}` and backslashes, for `String.replace`. */
function translate(replacement: string, groupCount: number, names: object): string {
  return replacement.replace(REFERENCE, (text, escaped?: string, digits?: string, name?: string) => {
    if (name !== undefined && name in names) return `$<${name}>`;
    if (digits === undefined) return (escaped ?? text).replace('$', '$$$$');
    const length = digits.length > 1 && Number(digits.slice(0, 2)) <= groupCount ? 2 : 1;
    const group = Number(digits.slice(0, length));
    if (group > groupCount) throw new Error(`the replacement refers to group ${group}, which the regex does not have`);
    return (group === 0 ? '$&' : `$${String(group).padStart(2, '0')}`) + digits.slice(length);
  });
}

/** Java's `replaceAll`, with lookups in the replacement. Throws on a bad regex or group. */
export function compileReplacement(
  source: string,
  replacement: string,
  compileText: TextCompiler,
): (text: string, event: LogEvent) => string {
  const regex = lazy.regex.compileJavaRegex(source, { global: true });
  // The empty alternative always matches, and the match reveals the groups.
  const { length, groups = {} } = lazy.regex.compileJavaRegex(`|${source}`).exec('')!;
  const fixed = translate(replacement, length - 1, groups);
  if (!/\$\{[^}]*:/.test(replacement)) return (text) => text.replace(regex, fixed);
  const expand = compileText(replacement, (value) => value.replace(/[\\$]/g, '\\$&'));
  return (text, event) => text.replace(regex, translate(expand(event), length - 1, groups));
}
