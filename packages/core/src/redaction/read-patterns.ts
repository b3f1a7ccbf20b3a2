// Regular expressions as they come out of a file format's own quoting.
import { compileJavaRegex } from '../regex/java-regex';
import { OptionError } from '../registry/resolve-options';
import { messageOf } from '../values/kinds';

/** Patterns that are valid as they stand, but seldom what was meant. None of these matches a pattern in parentheses. */
const LIKELY_MISTAKES: readonly (readonly [sign: RegExp, advice: string])[] = [
  [/^(["'`])[^"'`]+\1$/, 'matches only text that has these quotes around it'],
  [/^\/[^/]*[\\[{+][^/]*\/$/, 'matches only text that has these slashes around it'],
  [/^\[\s*["'].{2,}["']\s*\]$/, 'is one class of characters, not a list; give each pattern by itself'],
  [
    /^(?!\().*(?:[\]}+*]|\\b)[,;] ?(?:\\[bdw]|\(\?i\)|[\w-]+(?:\[|\\[dw]))/,
    'is one pattern, not a list; give each by itself',
  ],
  [/^(?!\().*\S\s+#\s+\w[\w ]*$/, 'matches only text that has this comment after it'],
  [/^(?!\().*\[\[:[a-z]+:\]\]/, 'has a POSIX class, which is read as single letters; write \\d or \\p{Alpha}'],
];

function compile(source: string): RegExp {
  return compileJavaRegex(source, { global: true });
}

/** Undefined for a guess that is no expression, or that would match anywhere. */
function compileGuess(source: string): RegExp | undefined {
  try {
    const pattern = compile(source);
    return ''.search(pattern) === -1 ? pattern : undefined;
  } catch {
    return undefined;
  }
}

/** Reads `/\d+/i` as `(?i)\d+`, and `\\d` as `\d` for a format such as XML, where a backslash needs no escape. */
function asMeant(line: string): string {
  const [, body = line, flags = ''] = /^\/(.+)\/((?=.{0,2}[gi])[gimsu]{1,4})$/.exec(line) ?? [];
  const isDoubled = /\\\\[bdswDSW]/.test(body) && !body.replaceAll('\\\\', '').includes('\\');
  return flags.replace(/[gu]/g, '').replace(/.+/, '(?$&)') + (isDoubled ? body.replaceAll('\\\\', '\\') : body);
}

function readPattern(given: string, warn: (message: string) => void): RegExp[] {
  if (/(?<!\\)\$\{/.test(given)) throw new Error('it has an unresolved lookup');
  // JSON, and the double quotes of YAML and TOML, turn `\b` into a backspace.
  const written = given.replaceAll('\b', '\\b');
  const isFreeSpacing = /\(\?[a-z]*x/.test(written);
  const lines = written.includes('\n') && !isFreeSpacing ? written.trim().split(/\s*\n\s*/) : [written];
  // A block of text holds a pattern on each line, unless the lines make sense only together.
  const sources = lines.length === 1 || lines.every(compileGuess) ? lines : [written.trim()];
  return sources.flatMap((source) => {
    const advice = LIKELY_MISTAKES.find(([sign]) => sign.test(source))?.[1];
    if (advice) warn(`the pattern ${source} ${advice}. If it is right as it is, put it in parentheses`);
    const meant = asMeant(source);
    return [compile(source), (meant !== source && compileGuess(meant)) || []].flat();
  });
}

/** Throws an `OptionError` for a pattern that cannot be read, and calls `warn` for one that is likely to be a mistake. */
export function readPatterns(items: readonly string[], warn: (message: string) => void): RegExp[] {
  try {
    return items.flatMap((item) => readPattern(item, warn));
  } catch (error) {
    throw new OptionError('patterns', `holds a bad regular expression: ${messageOf(error)}`);
  }
}
