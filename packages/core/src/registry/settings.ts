import { type Component, optionsOf, optionValuesOf } from './component';
import type { OptionSchema } from './option';
import type { PluginEntry } from './plugin-entry';
import { PluginRegistry } from './plugin-registry';
import { resolveOption } from './resolve-options';

/** Option values by name. */
type Values = Readonly<Record<string, unknown>>;

/** What a component was built from. */
export interface ComponentSettings {
  /** Undefined if its class is no registered plugin. */
  readonly plugin: PluginEntry | undefined;
  /** The options that its class declares. */
  readonly schema: OptionSchema;
  /** The converted values that differ from the defaults, in groups too. Secrets are not masked. */
  readonly values: Values;
}

function withoutDefaults(schema: OptionSchema, values: Values): Values {
  const entries = Object.entries(schema).flatMap(([key, declared]): [string, unknown][] => {
    const value = values[key];
    if (declared.kind === 'scope' || value === undefined || (Array.isArray(value) && value.length === 0)) return [];
    if (!declared.required && value === resolveOption(key, declared, undefined)) return [];
    if (!declared.schema) return [[key, value]];
    const reduce = (group: unknown): Values => withoutDefaults(declared.schema!, group as Values);
    return [[key, Array.isArray(value) ? value.map(reduce) : reduce(value)]];
  });
  return Object.fromEntries(entries);
}

/** The settings that a component was built from, for tools that show a configuration. */
export function settingsOf(component: Component): ComponentSettings {
  const type = component.constructor as { readonly CATEGORY?: string };
  const plugins = PluginRegistry.getDefault().list(type.CATEGORY ?? '');
  const schema = optionsOf(type);
  return {
    plugin: plugins.find((entry) => entry.type === type),
    schema,
    values: withoutDefaults(schema, optionValuesOf(component) ?? {}),
  };
}
