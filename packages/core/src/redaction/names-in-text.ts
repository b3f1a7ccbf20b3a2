// Finds the values that keys and paths name where they have already become text.
import { maskUrls } from '../values/credentials';

/** `name=value`, `form[name]=value`, `"name": "value"` and `name: 'value'`, up to the value. */
const NAME = /(?<![\w.-])([\w.-]+)(?:\]?=|(["'])\s*:\s*|:\s*(?=["']))/g;
const VALUE = /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^']*'?|(?:bearer |basic )?[^\s&;,"'\]}]+/iy;
const STRING_OR_BRACKET = /"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]/g;

const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const EQUALS = 0x3d;
const AT = 0x40;

/** A quick test that rules out nearly all text. For a short text, a loop is quicker than an expression. */
export function mayHoldNames(text: string): boolean {
  if (text.length > 40) return /["'=@]/.test(text);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= AT && (code === EQUALS || code === AT || code === QUOTE || code === APOSTROPHE)) return true;
  }
  return false;
}

/** Which names are masked: `isKey` wherever a name has a value, and `isParameter` in the query of a URL. */
export interface Names {
  isKey(name: string): boolean;
  isParameter(name: string): boolean;
  readonly replacement: string;
}

/** The value that starts at `start`: a word, a quoted text, or brackets with all that they hold. */
function valueAt(text: string, start: number): string {
  VALUE.lastIndex = STRING_OR_BRACKET.lastIndex = start;
  if (!/[{[]/.test(text.charAt(start))) return VALUE.exec(text)?.[0] ?? '';
  for (let depth = 0, token; (token = STRING_OR_BRACKET.exec(text)?.[0]);) {
    if (token === '{' || token === '[') depth++;
    else if (token[0] !== '"' && --depth === 0) return text.slice(start, STRING_OR_BRACKET.lastIndex);
  }
  return text.slice(start);
}

/** Masks the userinfo of each URL, and the values of `names`. */
export function maskNames(given: string, { isKey, isParameter, replacement }: Names): string {
  const text = maskUrls(given, isParameter, replacement);
  let masked = '';
  let from = 0;
  for (const { 0: lead, 1: name, 2: quote, index } of text.matchAll(NAME)) {
    if (index < from || !isKey(name!)) continue;
    const start = index + lead.length;
    const value = replacement !== '' && text.startsWith(replacement, start) ? '' : valueAt(text, start);
    if (value === '') continue;
    // JSON stays JSON, although a number becomes a string.
    const around = /^["']/.exec(value)?.[0] ?? quote ?? '';
    masked += text.slice(from, start) + around + replacement + around;
    from = start + value.length;
  }
  return masked + text.slice(from);
}

/**
 * Passes the JSON in `text`, from its first bracket to its last, through `mask`. It is parsed only if one of its keys
 * may pass `isOfInterest`, and rewritten only if `mask` changes it.
 */
export function maskJson(
  text: string,
  isOfInterest: (key: string) => boolean,
  mask: (value: unknown) => unknown,
): string {
  const start = text.search(/\[?\{\s*"/);
  if (start === -1) return text;
  const end = text.lastIndexOf(text[start] === '[' ? ']' : '}') + 1;
  const json = text.slice(start, end);
  // Escaped quotes may be JSON in turn.
  if (!json.includes('\\"') && !Array.from(json.matchAll(/"([^"\\]*)"\s*:/g)).some(([, key]) => isOfInterest(key!)))
    return text;
  try {
    const value: unknown = JSON.parse(json);
    const masked = JSON.stringify(mask(value));
    return masked === JSON.stringify(value) ? text : text.slice(0, start) + masked + text.slice(end);
  } catch {
    // It only looked like JSON.
    return text;
  }
}
