import { processWide } from '../system/process-wide';
import { Claim } from './claim';
import { declareOptions } from './component';
import {
  byOrder,
  namesOf,
  type PluginClass,
  pluginClasses,
  type PluginDeclaration,
  type PluginEntry,
  Registration,
} from './plugin-entry';

interface Category {
  /** As it was first spelt. */
  readonly name: string;
  readonly claims: Map<string, Claim>;
}

/** Grows whenever a plugin is registered or announced, so that a list of plugins can be kept until then. */
export const registrations = processWide('registrations', () => ({ count: 0 }));

/** Plugins by category and name. Both are matched in any letter case. */
export class PluginRegistry {
  readonly #categories = new Map<string, Category>();
  readonly #unavailable: { category: string; names: readonly string[]; reason: string }[] = [];
  #nextPosition = 0;
  /** The position of the deferred plugins that are being loaded. */
  #loadingAt: number | undefined;

  /** The registry that `@plugin` fills and that configurations read, shared by every copy of logwright. */
  static getDefault(): PluginRegistry {
    return processWide('registry', () => new PluginRegistry());
  }

  /** Adds a plugin. `trace` is an error made in the function that the plugin's own file called. */
  register(type: PluginClass, declaration: PluginDeclaration, trace: Error = new Error()): void {
    for (const key of ['name', 'category'] as const) {
      if (typeof declaration?.[key] !== 'string' || !declaration[key]) {
        throw new TypeError(
          `Plugin ${type.name} needs a ${key}, as in @plugin({ name: 'Shout', category: Layout.CATEGORY })`,
        );
      }
    }
    pluginClasses.add(type);
    if (declaration.options) declareOptions(type, declaration.options);
    const entry = new Registration(type, declaration, trace);
    const position = this.#loadingAt ?? this.#nextPosition++;
    for (const name of namesOf(entry)) this.#claim(entry.category, name).add(entry, position);
  }

  /**
   * Announces plugins without loading them. `load` must register them, and is called when one of `names` is first
   * needed. Until then, `inUse` gives `standIn`, a class that does the work of the first name by loading it when it must.
   */
  defer(category: string, names: readonly string[], load: () => void, standIn?: PluginClass): void {
    const deferred = {
      names,
      load,
      standIn: standIn && new Registration(standIn, { name: names[0]!, aliases: names.slice(1), category }, {}),
      position: this.#nextPosition++,
    };
    for (const name of names) this.#claim(category, name).deferred.push(deferred);
  }

  /** Gives the reason to report when a configuration names one of these plugins and it is not found. */
  markUnavailable(category: string, names: readonly string[], reason: string): void {
    this.#unavailable.push({ category, names, reason });
  }

  /** The reason that `markUnavailable` gave for a name, in one category or in any, unless the plugin is there. */
  whyUnavailable(name: string, category?: string): string | undefined {
    return this.#unavailable.findLast(
      (each) =>
        isAlike(each.category, category ?? each.category) &&
        each.names.some((other) => isAlike(other, name)) &&
        !this.find(each.category, name),
    )?.reason;
  }

  /** The plugin of that name or alias. On a clash the higher order wins, and then the one registered first. */
  find<Instance = object>(category: string, name: string): PluginEntry<Instance> | undefined {
    const claim = this.#categories.get(category.toLowerCase())?.claims.get(name.toLowerCase());
    if (claim) this.#load(claim, true);
    return claim?.winner(name) as PluginEntry<Instance> | undefined;
  }

  /** Loads and gives the plugins in force in a category: the highest order first, the unordered last, ties by name. */
  list<Instance = object>(category: string): PluginEntry<Instance>[] {
    for (const claim of this.#claimsIn(category)) this.#load(claim, true);
    return this.inUse(category);
  }

  /** As `list`, for a category whose plugins work without being named. One that has a stand-in is not loaded. */
  inUse<Instance = object>(category: string): PluginEntry<Instance>[] {
    for (const claim of this.#claimsIn(category)) this.#load(claim, false);
    const winners = this.#claimsIn(category).flatMap((claim) =>
      claim.spellings.flatMap((name) => claim.winner(name) ?? []),
    );
    const byName = (a: PluginEntry, b: PluginEntry): number => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1);
    return [...new Set(winners)].sort((a, b) => byOrder(a, b) || byName(a, b)) as PluginEntry<Instance>[];
  }

  /** The names and aliases in a category, sorted. It loads nothing. */
  names(category: string): string[] {
    return [...new Set(this.#claimsIn(category).flatMap((claim) => claim.spellings))].sort();
  }

  /** The categories that have plugins. It loads nothing. */
  categories(): string[] {
    return [...this.#categories.values()].map(({ name }) => name).filter((name) => this.names(name).length > 0);
  }

  #load(claim: Claim, evenWithStandIn: boolean): void {
    for (const deferred of claim.deferred) {
      const { load, standIn, position } = deferred;
      if (!load || (standIn && !evenWithStandIn)) continue;
      const outer = this.#loadingAt;
      deferred.load = undefined;
      this.#loadingAt = position;
      try {
        load();
      } finally {
        this.#loadingAt = outer;
      }
    }
  }

  #claimsIn(category: string): Claim[] {
    return [...(this.#categories.get(category.toLowerCase())?.claims.values() ?? [])];
  }

  #claim(category: string, name: string): Claim {
    registrations.count++;
    const [categoryKey, key] = [category.toLowerCase(), name.toLowerCase()];
    if (!this.#categories.has(categoryKey)) this.#categories.set(categoryKey, { name: category, claims: new Map() });
    const { claims } = this.#categories.get(categoryKey)!;
    if (!claims.has(key)) claims.set(key, new Claim(key));
    return claims.get(key)!;
  }
}

function isAlike(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The public `plugin` without its search for mistakes, which a test makes for the built-in plugins once and for all. */
export function plugin(
  declaration: PluginDeclaration,
): <Type extends PluginClass>(type: Type, context?: unknown) => Type {
  const trace = new Error();
  return (type) => {
    PluginRegistry.getDefault().register(type, declaration, trace);
    return type;
  };
}
