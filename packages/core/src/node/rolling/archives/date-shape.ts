import type { DateToken } from '../../../time/date-pattern';

const TWO_DIGIT_RANGES: Readonly<Record<string, string>> = {
  M: '(?:0[1-9]|1[0-2])',
  L: '(?:0[1-9]|1[0-2])',
  d: '(?:0[1-9]|[12]\\d|3[01])',
  H: '(?:[01]\\d|2[0-3])',
  m: '[0-5]\\d',
  s: '[0-5]\\d',
};
const OFFSET = '(?:Z|[+-][\\d:]{2,5})';
const WORDS: Readonly<Record<string, string>> = {
  G: '(?:AD|BC)',
  a: '[AP]M',
  z: '[A-Z][\\w +:-]*',
  V: '[\\w+:-]+',
  Z: OFFSET,
  X: OFFSET,
  x: OFFSET,
};
const MONTH_NAME = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const DAY_NAME = '(?:Sun|Mon|Tue|Wed|Thu|Fri|Sat)';

/** The source of a regular expression for whatever a field of a date may print. */
export function shapeOf(token: Exclude<DateToken, { literal: string }>): string {
  if ('epoch' in token) return token.epoch === 1 ? '\\d{12,14}' : '\\d{9,11}';
  const { letter, width } = token;
  const name = letter === 'E' ? DAY_NAME : 'ML'.includes(letter) && width > 2 ? MONTH_NAME : undefined;
  if (name) return width > 3 ? `${name}[a-z]*` : name;
  if ('yY'.includes(letter)) return `\\d{${width === 2 ? 2 : Math.max(width, 4)}}`;
  const range = width === 2 ? TWO_DIGIT_RANGES[letter] : undefined;
  return WORDS[letter] ?? range ?? `\\d{${width},${Math.max(width, 'DS'.includes(letter) ? 3 : 2)}}`;
}
