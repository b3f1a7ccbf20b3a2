import { hostName } from '#platform';
import type { LogEvent } from '../events/log-event';
import { PluginRegistry } from '../registry/plugin-registry';
import { type Expression, LookupError, MAX_DEPTH, parseExpression, type Reference, tooDeep } from './expression';
import { Lookup } from './lookup';
import { explainMissingLookup } from './missing';
import { ExpansionCost } from './expansion-cost';

export interface ExpansionSettings {
  readonly event?: LogEvent;
  /** Set once the configuration runs, when an answer may differ from the last one even without an event. */
  readonly isLive?: boolean;
  /** Uses a lookup's default when its answer is blank, as a shell's `:-` does. */
  readonly skipsBlanks?: boolean;
  /** Rewrites what a lookup reads from the event. `source` is the reference as it was written. */
  readonly guardEventData?: (value: string, source: string) => string;
  /** Hears of each reference that stays in the text because nothing answered it. */
  readonly onUnresolved?: (source: string, readsEvent: boolean) => void;
}

interface Expansion {
  readonly settings: ExpansionSettings;
  /** The properties being expanded, outermost first. */
  readonly chain: string[];
  readonly cost: ExpansionCost;
}

interface Settled {
  readonly value: string;
  readonly cost: ExpansionCost;
}

interface Property {
  readonly text: string;
  expression?: Expression;
}

/** Expands `${...}` in configuration text. Only a Property's value is expanded in turn, never a lookup's answer. */
export class Substitutor {
  readonly #properties = new Map<string, Property>();
  /** While the configuration is read each property is expanded once, so that many uses cannot multiply the work. */
  readonly #settled = new Map<string, Settled | LookupError>();
  readonly #lookups = new Map<string, Lookup>();
  readonly #location: string | undefined;

  constructor(location?: string) {
    this.#location = location;
  }

  /** Defines a Property. As in Log4j, `$${` in its value is read as `${`. */
  define(name: string, text: string): void {
    this.#properties.set(name, { text: text.replaceAll('$${', '${') });
    if (this.#settled.size > 0) this.#settled.clear();
  }

  /** Throws a `LookupError` on a cycle or a runaway expansion. */
  expand(text: string | Expression, settings: ExpansionSettings = {}): string {
    const cost = new ExpansionCost();
    const expression = typeof text === 'string' ? parseExpression(text) : text;
    const value = this.#evaluate(expression, { settings, chain: [], cost }, 0);
    cost.unresolved?.forEach((readsEvent, source) => settings.onUnresolved?.(source, readsEvent));
    return value;
  }

  /** Throws as `expand` does. */
  expandProperty(name: string): string | undefined {
    return this.#property(name, { settings: {}, chain: [], cost: new ExpansionCost() }, 0);
  }

  /** As `expand`, but on an error it returns the text. Use it where a later reading will report that error. */
  expandQuietly(text: string, settings?: ExpansionSettings): string {
    try {
      return this.expand(text, settings);
    } catch {
      return text;
    }
  }

  #evaluate(expression: Expression, expansion: Expansion, depth: number): string {
    let text = '';
    for (const part of expression) text += typeof part === 'string' ? part : this.#resolve(part, expansion, depth + 1);
    return text;
  }

  #resolve(reference: Reference, expansion: Expansion, depth: number): string {
    const { settings, chain, cost } = expansion;
    if (depth > MAX_DEPTH) throw tooDeep();
    cost.spend(1, 0);
    const { waiting } = cost;
    const name = this.#evaluate(reference.name, expansion, depth);
    // If an inner lookup needs an event, as in `${upper:${ctx:user}}`, the outer one stays unexpanded too.
    if (cost.waiting > waiting && (settings.event || !reference.fallback)) return reference.source;

