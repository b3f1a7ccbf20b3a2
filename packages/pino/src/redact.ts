import type { RedactOptions } from './types';
import { copyOf, type Fields, isObject, isPlain, read, setOwn, toData, unreadable } from './values';

const { inspect } = process.getBuiltinModule('node:util');

/** What is left of the paths at one place in a value. */
interface Rule {
  /** A path ends here. */
  readonly hides: boolean;
  readonly named: ReadonlyMap<string, Rule>;
  /** For the keys that only a `*` matches. */
  readonly others: Rule | undefined;
}

const STEP = /(?:^|\.)([^.[\],]+)|\.?\[\s*(?:(["'`])(.*?)\2|([^[\]"'`,]+?))\s*\]/gy;

function parsePath(path: unknown): string[] {
  const steps = typeof path === 'string' ? [...path.matchAll(STEP)] : [];
  if (steps.length === 0 || steps.map(([text]) => text).join('') !== path) {
    throw new TypeError(`redact holds ${inspect(path)}, which is not a path such as user.name or cards[*].number`);
  }
  return steps.map(([, name, , quoted, bare]) => (name ?? quoted ?? bare)!);
}

function compile(paths: readonly (readonly string[])[]): Rule {
  const under = (key: string): Rule =>
    compile(paths.filter(([first]) => first === key || first === '*').map((path) => path.slice(1)));
  const keys = new Set(paths.flatMap((path) => path.slice(0, 1)));
  const others = keys.delete('*') ? under('*') : undefined;
  return {
    hides: paths.some((path) => path.length === 0),
    named: new Map([...keys].map((key) => [key, under(key)])),
    others,
  };
}

/** pino's `redact` option. It copies only what leads to a hidden value, and never writes to what it is given. */
export class Redactor {
  readonly #rule: Rule;
  readonly #censor: unknown;

  constructor(option: readonly string[] | RedactOptions) {
    const {
      paths,
      censor = '[Redacted]',
      remove,
    } = Array.isArray(option) ? { paths: option } : (option as RedactOptions);
    if (!Array.isArray(paths)) throw new TypeError('redact must be an array of paths, or an object with one in paths');
    this.#rule = compile(paths.map(parsePath));
    this.#censor = remove === true ? undefined : censor;
  }

  /** `fields` with its secrets hidden. */
  fields(fields: Fields): Fields {
    return this.#members(fields, this.#rule, [], true) as Fields;
  }

  /** Any value with its secrets hidden, the paths starting inside it. */
  value(value: unknown): unknown {
    return this.#inside(value, this.#rule, []);
  }

  /** The value of the top-level field `key`, with its secrets hidden. */
  field(key: string, value: unknown): unknown {
    const rule = this.#rule.named.get(key) ?? this.#rule.others;
    return rule === undefined ? value : this.#apply(value, rule, [], key);
  }

  #apply(value: unknown, rule: Rule, parents: readonly string[], key: string): unknown {
    if (!rule.hides && !isObject(value)) return value;
    // Only a function has a use for the path.
    const path = typeof this.#censor === 'function' ? [...parents, key] : parents;
    try {
      if (!rule.hides) return this.#inside(value, rule, path);
      return typeof this.#censor === 'function' ? this.#censor(value, path) : this.#censor;
    } catch (thrown) {
      return unreadable(thrown);
    }
  }

  #inside(value: unknown, rule: Rule, path: readonly string[]): unknown {
    if (!isObject(value)) return value;
    // What a Map, a request or a class with toJSON shows is not in its own properties.
    const shown = Array.isArray(value) || isPlain(value) ? value : toData(value);
    const hidden = isObject(shown) ? this.#members(shown, rule, path) : shown;
    return hidden === shown ? value : hidden;
  }

  #members(source: Fields, { named, others }: Rule, path: readonly string[], areFields = false): unknown {
    let copy: Fields | undefined;
    for (const key of others === undefined ? named.keys() : Object.keys(source)) {
      if (!Object.hasOwn(source, key)) continue;
      const value = read(source, key);
      // A field that is undefined is not logged, but deeper down pino shows the censor even for that.
      if (areFields && value === undefined) continue;
      const hidden = this.#apply(value, named.get(key) ?? others!, path, key);
      if (Object.is(hidden, value)) continue;
      copy ??= Array.isArray(source) ? (source.slice() as unknown as Fields) : copyOf(source);
      setOwn(copy, key, hidden);
    }
    return copy ?? source;
  }
}
