/** Gives the text for a value at `%s`, `%d` and the like, or undefined to leave the placeholder standing. */
export type Convert = (letter: string, value: unknown, show: (value: unknown) => string) => string | undefined;

/** pino's conversions. */
export const convertAsPino: Convert = (letter, value, show) => {
  if (letter === 's') return String(value);
  if (value === undefined) return undefined;
  if (letter === 'd' || letter === 'f') return value === null ? undefined : `${Number(value)}`;
  if (letter === 'i') return value === null ? undefined : `${Math.floor(Number(value))}`;
  if (typeof value === 'function') return value.name || '<anonymous>';
  return typeof value === 'string' ? `'${value}'` : show(value);
};

function isPlaceholder(letter: string | undefined): letter is string {
  switch (letter) {
    case 's':
    case 'd':
    case 'i':
    case 'f':
    case 'o':
    case 'O':
    case 'j':
      return true;
    default:
      return false;
  }
}

/** The arguments of a call, and the index of the first that has not been used. */
export interface Cursor {
  readonly args: readonly unknown[];
  next: number;
  /** The text of a value, with its secrets hidden. */
  show(value: unknown): string;
  /** Whether an object's own `toString` may give away what `show` hides. */
  holdsSecret(value: object): boolean;
}

/** Fills the placeholders in `format` from `cursor`. */
export function printf(format: string, cursor: Cursor, convert: Convert): string {
  const show = (value: unknown): string => cursor.show(value);
  let text = '';
  let from = 0;
  for (let at = format.indexOf('%'); at !== -1; at = format.indexOf('%', at + 1)) {
    const letter = format[at + 1];
    let piece: string | undefined;
    if (letter === '%') {
      piece = '%';
    } else if (isPlaceholder(letter) && cursor.next < cursor.args.length) {
      const value = cursor.args[cursor.next++];
      try {
        const isUnsafe = letter === 's' && typeof value === 'object' && value !== null && cursor.holdsSecret(value);
        piece = convert(isUnsafe ? 'o' : letter, value, show);
      } catch {
        piece = show(value);
      }
    }
    if (piece === undefined) continue;
    text += format.slice(from, at) + piece;
    from = ++at + 1;
  }
  return text + format.slice(from);
}
