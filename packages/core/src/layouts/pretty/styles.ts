const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 };

/** Functions that colour text. Neither black nor white is among them, so that all reads on any background. */
export type Styles = Readonly<Record<keyof typeof CODES, (text: string) => string>>;

const LEVEL_STYLES = new Map<string, readonly (keyof Styles)[]>([
  ['FATAL', ['red', 'bold']],
  ['ERROR', ['red', 'bold']],
  ['WARN', ['yellow', 'bold']],
  ['INFO', ['green']],
  ['DEBUG', ['magenta']],
  ['TRACE', ['dim']],
]);

/** Without `colors`, each style leaves its text as it is. */
export function createStyles(colors: boolean): Styles {
  const entries = Object.entries(CODES).map(([name, code]) => [
    name,
    (text: string) => (colors && text ? `\x1b[${code}m${text}\x1b[0m` : text),
  ]);
  return Object.fromEntries(entries) as Styles;
}

/** A level's name in its colour, and as wide as the longest standard one. */
export function paintLevel(name: string, styles: Styles): string {
  const names = LEVEL_STYLES.get(name) ?? ['bold'];
  return names.reduce((text, style) => styles[style](text), name.padEnd(5));
}
