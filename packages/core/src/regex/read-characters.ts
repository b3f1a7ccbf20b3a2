import { type CharacterSet, complementOf, intersectionOf, rangeOf, unionOf } from './character-set';
import type { Cursor } from './cursor';
import { propertyClass, shorthandClass } from './named-classes';

export const MAX_NESTING = 100;

const CONTROLS: Readonly<Record<string, number>> = { a: 0x07, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 };

function readNumericEscape(cursor: Cursor): number | undefined {
  const pair = cursor.match(/u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
  if (pair) return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0);
  const hex = cursor.match(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|[xu]\{([\da-fA-F]+)\}/y);
  if (hex) {
    const point = parseInt((hex[1] ?? hex[2] ?? hex[3])!, 16);
    if (point > 0x10ffff) throw new Error(`\\${hex[0]} is beyond Unicode`);
    return point;
  }
  const octal = cursor.match(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return parseInt(octal[1]!, 8);
  const control = cursor.match(/c([^])/uy);
  return control ? control[1]!.codePointAt(0)! ^ 0x40 : undefined;
}

/** Reads what follows a backslash: a code point, or a class. */
function readEscape(cursor: Cursor): number | CharacterSet {
  const property = cursor.match(/([pP])(?:\{([^}]*)\}|([A-Z]))/y);
  if (property) {
    const set = propertyClass((property[2] ?? property[3])!, cursor.flags);
    return property[1] === 'p' ? set : complementOf(set);
  }
  const point = readNumericEscape(cursor);
  if (point !== undefined) return point;
  const letter = cursor.next();
  if (letter === undefined) throw new Error('nothing follows the last backslash');
  if (!/[a-zA-Z\d]/.test(letter)) return letter.codePointAt(0)!;
  const meaning = CONTROLS[letter] ?? shorthandClass(letter, cursor.flags);
  if (meaning !== undefined) return meaning;
  throw new Error('GNX'.includes(letter) ? `\\${letter} is not supported` : `bad escape \\${letter}`);
}

function readSingle(cursor: Cursor): number | CharacterSet {
  if (cursor.atEnd) throw new Error('unclosed [');
  return cursor.take('\\') ? readEscape(cursor) : cursor.next()!.codePointAt(0)!;
}

function readMember(cursor: Cursor): CharacterSet {
  const first = readSingle(cursor);
  if (typeof first !== 'number') return first;
  const isRange = !cursor.sees('-]') && !cursor.sees('-[') && cursor.take('-');
  const last = isRange ? readSingle(cursor) : first;
  if (typeof last !== 'number' || last < first) throw new Error('bad character range');
  return rangeOf(first, last, cursor.flags);
}

/** Reads what follows a `[`. */
function readClass(cursor: Cursor, depth: number): CharacterSet {
  if (depth > MAX_NESTING) throw new Error(`classes are nested more than ${MAX_NESTING} deep`);
  const isNegated = cursor.match(/\^/y) !== null;
  const operands: CharacterSet[][] = [[]];
  // A bracket that comes first is a member.
  do {
    if (cursor.take('&&')) operands.push([]);
    else operands.at(-1)!.push(cursor.take('[') ? readClass(cursor, depth + 1) : readMember(cursor));
  } while (!cursor.take(']'));
  if (operands.some((members) => members.length === 0)) throw new Error('&& needs characters on both sides');
  const set = operands.map(unionOf).reduce(intersectionOf);
  return isNegated ? complementOf(set) : set;
}

/** Reads a character, an escape or a class. */
export function readCharacters(cursor: Cursor): CharacterSet {
  if (cursor.take('[')) return readClass(cursor, 1);
  const single = readSingle(cursor);
  return typeof single === 'number' ? rangeOf(single, single, cursor.flags) : single;
}
