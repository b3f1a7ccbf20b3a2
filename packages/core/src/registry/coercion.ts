import { Level } from '../events/level';
import { didYouMean } from '../system/suggest';

// Each parser accepts what a file can say, and also what it returns. It throws an Error that completes
// the sentence "<option> ...".

const LONGEST_QUOTE = 200;
const BYTES_PER: Readonly<Record<string, number>> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };
/** The length of each unit. */
const MILLISECONDS_PER = { milliseconds: 1, seconds: 1e3, minutes: 6e4, hours: 36e5, days: 864e5, weeks: 6048e5 };
const UNIT_SPELLINGS: readonly (readonly [RegExp, TimeUnit])[] = [
  [/^(ms|millis?|milliseconds?)$/, 'milliseconds'],
  [/^(s|secs?|seconds?)$/, 'seconds'],
  [/^(m|mins?|minutes?)$/, 'minutes'],
  [/^(h|hrs?|hours?)$/, 'hours'],
  [/^(d|days?)$/, 'days'],
  [/^(w|weeks?)$/, 'weeks'],
];

/** The unit of a duration that is given as a bare number. */
export type TimeUnit = keyof typeof MILLISECONDS_PER;

/** The bounds of a number. */
export interface Range {
  /** The least that is accepted. */
  readonly min?: number;
  /** The most that is accepted. */
  readonly max?: number;
}

function refuse(expected: string, value: unknown, hint = ''): never {
  if (typeof value === 'object' || typeof value === 'function') throw new Error(`must be ${expected}, not an object`);
  const text = String(value);
  // Never a part of it: a secret is masked only where it stands whole.
  const shown = text.length > LONGEST_QUOTE ? `a text of ${text.length} characters` : `"${text}"`;
  throw new Error(`must be ${expected}, not ${shown}${text.includes('${') ? '; the lookup has no value' : hint}`);
}

export function parseString(value: unknown): string {
  if (typeof value === 'string') return value;
  const isScalar = typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint';
  return isScalar || value instanceof Level || value instanceof URL ? String(value) : refuse('text', value);
}

function wordOf(value: unknown, expected: string): string {
  return typeof value === 'object' ? refuse(expected, value) : String(value).trim().toLowerCase();
}

export function parseBoolean(value: unknown): boolean {
  const word = wordOf(value, 'true or false');
  return word === 'true' || word === 'false' ? word === 'true' : refuse('true or false', value);
}

function within(number: number, { min = -Infinity, max = Infinity }: Range, value: unknown): number {
  if (number < min) refuse(`at least ${min}`, value);
  return number > max ? refuse(`at most ${max}`, value) : number;
}

export function parseNumber(value: unknown, range: Range): number {
  const word = wordOf(value, 'a number');
  return word && Number.isFinite(Number(word)) ? within(Number(word), range, value) : refuse('a number', value);
}

export function parseInteger(value: unknown, range: Range): number {
  const word = wordOf(value, 'a whole number');
  const isWhole = /^[+-]?\d+$/.test(word) && Number.isFinite(Number(word));
  return isWhole ? within(Number(word), range, value) : refuse('a whole number', value);
}

/** Bytes. As in Log4j, a kilobyte is 1024 of them. */
export function parseSize(value: unknown, range: Range = {}): number {
  const expected = 'a size such as 100MB';
  // Commas only between groups of three digits: Log4j would read a German "1,5 MB" as 15 MB.
  const word = wordOf(value, expected).replace(/^[1-9]\d{0,2}(,\d{3})+(?!\d)/, (digits) => digits.replaceAll(',', ''));
  const match = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])i?)?b?$/.exec(word) ?? refuse(expected, value);
  return within(Math.floor(Number(match[1]) * BYTES_PER[match[2] ?? '']!), range, value);
}

/** Milliseconds, from `30d`, `1h30m`, `2 seconds` or ISO 8601's `PT20M`. A bare number is in `unit`. */
export function parseDuration(value: unknown, unit: TimeUnit = 'milliseconds', range: Range = {}): number {
  const expected = 'a duration such as 30s, 12h or 7d';
  const word = wordOf(value, expected);
  if (/^\d+(\.\d+)?$/.test(word)) return within(Number(word) * MILLISECONDS_PER[unit], range, value);
  // Before the T of ISO 8601 an M means months, which have no fixed length.
  if (/^p[^t]*m/.test(word)) refuse(expected, value);
  let rest = word.replace(/^p/, '').replace(/(^|d)t(?=\d)/, '$1');
  let total = 0;
  do {
    const [part, amount, spelling] = /^(\d+(?:\.\d+)?)\s*([a-z]+)\s*/.exec(rest) ?? refuse(expected, value);
    const [, partUnit] = UNIT_SPELLINGS.find(([spellings]) => spellings.test(spelling!)) ?? refuse(expected, value);
    total += Number(amount) * MILLISECONDS_PER[partUnit];
    rest = rest.slice(part.length);
  } while (rest);
  return within(total, range, value);
}

export function parseLevel(value: unknown): Level {
  if (value instanceof Level) return value;
  // Not `Level.getLevel`, which answers an unknown name by reading the configuration.
  const levels = Level.values();
  const key = wordOf(value, 'a level').toUpperCase();
  const level = levels.find(({ name }) => name === key);
  if (level) return level;
  const names = levels.map(({ name }) => name);
  const word = String(value).trim();
  const meant = names.find((name) => word.toUpperCase().startsWith(name)) ?? word;
  return refuse('a level', value, didYouMean(meant, names) || `; the levels are ${names.join(', ')}`);
}

export function parseChoice<Choice extends string>(value: unknown, choices: readonly Choice[]): Choice {
  const expected = `one of ${choices.join(', ')}`;
  const word = wordOf(value, expected);
  return choices.find((choice) => choice.toLowerCase() === word) ?? refuse(expected, value, didYouMean(word, choices));
}

export function parseList(value: unknown, separator: string | null): string[] {
  return [value]
    .flat()
    .map(parseString)
    .flatMap((item) => (separator === null ? [item] : item.split(separator).map((part) => part.trim())))
    .filter(Boolean);
}

/** An object, or JSON text of one. The error does not quote the text, which may hold secrets. */
export function parseJsonObject(value: unknown): object {
  try {
    if (typeof value === 'string') value = JSON.parse(value);
  } catch {
    // It stays text, which is refused below.
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw new Error('must be an object, or the JSON text of one');
}
