import { isDataRecord, type Mask } from '../values/data';
import { toData, toText } from '../values/serialiser';
import { isMarker } from './marker';

/**
 * Finds `%%` and the specifiers, but not what only looks like one: an escaped byte (`%d0`, `%df%bf`), a word that
 * follows a number (`50%off`) or lies in a URL (`/m%fcller`), and a LIKE pattern (`%smith%`).
 */
const SPECIFIER =
  /%(?:%|(?![df](?:\d|[a-f]%[89ab])|\w{3,99}%(?![%sdifoOj]))[sdifoOj](?!\w(?<=(?:\d|(?:(?:^|[\s:])\/|\?)\S{0,99})%..)))/g;

/** A specifier that is too weak a sign to take fields away: a number's, or one that is part of a word or of a URL. */
const WEAK = /%(?:[dif]|.\w|.%(?![%sdifoOj]))|(?<=\w(?<!%.)|(?:(?:^|[\s:])\/|\?)\S{0,99})%/y;

/** Whether a call would take `value` as its fields, its error or its marker, if no specifier took it. */
function isAttachment(value: unknown): boolean {
  return typeof value === 'object' && (isDataRecord(toData(value)) || isMarker(value));
}

/**
 * Whether the specifiers account for the arguments from `next` on: each has a value that suits it, and whatever is left
 * can be fields, an error or a marker.
 */
export function specifiersFit(template: string, args: readonly unknown[], next: number): boolean {
  const first = next;
  for (const { 0: specifier, index } of template.matchAll(SPECIFIER)) {
    if (specifier === '%%') continue;
    if (next === args.length) return false;
    WEAK.lastIndex = index;
    if (WEAK.test(template) && isAttachment(args[next])) return false;
    next++;
  }
  return next > first && args.slice(next).every((value) => value === undefined || Object(value) === value);
}

/** Replaces each specifier with the text of `take()`. A value reads as it does in a `{}`, and is masked alike. */
export function fillSpecifiers(template: string, take: () => unknown, mask: Mask | undefined): string {
  return template.replace(SPECIFIER, ([, letter]) => {
    if (letter === '%') return letter;
    const value = take();
    if (typeof value === 'string' && letter === 'j') return JSON.stringify(toData(value, mask));
    const text = toText(value, mask);
    if (letter === 'i') return /^-?\d+\.\d+$/.test(text) ? String(Math.trunc(Number(text))) : text;
    return typeof value === 'string' && (letter === 'o' || letter === 'O') ? `'${text}'` : text;
  });
}
