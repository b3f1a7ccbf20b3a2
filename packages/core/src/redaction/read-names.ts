// Keys and paths as people type them. Where a rule can be read in several ways, all of them apply: masking too much is
// seen at once, and masking too little is not.
import { OptionError } from '../registry/resolve-options';
import { comparable, parsePath, partsOf, type PathRule } from './path-rule';

/** What separates rules besides a comma. */
const SEPARATORS = /[\s;|，、]+/;
/** What comes along when text is pasted, and cannot be seen. */
const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff]/g;
const LOOKS_LIKE_A_PATTERN = /[*?\\^]|\.\+|.\$$|^%.+%$|^\/.+\/[a-z]*$/;
const NAMES_OF_THE_ERROR = ['error', 'exception', 'thrown'];
const NAMES_OF_THE_TOP = ['$', 'fields', 'context', 'ctx', 'mdc'];

/** `word` without the brackets and quotes of a list that it was cut from, or a colon after it. */
function unwrapped(word: string): string {
  const opensIndex = /^\[(\d+|\*|"[^"]+"|'[^']+')\][.[]/.test(word);
  let bare = opensIndex ? word : word.replace(/^[[({<"'`‘“]+/, '');
  const isStray = (): boolean => !bare.endsWith(']') || bare.split(']').length > bare.split('[').length;
  while (/[\])}>"'`’”:=]$/.test(bare) && isStray()) bare = bare.slice(0, -1);
  return bare;
}

/** The rules in one item of a list. A lone dash, from a YAML list inside a block of text, is dropped. */
function wordsOf(item: string): string[] {
  return item
    .replace(INVISIBLE, '')
    .split(SEPARATORS)
    .map(unwrapped)
    .filter((word) => !/^-?$/.test(word));
}

/** Each key as a path that may start at any depth, so that `user.password` works too. Throws an `OptionError`. */
export function readKeys(items: readonly string[]): PathRule[] {
  return items.flatMap((item) => {
    const words = wordsOf(item);
    if (item.includes('${') || words.some((word) => LOOKS_LIKE_A_PATTERN.test(word)))
      throw new OptionError('keys', `holds "${item}", which is a wildcard, an expression or an unresolved lookup`);
    return [
      [comparable(item)],
      ...words.flatMap((word) => [[comparable(word)], parsePath(word) ?? partsOf(word).map(comparable)]),
    ].filter((path) => path.length > 0);
  });
}

/** A path as it was written, and corrected if it begins with another library's name for the error or the fields. */
function readingsOf(path: PathRule): PathRule[] {
  const [first, ...rest] = path;
  if (NAMES_OF_THE_ERROR.includes(first!)) return [path, ['err', ...rest]];
  return NAMES_OF_THE_TOP.includes(first!) && rest.length > 0 ? [path, rest] : [path];
}

/** Throws an `OptionError` for an item that is no path, however it is read. */
export function readPaths(items: readonly string[]): PathRule[] {
  return items.flatMap((item) => {
    const words = wordsOf(item);
    const dotted = words.map((word) => word.replace(/->|[/>:\\]/g, '.'));
    const whole = parsePath(item);
    // A quoted key may hold a separator, so such a path is read as a whole. Otherwise every word must be a path.
    const hasQuotedKey = whole !== undefined && /\[["']/.test(item);
    const isReadable = hasQuotedKey || words.every((word) => parsePath(word));
    if (item.includes('${') || !isReadable)
      throw new OptionError('paths', `holds "${item}", which is not a path such as user.name or cards[*].number`);
    const others = hasQuotedKey && !/[\n;]/.test(item) ? [] : [...words, ...dotted].map(parsePath);
    return [whole, ...others].flatMap((path) => (path?.length ? readingsOf(path) : []));
  });
}