    const colon = name.indexOf(':');
    const prefix = name.slice(0, Math.max(0, colon));
    const key = name.slice(colon + 1);
    const lookup = prefix ? this.#lookupNamed(prefix) : undefined;
    const answer = lookup && this.#ask(lookup, key, reference, expansion);
    const skipsBlank = settings.skipsBlanks && reference.fallback;
    if (answer !== undefined && !(skipsBlank && answer.trim() === '')) return answer;
    // An unset ${sys:x} falls back to the Property x, whose value may well be ${sys:x:-default}.
    const value = colon !== -1 && chain.at(-1) === key ? undefined : this.#property(key, expansion, depth);
    if (value !== undefined && !(skipsBlank && value.trim() === '')) return value;
    if (reference.fallback) return this.#evaluate(reference.fallback, expansion, depth);

    const readsEvent = lookup?.readsEvent ?? false;
    if (readsEvent && !settings.event) cost.waiting++;
    // A missing lookup is reported where it is written.
    const isExplained = !lookup && reference.source.startsWith(`\${${prefix}:`) && explainMissingLookup(prefix);
    if (!isExplained) cost.leave(reference.source, readsEvent);
    return reference.source;
  }

  #ask(lookup: Lookup, key: string, { source }: Reference, { settings, cost }: Expansion): string | undefined {
    const { event, guardEventData, isLive } = settings;
    const given = lookup.lookup(key, { event, location: this.#location });
    if (given === undefined || given === null) return undefined;
    const answer = String(given);
    if (!lookup.readsEvent) {
      if (!event) cost.spend(0, answer.length);
      return answer;
    }
    // A plugin may expand the text again, and data must not become a lookup then.
    if (!event && !isLive && answer.includes('${')) return undefined;
    const guarded = guardEventData ? guardEventData(answer, source) : answer;
    if (guarded === source && answer !== source) cost.waiting++;
    return guarded;
  }

  #property(name: string, expansion: Expansion, depth: number): string | undefined {
    const property = this.#properties.get(name);
    if (!property) return name === 'hostName' ? hostName() : undefined;
    const { settings, cost } = expansion;
    if (settings.event || settings.isLive || settings.skipsBlanks)
      return this.#expandText(name, property, expansion, depth);
    const settled = this.#settled.get(name) ?? this.#settle(name, property, expansion, depth);
    this.#settled.set(name, settled);
    if (settled instanceof LookupError) throw settled;
    cost.add(settled.cost);
    return settled.value;
  }

  /** Expands a property for the cache. A cycle is cached too; an exceeded limit is not, since it depends on the use. */
  #settle(name: string, property: Property, expansion: Expansion, depth: number): Settled | LookupError {
    const cost = new ExpansionCost();
    try {
      return { value: this.#expandText(name, property, { ...expansion, cost }, depth), cost };
    } catch (error) {
      if (error instanceof LookupError && error.isCycle) return error;
      throw error;
    }
  }

  #expandText(name: string, property: Property, expansion: Expansion, depth: number): string {
    const { chain, cost } = expansion;
    if (chain.includes(name)) throw cycleError(chain.slice(chain.indexOf(name)));
    cost.spend(0, property.text.length);
    chain.push(name);
    const value = this.#evaluate((property.expression ??= parseExpression(property.text)), expansion, depth);
    chain.pop();
    return value;
  }

  #lookupNamed(name: string): Lookup | undefined {
    const key = name.toLowerCase();
    if (!this.#lookups.has(key)) {
      const entry = PluginRegistry.getDefault().find<Lookup>(Lookup.CATEGORY, key);
      if (entry) this.#lookups.set(key, new entry.type());
    }
    return this.#lookups.get(key);
  }
}

/** Expands text that stands outside any configuration. What cannot be expanded stays as it is. */
export function expandLookups(text: string): string {
  return new Substitutor().expandQuietly(text);
}

/** Lists the cycle from its first name in the alphabet, so that it is reported only once. */
function cycleError(members: readonly string[]): LookupError {
  const start = members.indexOf(members.toSorted()[0]!);
  const round = [...members.slice(start), ...members.slice(0, start + 1)];
  return new LookupError(`the properties form a cycle: ${round.join(' -> ')}`, true);
}
