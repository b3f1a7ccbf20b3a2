import type { Option, OptionSchema } from '../../registry/option';
import type { PluginEntry } from '../../registry/plugin-entry';
import { PluginRegistry } from '../../registry/plugin-registry';
import { type ConfigurationNode, nameKey } from '../node';

export interface Match {
  /** The key in the schema. */
  readonly key: string;
  readonly declared: Option;
  /** The plugin, if the option is an element or a template. */
  readonly entry?: PluginEntry;
}

function answersTo(names: readonly (string | undefined)[], name: string): boolean {
  const key = nameKey(name);
  return names.some((candidate) => candidate !== undefined && nameKey(candidate) === key);
}

export function findPlugin(category: string, name: string): PluginEntry | undefined {
  const registry = PluginRegistry.getDefault();
  return registry.find(category, name.trim()) ?? registry.find(category, nameKey(name));
}

/** Whether a file gives the option as a child element. Only code can give it as an attribute. */
export function isElementOption({ kind }: Option): boolean {
  return kind === 'element' || kind === 'template' || kind === 'group';
}

/** The option that an attribute of that name gives. */
export function matchAttribute(schema: OptionSchema, name: string): Match | undefined {
  for (const [key, declared] of Object.entries(schema)) {
    if (declared.kind !== 'scope' && answersTo([key, ...(declared.aliases ?? [])], name)) return { key, declared };
  }
  return undefined;
}

/** The option that a child element of that name gives: a group, a plugin, or an attribute written as an element. */
export function matchElement(schema: OptionSchema, name: string): Match | undefined {
  const options = Object.entries(schema);
  for (const [key, declared] of options) {
    if (declared.kind === 'group' && answersTo([declared.element, ...(declared.aliases ?? [])], name))
      return { key, declared };
  }
  for (const [key, declared] of options) {
    const entry =
      declared.kind === 'element' || declared.kind === 'template' ? findPlugin(declared.category!, name) : undefined;
    if (entry) return { key, declared, entry };
  }
  const match = matchAttribute(schema, name);
  return match && ['attribute', 'reference', 'unsupported'].includes(match.declared.kind) ? match : undefined;
}

/**
 * The name of the plugin or group that a child means. That is its `type` attribute if it has one, as in
 * `<Appender type="Console">`. An element that has an option called `type` goes by its own name.
 */
export function typeOf(schema: OptionSchema, child: ConfigurationNode): { name: string; fromAttribute: boolean } {
  const type = child.getAttribute('type');
  if (typeof type !== 'string') return { name: child.name, fromAttribute: false };
  const named = matchElement(schema, child.name);
  const ownsType =
    named?.declared.type === 'json' || Object.hasOwn(named?.entry?.options ?? named?.declared.schema ?? {}, 'type');
  return ownsType ? { name: child.name, fromAttribute: false } : { name: type.trim(), fromAttribute: true };
}
