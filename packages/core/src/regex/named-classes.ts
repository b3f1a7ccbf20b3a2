import { type CharacterSet, complementOf, setOf } from './character-set';

// Each class is given as what stands between the brackets, with `^` in front for a complement.

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const IGNORABLE = '\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';
const IDENTIFIER_START = '\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}';

/** In ASCII, and then under `(?U)` or with the prefix `Is`. */
const POSIX: Readonly<Record<string, readonly [string, string]>> = {
  lower: ['a-z', '\\p{Lowercase}'],
  upper: ['A-Z', '\\p{Uppercase}'],
  ascii: ['\\0-\\x7f', '\\0-\\x7f'],
  alpha: ['a-zA-Z', '\\p{Alphabetic}'],
  digit: ['0-9', '\\p{Nd}'],
  alnum: ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}'],
  punct: ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}'],
  graph: ['\\x21-\\x7e', '^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}'],
  print: ['\\x20-\\x7e', '^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}'],
  blank: [' \\t', '\\p{Zs}\\t'],
  cntrl: ['\\0-\\x1f\\x7f', '\\p{Cc}'],
  xdigit: ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}'],
  space: [' \\t-\\r', '\\p{White_Space}'],
  word: ['\\w', WORD],
};

const OTHERS: Readonly<Record<string, string>> = {
  all: '^',
  l1: '\\0-\\xff',
  ld: '\\p{L}\\p{Nd}',
  titlecase: '\\p{Lt}',
  punctuation: '\\p{P}',
  whitespace: '\\p{White_Space}',
  hexdigit: '\\p{Nd}\\p{Hex_Digit}',
  hex_digit: '\\p{Nd}\\p{Hex_Digit}',
  joincontrol: '\\p{Join_Control}',
  noncharactercodepoint: '\\p{Noncharacter_Code_Point}',
  javalowercase: '\\p{Lowercase}',
  javauppercase: '\\p{Uppercase}',
  javatitlecase: '\\p{Lt}',
  javaalphabetic: '\\p{Alphabetic}',
  javaideographic: '\\p{Ideographic}',
  javadigit: '\\p{Nd}',
  javadefined: '\\p{Assigned}',
  javaletter: '\\p{L}',
  javaletterordigit: '\\p{L}\\p{Nd}',
  javaspacechar: '\\p{Z}',
  javawhitespace: '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000',
  javaisocontrol: '\\p{Cc}',
  javamirrored: '\\p{Bidi_Mirrored}',
  javaidentifierignorable: IGNORABLE,
  javajavaidentifierstart: IDENTIFIER_START,
  javajavaidentifierpart: `${IDENTIFIER_START}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`,
  javaunicodeidentifierstart: '\\p{ID_Start}\\u2e2f',
  javaunicodeidentifierpart: `\\p{ID_Continue}\\u2e2f${IGNORABLE}`,
};

const SHORTHANDS: Readonly<Record<string, readonly [string, string]>> = {
  d: POSIX.digit!,
  s: POSIX.space!,
  w: POSIX.word!,
  h: ['\\p{Zs}\\t\\u180e', '\\p{Zs}\\t\\u180e'],
  v: ['\\n-\\r\\x85\\u2028\\u2029', '\\n-\\r\\x85\\u2028\\u2029'],
};

function own<Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The first spelling that the engine knows. Java takes names in any letter case, and JavaScript in one. */
function builtIn(prefixes: readonly string[], name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const titled = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
  return prefixes
    .flatMap((prefix) => [`\\p{${prefix}${name}}`, `\\p{${prefix}${titled}}`])
    .find((property) => {
      try {
        return new RegExp(property, 'u');
      } catch {
        return false;
      }
    });
}

function membersOf(name: string, isUnicode: boolean): string | undefined {
  if (/^(In|blk=|block=)/.test(name)) {
    throw new Error(`the Unicode block \\p{${name}} is not supported (use a range, or a script such as \\p{IsGreek})`);
  }
  const [, key, value] = /^(\w+)=(.*)$/.exec(name) ?? [];
  if (key !== undefined) {
    const prefix = /^(sc|script)$/i.test(key) ? 'sc' : /^(gc|general_category)$/i.test(key) ? 'gc' : key;
    return builtIn([`${prefix}=`], value!);
  }
  const bare = name.replace(/^Is/, '');
  return (
    own(POSIX, bare.toLowerCase())?.[isUnicode || bare !== name ? 1 : 0] ??
    own(OTHERS, bare.toLowerCase()) ??
    builtIn(['', 'sc='], bare)
  );
}

function withEitherCase(members: string): string {
  if (members === 'a-z' || members === 'A-Z') return 'a-zA-Z';
  if (/^\\p\{(gc=)?L[lu]\}$/.test(members)) return '\\p{LC}';
  return /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? CASED : members;
}

/** The class `\p{name}`. */
export function propertyClass(name: string, flags: ReadonlySet<string>): CharacterSet {
  const members = membersOf(name, flags.has('U'));
  if (members === undefined) throw new Error(`unknown character class \\p{${name}}`);
  if (members.startsWith('^')) return complementOf(setOf(members.slice(1)));
  return setOf(flags.has('i') ? withEitherCase(members) : members);
}

/** The class that a backslash and `letter` stand for, such as `\d` or `\S`, if any. */
export function shorthandClass(letter: string, flags: ReadonlySet<string>): CharacterSet | undefined {
  const members = own(SHORTHANDS, letter.toLowerCase())?.[flags.has('U') ? 1 : 0];
  if (members === undefined) return undefined;
  return letter === letter.toLowerCase() ? setOf(members) : complementOf(setOf(members));
}
