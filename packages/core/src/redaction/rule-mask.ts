import { OptionError } from '../registry/resolve-options';
import { BoundedCache } from '../system/bounded-cache';
import { compileJavaRegex } from '../regex/java-regex';
import type { Mask } from '../values/data';
import { messageOf } from '../values/kinds';
import { parsePath, type PathRule } from './path-rule';

interface Rules {
  readonly keys: ReadonlySet<string>;
  readonly patterns: readonly RegExp[];
  readonly replacement: string;
}

/** The rules as they apply at one place in a value: `paths` holds what is left of those that lead here. */
class RuleMask implements Mask {
  readonly readsText: boolean;
  readonly #rules: Rules;
  readonly #paths: readonly PathRule[];
  /** The mask for places that no path leads to. */
  readonly #offPath: RuleMask;
  readonly #below = new Map<string, RuleMask>();
  readonly #byKey = new BoundedCache(256, (key: string) => this.#decide(key.toLowerCase()));

  constructor(rules: Rules, paths: readonly PathRule[], offPath?: RuleMask) {
    this.readsText = rules.patterns.length > 0;
    this.#rules = rules;
    this.#paths = paths;
    this.#offPath = offPath ?? (paths.length === 0 ? this : new RuleMask(rules, []));
  }

  under(key: string | number): Mask | string {
    if (typeof key === 'number' && this.#paths.length === 0) return this;
    return this.#byKey.get(String(key));
  }

  text(text: string): string {
    const { patterns, replacement } = this.#rules;
    for (const pattern of patterns) text = text.replace(pattern, (match) => match && replacement);
    return text;
  }

  #decide(key: string): Mask | string {
    const ahead = this.#paths.filter(([next]) => next === key || next === '*').map((path) => path.slice(1));
    if (this.#rules.keys.has(key) || ahead.some((path) => path.length === 0)) return this.#rules.replacement;
    if (ahead.length === 0) return this.#offPath;
    // Keyed by the paths and not by the data, so that wildcards cannot multiply the caches.
    const signature = JSON.stringify(ahead);
    if (!this.#below.has(signature)) this.#below.set(signature, new RuleMask(this.#rules, ahead, this.#offPath));
    return this.#below.get(signature)!;
  }
}

function checkKey(key: string): string {
  if (/\$\{|\*/.test(key)) throw new OptionError('keys', `holds "${key}", which is a wildcard or an unresolved lookup`);
  return key.toLowerCase();
}

function compilePath(path: string): PathRule {
  const rule = path.includes('${') ? undefined : parsePath(path);
  if (!rule)
    throw new OptionError('paths', `holds "${path}", which is not a path such as user.name or cards[*].number`);
  return rule;
}

function compilePattern(pattern: string): RegExp {
  try {
    if (/(?<!\\)\$\{/.test(pattern)) throw new Error('it has an unresolved lookup');
    return compileJavaRegex(pattern, { global: true });
  } catch (error) {
    throw new OptionError('patterns', `holds a bad regular expression: ${messageOf(error)}`);
  }
}

/** Throws an `OptionError` for a rule that cannot be read. */
export function compileMask(
  rules: Record<'keys' | 'paths' | 'patterns', readonly string[]>,
  replacement: string,
): Mask {
  const keys = new Set(rules.keys.map(checkKey));
  return new RuleMask(
    { keys, patterns: rules.patterns.map(compilePattern), replacement },
    rules.paths.map(compilePath),
  );
}
