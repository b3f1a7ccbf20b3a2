import type { ByteBuffer } from '../../io/byte-buffer';
import { OptionError } from '../../registry/resolve-options';

export interface Charset {
  /** For a Content-Type. */
  readonly name: string;
  /** What a file has to start with. */
  readonly byteOrderMark?: string;
  write(text: string, out: ByteBuffer): void;
}

const QUESTION_MARK = 0x3f;
/** Java's names that `TextDecoder` does not know. */
const JAVA_NAMES: Readonly<Record<string, string>> = { ms932: 'shift_jis', ms936: 'gbk', ms949: 'euc-kr' };
const DOUBLE_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gbk', 'shift_jis'];

const UTF_8: Charset = { name: 'utf-8', write: (text, out) => out.writeText(text) };

function narrow(name: string, unmappable: RegExp): Charset {
  return { name, write: (text, out) => out.writeText(text.replace(unmappable, '?'), 'latin1') };
}

function writeBigEndian(text: string, out: ByteBuffer): void {
  const start = out.length;
  out.writeText(text, 'utf16le');
  for (let at = start; at < out.length; at += 2) out.words.setUint16(at, out.words.getUint16(at, true));
}

/** Node can only decode the legacy character sets, so the bytes of each character are found by decoding them all. */
function reverseTable(encoding: string): Map<string, number> {
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, number>();
  const learn = (code: number, ...bytes: number[]): void => {
    // Unless it streams, Node decodes windows-1252 as Latin-1 in some versions.
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (character.length === 1 && character !== '\ufffd' && !table.has(character)) table.set(character, code);
  };
  for (let byte = 0; byte <= 0xff; byte++) learn(byte, byte);
  if (!DOUBLE_BYTE.includes(encoding)) return table;
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    for (let trail = 0x40; trail <= 0xfe; trail++) learn((lead << 8) | trail, lead, trail);
  }
  return table;
}

function legacy(encoding: string): Charset {
  let table: Map<string, number> | undefined;
  return {
    name: encoding,
    write(text, out) {
      table ??= reverseTable(encoding);
      for (const character of text) {
        const code = table.get(character) ?? QUESTION_MARK;
        if (code > 0xff) out.writeByte(code >> 8);
        out.writeByte(code & 0xff);
      }
    },
  };
}

/** By name without punctuation, the character sets that `TextDecoder` would take for others. */
const BUILT_IN: readonly (readonly [RegExp, Charset])[] = [
  [/^utf8$/, UTF_8],
  [/^(us)?ascii$/, narrow('us-ascii', /[\x80-\u{10ffff}]/gu)],
  [/^((iso)?88591|latin1|l1)$/, narrow('iso-8859-1', /[\u0100-\u{10ffff}]/gu)],
  [/^utf16le$/, { name: 'utf-16le', write: (text, out) => out.writeText(text, 'utf16le') }],
  [/^utf16be$/, { name: 'utf-16be', write: writeBigEndian }],
  [/^(utf16|unicode)$/, { name: 'utf-16', byteOrderMark: '\ufeff', write: writeBigEndian }],
];

function encodingOf(label: string): string | undefined {
  try {
    return new TextDecoder(Object.hasOwn(JAVA_NAMES, label) ? JAVA_NAMES[label] : label).encoding;
  } catch {
    return undefined;
  }
}

/** The set that a `charset` option names, or else an `OptionError`. It writes `?` for what it lacks, as Java does. */
export function charsetNamed(name: string): Charset {
  const label = name.trim().toLowerCase() || 'utf-8';
  const builtIn = BUILT_IN.find(([names]) => names.test(label.replace(/[-_]/g, '')));
  if (builtIn) return builtIn[1];
  const encoding = encodingOf(label) ?? encodingOf(label.replaceAll('_', '-'));
  if (encoding !== undefined && !/^(utf-|gb18030|iso-2022)/.test(encoding)) return legacy(encoding);
  throw new OptionError('charset', `must be a character set such as UTF-8, ISO-8859-1 or Shift_JIS, not "${name}"`);
}
