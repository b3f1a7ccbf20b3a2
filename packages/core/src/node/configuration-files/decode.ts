import { isUtf8 } from 'node:buffer';
import { ConfigurationError, type ConfigurationProblem, type SourcePosition } from '../../configuration/problems';

export interface Decoded {
  /** Without a byte-order mark, and with `\n` for every line ending. */
  readonly text: string;
  /** Says so if the encoding had to be guessed. */
  readonly warning?: ConfigurationProblem;
}

const SAVE_AS_UTF8 = 'save it as UTF-8';
const XML_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']\s*([\w.:-]+)/i;
/** In text read as Latin-1: a UTF-8 sequence, or a byte that is part of none. */
const NON_ASCII_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Bytes 0x80 to 0x9f. Node 20's own decoder takes them for the control characters of Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
}

function positionIn(text: string, offset: number, file: string): SourcePosition {
  const lines = text.slice(0, Math.max(0, offset)).split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Without a byte-order mark, UTF-16 shows in the zero that is one half of each ASCII character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(start) && start !== '00000000') return 'UTF-32';
  if (start.startsWith('fffe')) return 'UTF-16LE';
  if (start.startsWith('feff')) return 'UTF-16BE';
  if (/^(?!00)..00/.test(start)) return 'UTF-16LE';
  return /^00(?!00)../.test(start) ? 'UTF-16BE' : undefined;
}

function decodeAs(encoding: string, bytes: Buffer, file: string): string {
  const start = { file, line: 1, column: 1 };
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new ConfigurationError(`The file is in the encoding ${encoding}, which is not read; ${SAVE_AS_UTF8}`, start);
  }
  // Latin-1 and ASCII are other names for it.
  if (decoder.encoding === 'windows-1252') return fromWindows1252(bytes.toString('latin1'));
  try {
    return decoder.decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const position = positionIn(text, text.indexOf('\ufffd'), file);
    throw new ConfigurationError(`The file is not valid in its encoding, ${encoding}; ${SAVE_AS_UTF8}`, position);
  }
}

/** A file that is not valid UTF-8 is in Windows-1252, or else has had a few such bytes pasted into it. */
function guess(bytes: Buffer, file: string): Decoded {
  const raw = bytes.toString('latin1');
  let balance = 0;
  const mended = raw.replace(NON_ASCII_CHARACTER, (sequence) => {
    balance += sequence.length > 1 ? 1 : -1;
    return sequence.length > 1 ? Buffer.from(sequence, 'latin1').toString() : fromWindows1252(sequence);
  });
  const isMixed = balance > 0;
  const text = isMixed ? mended : fromWindows1252(raw);
  // Latin-1 is the standard encoding of properties files.
  if (!isMixed && /\.properties$/i.test(file)) return { text };
  const asUtf8 = bytes.toString();
  const part = isMixed ? 'its stray bytes are' : 'it is';
  const message = `The file is not valid UTF-8, so ${part} read in the encoding Windows-1252; ${SAVE_AS_UTF8}`;
  return { text, warning: { severity: 'warning', message, ...positionIn(asUtf8, asUtf8.indexOf('\ufffd'), file) } };
}

function decodeAnyhow(bytes: Buffer, file: string): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) return { text: decodeAs(wide, bytes, file) };
  // Text in a code page is hardly ever valid UTF-8, while a declaration often outlives a change of editor.
  if (isUtf8(bytes)) return { text: bytes.toString() };
  if (bytes.toString('hex', 0, 3) === 'efbbbf') return { text: decodeAs('UTF-8', bytes, file) };
  const declared = XML_ENCODING.exec(bytes.toString('latin1', 0, 1024))?.[1];
  if (declared && !/^utf/i.test(declared)) return { text: decodeAs(declared, bytes, file) };
  return guess(bytes, file);
}

/** The text of a configuration file, however it was saved. Throws a `ConfigurationError` if that is unclear. */
export function decode(bytes: Buffer, file: string): Decoded {
  const { text, warning } = decodeAnyhow(bytes, file);
  const zero = text.indexOf('\0');
  if (zero !== -1) {
    const message = `The file holds a zero byte, so it is not text in a known encoding; ${SAVE_AS_UTF8}`;
    throw new ConfigurationError(message, positionIn(text, zero, file));
  }
  // Ctrl-Z is the end-of-file mark of some Windows tools.
  return { text: text.replace(/^\ufeff+|\x1a$/g, '').replace(/\r\n?/g, '\n'), warning };
}
