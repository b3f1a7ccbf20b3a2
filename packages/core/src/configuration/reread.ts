import { BuiltConfiguration } from './built-configuration';
import { CompositeConfiguration } from './composite-configuration';
import type { Configuration } from './configuration';
import { stateOf } from './configuration-state';
import type { ConfigurationSource } from './source';

/** Returns a function that puts back all that `reread` and building change in a configuration. */
export function save(configuration: Configuration): () => void {
  const { source } = configuration;
  const restore = stateOf(configuration).save();
  return () => {
    Object.assign(configuration, { source });
    restore();
  };
}

/**
 * Makes a configuration that code handed over ready to be built again, from its file as it is now. It stays the same
 * object, because only its owner knows what its constructor takes. Throws if the file cannot be read.
 */
export function reread(configuration: Configuration): Configuration {
  if (configuration instanceof CompositeConfiguration)
    return new CompositeConfiguration(configuration.context, configuration.parts.map(reread));
  const isReadyMade = configuration instanceof BuiltConfiguration;
  // Without a source, what the code put in is all there is.
  if (!configuration.source && !isReadyMade) return configuration;
  const state = stateOf(configuration);
  const source = isReadyMade ? configuration.source : configuration.source?.afresh();
  const isEdited = source?.text !== configuration.source?.text;
  const { ownersRedaction } = state;
  state.restoreUnbuilt?.();
  state.ownersRedaction = ownersRedaction;
  state.changed();
  if (!isEdited) return configuration;
  const next = constructAgain(configuration, source!) ?? configuration;
  if (next === configuration) {
    Object.assign(configuration, { source });
    state.rootNode = undefined;
  } else {
    stateOf(next).mask ??= state.mask;
    stateOf(next).ownersRedaction = ownersRedaction;
  }
  return next;
}

/** A constructor of the form `(context, source)` may read the text itself, and so has to see the new one. */
function constructAgain(configuration: Configuration, source: ConfigurationSource): Configuration | undefined {
  const type = configuration.constructor as typeof Configuration;
  if (type.length !== 2) return undefined;
  try {
    const next = new type(configuration.context, source);
    return next.source === source ? next : undefined;
  } catch {
    // Its two parameters are others.
    return undefined;
  }
}
