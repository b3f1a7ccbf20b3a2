import { BuiltConfiguration } from './built-configuration';
import { CompositeConfiguration } from './composite-configuration';
import { Configuration, type ConfigurationContext } from './configuration';
import { stateOf } from './configuration-state';
import { FileConfiguration } from './formats/file-configuration';
import { type ConfigurationSource, readAgain } from './source';

/**
 * Prepares a configuration that the program made to be built again, from its file as it is now. The same object is
 * reused, unless its constructor takes just `(context, source)`. Throws if the file cannot be read.
 */
export function reread(configuration: Configuration, context: ConfigurationContext): Configuration {
  if (configuration instanceof CompositeConfiguration)
    return new CompositeConfiguration(
      configuration.context,
      configuration.parts.map((part) => reread(part, context)),
    );
  const isReadyMade = configuration instanceof BuiltConfiguration;
  // It was filled in code alone, so there is nothing to read again.
  if (!configuration.source && !isReadyMade) return configuration;
  const state = stateOf(configuration);
  const source = isReadyMade ? configuration.source : readAgain(configuration.source!);
  const isEdited = source !== configuration.source && source?.text !== configuration.source?.text;
  const { ownersRedaction } = state;
  state.restoreUnbuilt?.();
  state.ownersRedaction = ownersRedaction;
  state.changed();
  if (!isEdited) return configuration;
  const next = constructAgain(configuration, configuration.context ?? context, source!) ?? configuration;
  if (next === configuration) {
    Object.assign(configuration, { source });
    state.rootNode = undefined;
  } else {
    stateOf(next).mask ??= state.mask;
    stateOf(next).ownersRedaction = ownersRedaction;
  }
  return next;
}

/** The parameter list of the nearest constructor that a user has written. `length` would miss those with defaults. */
function ownParameters(type: object): string | undefined {
  if (type === Configuration || type === FileConfiguration || typeof type !== 'function') return undefined;
  return (
    /[\s{};]constructor\s*\(([^)]*)\)/.exec(String(type))?.[1] ?? ownParameters(Object.getPrototypeOf(type) as object)
  );
}

/** A user's constructor of the form `(context, source)` may read the text itself, and so has to see the new one. */
function constructAgain(
  configuration: Configuration,
  context: ConfigurationContext,
  source: ConfigurationSource,
): Configuration | undefined {
  const type = configuration.constructor as typeof Configuration;
  if (!/^[^,]+,[^,.]+,?\s*$/.test(ownParameters(type) ?? '')) return undefined;
  try {
    const next = new type(context, source);
    return next.context === context && next.source === source ? next : undefined;
  } catch {
    // Its two parameters are not a context and a source.
    return undefined;
  }
}
