import { readAnchor, readLineAtom } from './anchors';
import { atomic, backReference } from './atomic-groups';
import { Cursor } from './cursor';
import { choiceOf, type Fragment, repeat, sequenceOf } from './fragment';
import { MAX_NESTING, readCharacters } from './read-characters';

const QUANTIFIER = /[*+?]|\{(\d+)(?:,(\d*))?\}/y;

/** Rewrites one Java regular expression for JavaScript's `u` mode. */
export class Translator {
  readonly #cursor: Cursor;
  readonly #groupsByName = new Map<string, number>();
  #groupCount = 0;
  #atomicCount = 0;
  #depth = 0;
  #looksBehind = false;
  /** The groups that are sure to have matched by here. A reference to any other fails in Java, but not in JavaScript. */
  #matched: readonly number[] = [];
  #ignoresCaseThroughout = true;
  #refersIgnoringCase = false;

  constructor(source: string) {
    this.#cursor = new Cursor(source);
  }

  translate(): { pattern: string; flags: string } {
    const { pattern } = this.#alternatives();
    if (!this.#cursor.atEnd) throw new Error('unmatched )');
    // Only the engine's own flag makes a back reference ignore case.
    if (this.#refersIgnoringCase && !this.#ignoresCaseThroughout) {
      throw new Error('a back reference that ignores case is supported only with (?iu) on everything');
    }
    return { pattern, flags: this.#refersIgnoringCase ? 'iu' : 'u' };
  }

  #alternatives(): Fragment {
    const cursor = this.#cursor;
    const matchedBefore = this.#matched;
    const branches: Fragment[] = [];
    do {
      this.#matched = matchedBefore;
      const terms: Fragment[] = [];
      while (!cursor.atEnd && !cursor.sees('|') && !cursor.sees(')')) terms.push(this.#term());
      branches.push(sequenceOf(terms));
    } while (cursor.take('|'));
    if (branches.length > 1) this.#matched = matchedBefore;
    return choiceOf(branches);
  }

  #term(): Fragment {
    const cursor = this.#cursor;
    const flags = cursor.match(/\(\?([a-zA-Z]*(?:-[a-zA-Z]*)?)\)/y);
    if (flags) {
      this.#setFlags(flags[1]!);
      return sequenceOf([]);
    }
    const matchedBefore = this.#matched;
    const anchor = readAnchor(cursor);
    const atom: Fragment = anchor ? { pattern: `(?:${anchor})`, empty: 'last' } : this.#atom();
    const quantifier = cursor.atEnd ? null : cursor.match(QUANTIFIER);
    if (!quantifier) return atom;
    const [written, from, to = from] = quantifier;
    const least = written === '+' ? 1 : Number(from ?? 0);
    if (to && Number(to) < least) throw new Error(`the numbers in ${written} are out of order`);
    if (least === 0) this.#matched = matchedBefore;
    const isPossessive = cursor.take('+');
    const isLazy = !isPossessive && cursor.take('?');
    // Java does not go back into an earlier turn of a possessive repetition to make up the number.
    const turn = isPossessive && least > 1 ? this.#atomic(atom) : atom;
    const repeated = repeat(turn, { written, least, isFixed: Boolean(to) && Number(to) === least, isLazy });
    return isPossessive ? this.#atomic(repeated) : repeated;
  }

  #atom(): Fragment {
    const cursor = this.#cursor;
    if (cursor.take('(')) return this.#group();
    const stray = cursor.match(/[*+?{]/y)?.[0];
    if (stray) throw new Error(`misplaced ${stray} (write \\${stray} for the character itself)`);
    if (!cursor.flags.has('i') || !cursor.flags.has('u')) this.#ignoresCaseThroughout = false;
    const reference = this.#backReference();
    if (reference) return { pattern: reference, empty: 'last' };
    return { pattern: readLineAtom(cursor) ?? readCharacters(cursor).pattern, empty: 'never' };
  }

  #group(): Fragment {
    const cursor = this.#cursor;
    if (!cursor.take('?')) return this.#capture('(');
    const look = cursor.match(/<?[=!]/y)?.[0];
    if (look) return this.#lookAround(look);
    if (cursor.take('>')) return this.#atomic(this.#body());
    const name = cursor.match(/<([a-zA-Z]\w*)>/y)?.[1];
    if (name) {
      if (this.#groupsByName.has(name)) throw new Error(`two groups are named ${name}`);
      this.#groupsByName.set(name, this.#groupCount + 1);
      return this.#capture(`(?<${name}>`);
    }
    const flags = cursor.match(/([a-zA-Z]*(?:-[a-zA-Z]*)?):/y);
    if (!flags) throw new Error(`unknown kind of group (?${cursor.next() ?? ''}`);
    const { pattern, empty } = this.#body(flags[1]);
    return { pattern: `(?:${pattern})`, empty };
  }

  /** Reads up to the closing parenthesis, where any change of flags ends. */
  #body(flagChanges = ''): Fragment {
    if (++this.#depth > MAX_NESTING) throw new Error(`groups are nested more than ${MAX_NESTING} deep`);
    const { flags } = this.#cursor;
    this.#setFlags(flagChanges);
    const body = this.#alternatives();
    if (!this.#cursor.take(')')) throw new Error('unclosed (');
    this.#cursor.flags = flags;
    this.#depth--;
    return body;
  }

  #capture(opening: string): Fragment {
    const group = ++this.#groupCount;
    const { pattern, empty } = this.#body();
    this.#matched = [...this.#matched, group];
    return { pattern: `${opening}${pattern})`, empty };
  }

  #lookAround(kind: string): Fragment {
    const [matched, looksBehind] = [this.#matched, this.#looksBehind];
    this.#looksBehind = kind.startsWith('<');
    const { pattern } = this.#body();
    this.#looksBehind = looksBehind;
    if (kind !== '=') this.#matched = matched;
    return { pattern: `(?:(?${kind}${pattern}))`, empty: 'last' };
  }

  #atomic({ pattern, empty }: Fragment): Fragment {
    // JavaScript reads a look-behind from right to left.
    if (this.#looksBehind) throw new Error('a look-behind cannot hold an atomic group or a possessive quantifier');
    return { pattern: atomic(pattern, ++this.#atomicCount), empty: empty === 'never' ? empty : 'last' };
  }

  #backReference(): string | undefined {
    const cursor = this.#cursor;
    const [written, name, digit] = cursor.match(/\\k<(\w+)>|\\([1-9])/y) ?? [];
    if (written === undefined) return undefined;
    let group = name ? (this.#groupsByName.get(name) ?? 0) : Number(digit);
    // A further digit belongs to the number only if there is such a group.
    while (digit && group * 10 <= this.#groupCount) {
      const more = cursor.match(new RegExp(`[0-${Math.min(9, this.#groupCount - group * 10)}]`, 'y'));
      if (!more) break;
      group = group * 10 + Number(more[0]);
    }
    if (this.#looksBehind) throw new Error('a look-behind cannot hold a back reference');
    if (!this.#matched.includes(group)) throw new Error(`${written} refers to a group that may not have matched`);
    if (cursor.flags.has('i')) this.#refersIgnoringCase = true;
    return backReference(group);
  }

  #setFlags(changes: string): void {
    const unknown = /[^idmsuxU-]/.exec(changes);
    if (unknown) throw new Error(`the flag ${unknown[0]} is not supported`);
    const [on = '', off = ''] = changes.replaceAll('U', 'Uu').split('-');
    this.#cursor.flags = new Set([...this.#cursor.flags, ...on].filter((flag) => !off.includes(flag)));
  }
}
