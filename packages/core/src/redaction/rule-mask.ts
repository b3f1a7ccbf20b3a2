import { BoundedCache } from '../system/bounded-cache';
import type { Data, Mask } from '../values/data';
import { toData } from '../values/serialiser';
import { maskHeading } from './error-heading';
import { maskJson, maskNames, mayHoldNames, type Names } from './names-in-text';
import { comparable, partsOf, type PathRule } from './path-rule';

/** The rules of one `Redaction`, read and checked. */
export interface Rules {
  /** Paths that may start at any depth. */
  readonly keys: readonly PathRule[];
  /** Paths from the top. */
  readonly paths: readonly PathRule[];
  readonly patterns: readonly RegExp[];
  readonly replacement: string;
}

/** What the masks of one set of rules share. */
interface Shared extends Rules, Names {
  /** The mask for a place where `paths` remain to be matched. Masks are shared, so data cannot make their number grow. */
  maskFor(paths: readonly PathRule[]): RuleMask;
}

/** The rules as they apply at one place in a value: `paths` holds what is left of those that lead here. */
class RuleMask implements Mask {
  readonly readsText = true;
  readonly sparesNumbers: boolean;
  readonly #shared: Shared;
  readonly #paths: readonly PathRule[];
  #offPath: RuleMask | undefined;
  readonly #byKey = new BoundedCache(256, (key: string) => this.#decide(key));

  constructor(shared: Shared, paths: readonly PathRule[]) {
    this.sparesNumbers = shared.patterns.length === 0;
    this.#shared = shared;
    this.#paths = paths;
  }

  under(key: string | number): Mask | string {
    if (typeof key === 'string') return this.#byKey.get(key);
    return this.#paths.length === 0 ? this : this.#byKey.get(String(key));
  }

  text(text: string): string {
    return this.sparesNumbers && !mayHoldNames(text) ? text : this.#search(text);
  }

  #search(text: string): string {
    const { patterns, replacement } = this.#shared;
    // Patterns come first, because they may go by the text around a secret.
    for (const pattern of patterns) text = text.replace(pattern, (match) => match && replacement);
    if (!mayHoldNames(text)) return text;
    // An object may have become text before it was masked, as one on the context stack has.
    const offPath = (this.#offPath ??= this.#shared.maskFor([]));
    const isOfInterest = (key: string): boolean => this.under(key) !== offPath;
    return maskJson(maskNames(text, this.#shared), isOfInterest, (value) => toData(value, this));
  }

  finish(copy: Record<string, Data>, source: object): void {
    maskHeading(copy, source, (key) => typeof this.under(key) === 'string', this.#shared.replacement);
  }

  /** Advances every rule by `key`. A rule that has no part left masks the value. */
  #decide(key: string): Mask | string {
    const step = (paths: readonly PathRule[], name: string): PathRule[] => [
      ...[...paths, ...this.#shared.keys].flatMap(([next, ...rest]) => (next === name || next === '*' ? [rest] : [])),
      // `cards.number` reaches into each of the cards.
      ...(/^\d+$/.test(name) ? paths.filter(([next]) => !/^(\d+|\*)$/.test(next!)) : []),
    ];
    const ahead = step(this.#paths, comparable(key));
    const names = partsOf(key);
    if (names.length > 1)
      ahead.push(...names.reduce((left, name) => step(left.filter(isUnfinished), comparable(name)), this.#paths));
    return ahead.every(isUnfinished) ? this.#shared.maskFor(ahead) : this.#shared.replacement;
  }
}

function isUnfinished(path: PathRule): boolean {
  return path.length > 0;
}

/** The mask for the top of an event's fields. */
export function compileMask(rules: Rules): Mask {
  const masks = new Map<string, RuleMask>();
  const keys = new Set(rules.keys.flatMap((path) => (path.length === 1 ? path : [])));
  const lastKeys = new Set([...rules.keys, ...rules.paths].map((path) => path.at(-1)));
  const isIn = (names: ReadonlySet<unknown>) => (name: string) =>
    names.has(comparable(name)) || names.has(comparable(partsOf(name).at(-1) ?? ''));
  const shared: Shared = {
    ...rules,
    isKey: isIn(keys),
    isParameter: isIn(lastKeys),
    maskFor(given) {
      const texts = [...new Set(given.map((path) => JSON.stringify(path)))].sort();
      const signature = texts.join();
      if (!masks.has(signature)) masks.set(signature, new RuleMask(shared, JSON.parse(`[${signature}]`) as PathRule[]));
      return masks.get(signature)!;
    },
  };
  return shared.maskFor(rules.paths);
}
