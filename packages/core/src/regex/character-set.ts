/**
 * The translation of something that matches one character. Set operations become look-aheads: the `v` flag has them
 * built in, but Node 20 gets its negated classes wrong inside a repeated group.
 */
export interface CharacterSet {
  /** Can take a quantifier as it is. */
  readonly pattern: string;
  /** What stands between the brackets, if the set is a plain class. */
  readonly members?: string;
}

export function setOf(members: string): CharacterSet {
  return { pattern: `[${members}]`, members };
}

export function complementOf({ pattern, members }: CharacterSet): CharacterSet {
  return { pattern: members === undefined ? `(?:(?!${pattern})[^])` : `[^${members}]` };
}

export function unionOf(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0]!;
  const plain = setOf(sets.map(({ members }) => members ?? '').join(''));
  const others = sets.filter(({ members }) => members === undefined).map(({ pattern }) => pattern);
  // A look-ahead is never re-entered, so sets that overlap cannot multiply the backtracking.
  return others.length === 0 ? plain : { pattern: `(?:(?=${[plain.pattern, ...others].join('|')})[^])` };
}

export function intersectionOf(a: CharacterSet, b: CharacterSet): CharacterSet {
  return { pattern: `(?:(?=${a.pattern})${b.pattern})` };
}

/** Everything but letters and digits is escaped, so that any bracket in a translation is syntax. */
function spell(point: number): string {
  const character = String.fromCodePoint(point);
  return /\w/.test(character) ? character : `\\u{${point.toString(16)}}`;
}

/** A character, its upper case, and the lower case of that. */
type Cases = readonly [number, number, number];

const LAST_CASED = 0x1e943;
let unicodeCases: Cases[] | undefined;
let asciiCases: Cases[] | undefined;

function casesOf(point: number): Cases {
  const character = String.fromCodePoint(point);
  const [upper, more] = character.toUpperCase();
  const simpleUpper = more === undefined ? upper! : character;
  return [point, simpleUpper.codePointAt(0)!, simpleUpper.toLowerCase().codePointAt(0)!];
}

function casesUpTo(last: number): Cases[] {
  const cases: Cases[] = [];
  for (let point = 0; point <= last; point++) {
    if (/\p{Changes_When_Casemapped}/u.test(String.fromCodePoint(point))) cases.push(casesOf(point));
  }
  return cases;
}

/** Spells out the other cases, because JavaScript's `i` covers the whole pattern and always follows Unicode. */
export function rangeOf(first: number, last: number, flags: ReadonlySet<string>): CharacterSet {
  const members = first === last ? spell(first) : `${spell(first)}-${spell(last)}`;
  let others = '';
  if (flags.has('i')) {
    const cases = flags.has('u') ? (unicodeCases ??= casesUpTo(LAST_CASED)) : (asciiCases ??= casesUpTo(0x7f));
    const isInside = (point: number): boolean => point >= first && point <= last;
    const folded = first === last ? cases.find(([point]) => point === first)?.[2] : undefined;
    for (const [point, upper, lower] of cases) {
      if (!isInside(point) && (isInside(upper) || isInside(lower) || lower === folded)) others += spell(point);
    }
  }
  return first === last && !others ? { pattern: members, members } : setOf(members + others);
}
