import { bytesOf } from '../../io/byte-buffer';
import { option } from '../../registry/option';
import { BoundedCache } from '../../system/bounded-cache';
import { type Charset, charsetNamed } from '../text/charset';

export const charsetOption = option.string({
  default: 'UTF-8',
  description: 'The character set of the bytes. A character that it lacks is written as a JSON escape.',
});

/** Throws an `OptionError` on an unknown name. */
export function jsonCharset(name: string): Charset {
  const charset = charsetNamed(name);
  if (charset.name.startsWith('utf-')) return charset;
  const spellings = new BoundedCache(8192, (unit: string) => {
    const isLacking = String.fromCharCode(...bytesOf((out) => charset.write(unit, out))) === '?';
    return isLacking ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : unit;
  });
  return {
    ...charset,
    write: (text, out) =>
      charset.write(
        text.replace(/[^\0-\x7f]/g, (unit) => spellings.get(unit)),
        out,
      ),
  };
}
