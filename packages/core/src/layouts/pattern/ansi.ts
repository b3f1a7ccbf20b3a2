import { getEnv, stdoutIsTerminal } from '#platform';
import { didYouMean } from '../../system/suggest';

const RESET = '\x1b[m';
export const COLOURS: readonly string[] = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
// prettier-ignore
const EFFECTS: Readonly<Record<string, number | ''>> = {
  reset: '', normal: 0, bold: 1, bright: 1, dim: 2, faint: 2, italic: 3, underline: 4, blink: 5, reverse: 7, hidden: 8,
  default: 39, fg_default: 39, bg_default: 49,
};
const COLOUR = /^(?:fg_|(bg_))?(?:(bright_)?([a-z]+)|#([\da-f]{6}))$/;

function codeOf(name: string): string | undefined {
  if (Object.hasOwn(EFFECTS, name)) return String(EFFECTS[name]);
  const [, background, bright, colour = '', hex] = COLOUR.exec(name) ?? [];
  const base = background ? 40 : 30;
  if (hex)
    return `${base + 8};2;${hex
      .match(/../g)!
      .map((pair) => parseInt(pair, 16))
      .join(';')}`;
  return COLOURS.includes(colour) ? String(base + (bright ? 60 : 0) + COLOURS.indexOf(colour)) : undefined;
}

/** The escape sequence that starts the named styles, or nothing if there are none. */
export function startOfStyle(names: readonly string[], warn: (message: string) => void): string {
  const codes = names.flatMap((name) => {
    const code = codeOf(name.toLowerCase());
    if (code === undefined) warn(`${name} is not a style${didYouMean(name, [...COLOURS, ...Object.keys(EFFECTS)])}`);
    return code ?? [];
  });
  return codes.length === 0 ? '' : `\x1b[${codes.join(';')}m`;
}

export function paint(start: string, text: string): string {
  return start === '' || text === '' ? text : start + text + RESET;
}

export interface AnsiSettings {
  readonly disableAnsi?: boolean | undefined;
  readonly noConsoleNoAnsi?: boolean | undefined;
}

/** As in Node itself, FORCE_COLOR outranks NO_COLOR. */
export function wantsAnsi({ disableAnsi, noConsoleNoAnsi }: AnsiSettings): boolean {
  const forced = getEnv('FORCE_COLOR');
  if (disableAnsi) return false;
  if (forced !== undefined) return forced !== '0' && forced !== 'false';
  if (getEnv('NO_COLOR')) return false;
  return !noConsoleNoAnsi || (getEnv('TERM') !== 'dumb' && stdoutIsTerminal());
}
