// The "provides" key of a package.json, which names a package's plugins so that they can be loaded on first use.
import { ownOrder } from '../../registry/order';
import type { PluginClass } from '../../registry/plugin-entry';
import { PluginRegistry } from '../../registry/plugin-registry';

/** One item of a category's list. A string is short for `{ name }`. */
interface Provided {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** The plugin's `@order`, which ranks its stand-in. */
  readonly order?: number;
  /** The file extensions that a ConfigurationFactory reads. */
  readonly types?: readonly string[];
  /** A ContextDataProvider has nothing to add until `globalThis[Symbol.for(whenGlobal)]` is set. */
  readonly whenGlobal?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const CHECKS: Readonly<Record<string, (value: unknown, category: string) => boolean>> = {
  name: isText,
  aliases: isTextList,
  order: Number.isFinite,
  types: (value, category) => isTextList(value) && /^ConfigurationFactory$/i.test(category),
  whenGlobal: (value, category) => isText(value) && /^ContextDataProvider$/i.test(category),
};

/** Throws an error that names the first thing that is wrong. */
function readProvides(provides: unknown): [category: string, plugin: Provided][] {
  if (typeof provides !== 'object' || provides === null || Array.isArray(provides))
    throw new Error('it must list names by category, as in { "Appender": ["Webhook"] }');
  return Object.entries(provides).flatMap(([category, items]) =>
    [items].flat().map((item: unknown): [string, Provided] => {
      const plugin: object = { name: undefined, ...(typeof item === 'object' ? item : { name: item }) };
      const wrong = Object.entries(plugin).find(([key, value]) => !CHECKS[key]?.(value, category));
      if (wrong) throw new Error(`"${wrong[0]}" is not valid in the ${category} ${JSON.stringify(item)}`);
      return [category, plugin as Provided];
    }),
  );
}

/** For a plugin that works without being named: a class that answers for it, and loads it once it has work to do. */
function standInFor(category: string, { name, types, whenGlobal }: Provided): PluginClass | undefined {
  const create = <Instance>(): Instance => {
    const registry = PluginRegistry.getDefault();
    const entry = registry.find<Instance>(category, name);
    if (!entry) throw new Error(registry.whyUnavailable(name, category));
    return new entry.type();
  };
  if (types) {
    return class {
      getSupportedTypes = (): readonly string[] => types!;
      getConfiguration = (...args: unknown[]): unknown => create<this>().getConfiguration(...args);
    };
  }
  if (whenGlobal === undefined) return undefined;
  const key = Symbol.for(whenGlobal);
  return class {
    #provider: this | undefined;
    supplyContextData(): unknown {
      if ((globalThis as Record<symbol, unknown>)[key] === undefined) return undefined;
      return (this.#provider ??= create<this>()).supplyContextData();
    }
  };
}

/** Tells the registry of a package's plugins, which `load` registers. If `provides` is not valid it only throws. */
export function deferProvided(provides: unknown, packageName: string, load: () => void): void {
  const registry = PluginRegistry.getDefault();
  for (const [category, plugin] of readProvides(provides)) {
    const names = [plugin.name, ...(plugin.aliases ?? [])];
    const standIn = standInFor(category, plugin);
    if (standIn) Object.defineProperty(standIn, 'name', { value: plugin.name });
    if (standIn && plugin.order !== undefined) ownOrder(plugin.order)(standIn);
    registry.defer(category, names, load, standIn);
    registry.markUnavailable(category, names, `${packageName} names it in its package.json, but did not register it`);
  }
}
