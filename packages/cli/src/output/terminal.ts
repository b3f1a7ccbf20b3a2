const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Styles = Readonly<Record<keyof typeof CODES, (text: string) => string>>;

function wantsColour(stream: { readonly isTTY?: boolean }): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return !['0', 'false'].includes(FORCE_COLOR);
  return !NO_COLOR && stream.isTTY === true && TERM !== 'dumb';
}

/** Functions that colour text, or leave it alone if the stream or the environment wants no colour. */
export function stylesFor(stream: { readonly isTTY?: boolean }): Styles {
  const coloured = wantsColour(stream);
  const entries = Object.entries(CODES).map(([name, code]) => [
    name,
    (text: string) => (coloured && text ? `\x1b[${code}m${text}\x1b[0m` : text),
  ]);
  return Object.fromEntries(entries) as Styles;
}

// Controls other than the tab, line and paragraph separators, and the characters that reorder text.
const UNSAFE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r' };

/** Escapes whatever could start a line or drive a terminal. */
export function harmless(text: string): string {
  return text.replace(
    UNSAFE,
    (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function printJson(value: unknown): void {
  printLines([JSON.stringify(value, undefined, 2)]);
}

/** Lines up cells, which may be coloured, in columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (cell = ''): number => cell.replace(/\x1b\[\d+m/g, '').length;
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  const pad = (cell: string, column: number): string =>
    widths[column] ? cell + ' '.repeat(widths[column] - widthOf(cell) + 2) : '';
  return rows.map((row) => row.map(pad).join('').trimEnd());
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
