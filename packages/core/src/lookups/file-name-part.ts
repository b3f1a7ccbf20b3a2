import { decodeText, digest, encodeText } from '#platform';

const LONGEST_NAME = 100;
const DIGEST_LENGTH = 12;
/** All but letters, digits and a few signs; a dot or a space at either end; `..`; and Windows's names for devices. */
const UNSAFE = /[^\p{L}\p{M}\p{N}_.@= -]|^[. ]|[. ]$|\.(?=\.)|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/giu;

/**
 * Makes event data one harmless part of a name: no separator, no leading dot or `..`, and nothing that a file pattern,
 * a glob, a URL or a later expansion would read. What had to be changed gets a digest, so that `a/b` and `a:b` stay apart.
 */
export function asFileNamePart(value: string): string {
  const bytes = encodeText(value.slice(0, LONGEST_NAME + 1));
  const safe = decodeText(bytes, 0, LONGEST_NAME).replace(UNSAFE, '_');
  if (safe === value) return value || '_';
  return `${safe}-${digest(value).slice(0, DIGEST_LENGTH)}`;
}
