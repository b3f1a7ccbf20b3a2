import { PluginRegistry } from '../registry/plugin-registry';
import { didYouMean } from '../system/suggest';
import { SystemProperties } from '../system/system-properties';
import { messageOf } from '../values/kinds';
import { chosen } from './chosen-factory';
import { ConfigurationFactory } from './configuration-factory';
import { host } from './host';
import type { ProblemList } from './problems';

/** A factory that may be asked for the configuration. */
export interface Candidate {
  readonly name: string;
  readonly rank: 'property' | 'setter' | 'plugin';
  readonly order: number | undefined;
  readonly factory: ConfigurationFactory;
  /** Extensions in lower case with their dot, and `'*'`. */
  readonly types: readonly string[];
}

type FactoryClass = new () => ConfigurationFactory;

function candidateOf(factory: ConfigurationFactory, name: string, rank: Candidate['rank'], order?: number): Candidate {
  const types = (factory.getSupportedTypes() ?? []).map((type) =>
    type === '*' ? type : type.toLowerCase().replace(/^\*?\.?/, '.'),
  );
  return { name, rank, order, factory, types };
}

/** The factory that a module exports, as a class or an instance, by default or by name. */
function factoryIn(exported: unknown): ConfigurationFactory | undefined {
  const members = exported as Record<string, unknown> | null;
  for (const member of [members?.default, exported, ...Object.values(members ?? {})]) {
    const prototype: unknown = typeof member === 'function' ? member.prototype : member;
    if (typeof (prototype as ConfigurationFactory | undefined)?.getConfiguration !== 'function') continue;
    return typeof member === 'function' ? new (member as FactoryClass)() : (member as ConfigurationFactory);
  }
  return undefined;
}

function namedByProperty(name: string, folder: string): Candidate {
  const registry = PluginRegistry.getDefault();
  const plugins = registry.inUse<ConfigurationFactory>(ConfigurationFactory.CATEGORY);
  const entry =
    registry.find<ConfigurationFactory>(ConfigurationFactory.CATEGORY, name) ??
    plugins.find(({ type }) => type.name === name);
  if (entry) return candidateOf(new entry.type(), entry.name, 'property', entry.order);
  try {
    const factory = factoryIn(host.loadModule?.(name, folder));
    if (!factory) throw new Error('the module exports no ConfigurationFactory');
    return candidateOf(factory, name, 'property');
  } catch (error) {
    const advice = didYouMean(
      name,
      plugins.map((plugin) => plugin.name),
    );
    throw new Error(`no plugin has that name, and ${messageOf(error)}${advice}`, { cause: error });
  }
}

/** The factories in the order they are asked: the property's, the setter's, then the plugins. Broken ones are reported. */
export function listCandidates(problems: ProblemList, folder: string): Candidate[] {
  const candidates: Candidate[] = [];
  const property = SystemProperties.get('logwright.configurationFactory')?.trim();
  const explicit = chosen.factory as ConfigurationFactory | undefined;
  try {
    if (property) candidates.push(namedByProperty(property, folder));
  } catch (error) {
    problems.addThrown(error, `The configurationFactory property names "${property}", which cannot be used`);
  }
  try {
    if (explicit) candidates.push(candidateOf(explicit, explicit.constructor.name, 'setter'));
  } catch (error) {
    problems.addThrown(error, 'The factory given to setConfigurationFactory cannot be used');
  }
  const ahead = new Set(candidates.map(({ factory }) => factory.constructor));
  for (const { type, name, order } of PluginRegistry.getDefault().inUse<ConfigurationFactory>(
    ConfigurationFactory.CATEGORY,
  )) {
    try {
      if (!ahead.has(type)) candidates.push(candidateOf(new type(), name, 'plugin', order));
    } catch (error) {
      problems.warn(`The factory ${name} cannot be used: ${messageOf(error)}`);
    }
  }
  return candidates;
}
