import { PluginRegistry } from '../registry/plugin-registry';
import { didYouMean } from '../system/suggest';
import { Lookup } from './lookup';

const JVM_ONLY = 'it applies only to the JVM';
const USE_ENV = 'pass the value in the environment, and use ${env:NAME}';

/** Log4j's lookups that do nothing here, and why. */
const LEFT_OUT: ReadonlyMap<string, string> = new Map([
  ['jndi', 'a configuration never contacts anything'],
  ['bundle', JVM_ONLY],
  ['java', JVM_ONLY],
  ['jvmrunargs', JVM_ONLY],
  ['spring', JVM_ONLY],
  ['web', JVM_ONLY],
  ['docker', USE_ENV],
  ['k8s', USE_ENV],
  ['main', USE_ENV],
  ['sd', 'there are no structured data messages, but ${map:key} reads a field'],
]);

/** Why `${prefix:...}` looks nothing up, if it is one of Log4j's lookups or a misspelling of one of ours. */
export function explainMissingLookup(prefix: string): string | undefined {
  const registry = PluginRegistry.getDefault();
  if (registry.find(Lookup.CATEGORY, prefix)) return undefined;
  const obstacle = registry.whyUnavailable(prefix, Lookup.CATEGORY);
  if (obstacle) return `The ${prefix} lookup cannot be used: ${obstacle}`;
  const reason = LEFT_OUT.get(prefix.toLowerCase());
  if (reason) return `The ${prefix} lookup is not supported, and has no value: ${reason}`;
  const advice = didYouMean(prefix, registry.names(Lookup.CATEGORY));
  return advice ? `There is no lookup named ${prefix}${advice}` : undefined;
}

/** The prefixes that `text` spells out, also in deferred and nested references. */
export function lookupPrefixes(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(/\$\{(\w{1,20}):(?!-)/g), ([, prefix]) => prefix!));
}
