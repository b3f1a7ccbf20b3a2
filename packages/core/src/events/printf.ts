import { types } from '#platform';
import type { Mask } from '../values/data';
import { toData, toText } from '../values/serialiser';
import { isMarker } from './marker';

/**
 * Finds `%%` and the specifiers. Its three look-arounds skip what only looks like one, in this order:
 * - an escaped byte, as in `%d0` and `%df%bf`;
 * - a LIKE pattern, as in `%smith%`;
 * - the start of a word after a number or inside a URL, as in `50%off` and `/m%fcller`.
 */
const SPECIFIER =
  /%(?:%|(?![df](?:\d|[a-f]%[89ab])|\w{3,99}%(?![%sdifoOj]))[sdifoOj](?!\w(?<=(?:\d|(?:(?:^|[\s:])\/|\?)\S{0,99})%..)))/g;

/** A specifier that takes no object: one for a number, or one that touches a word or lies in a URL, and so may be text. */
const SCALAR_ONLY = /%(?:[dif]|.\w|.%(?![%sdifoOj]))|(?<=\w(?<!%.)|(?:(?:^|[\s:])\/|\?)\S{0,99})%/y;

/** False also for an object that is logged as one value, such as a Date or a URL. */
function isStructure(value: unknown): boolean {
  return typeof value === 'object' && value !== null && (isMarker(value) || typeof toData(value) === 'object');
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
    SCALAR_ONLY.lastIndex = index;
    if (SCALAR_ONLY.test(template) && isStructure(args[next])) return false;
    next++;
  }
  return next > first && args.slice(next).every((value) => value === undefined || Object(value) === value);
}

/** Replaces each specifier with the text of `take()`. A value reads as it does in a `{}`, and is masked alike. */
export function fillSpecifiers(template: string, take: () => unknown, mask: Mask | undefined): string {
  return template.replace(SPECIFIER, ([, letter]) => {
    if (letter === '%') return letter;
    const value = take();
    if (letter === 'j' && (typeof value === 'string' || types.isDate(value)))
      return JSON.stringify(toData(value, mask));
    const text = toText(value, mask);
    if (letter === 'i') return /^-?\d+\.\d+$/.test(text) ? String(Math.trunc(Number(text))) : text;
    return typeof value === 'string' && (letter === 'o' || letter === 'O') ? `'${text}'` : text;
  });
}
