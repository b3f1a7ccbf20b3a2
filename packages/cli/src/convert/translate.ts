import {
  type Configuration,
  ConfigurationError,
  ConfigurationFactory,
  type ConfigurationNode,
  ConfigurationSource,
  PluginRegistry,
} from 'logwright';
import { outlineOf, fileElementOf } from 'logwright/tooling';
import { findDifference } from './difference';
import { type Format, FORMATS } from './formats';

/** Asks only the factories of the file's own type: one that takes any file may answer without reading it. */
export function readSource(source: ConfigurationSource): Configuration {
  for (const { type } of PluginRegistry.getDefault().list<ConfigurationFactory>(ConfigurationFactory.CATEGORY)) {
    const factory = new type();
    const reads = factory
      .getSupportedTypes()
      .some((extension) => source.location.toLowerCase().endsWith(extension.toLowerCase()));
    const configuration = reads && factory.getConfiguration({ name: 'conversion' }, source);
    if (configuration) return configuration;
  }
  throw new ConfigurationError('No installed ConfigurationFactory reads this type of file', { file: source.location });
}

/** The text of a tree in a format. It is read back and compared, so a loss is a `ConfigurationError` and never silent. */
export function translate(tree: ConfigurationNode, format: Format): string {
  const { title, write } = FORMATS[format];
  const original = fileElementOf(outlineOf(tree));
  const text = write(original);
  let copy: ConfigurationNode;
  try {
    copy = readSource(new ConfigurationSource(text, `converted.${format}`)).getRootNode();
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    throw new ConfigurationError(
      `${title} cannot express this configuration: ${error.problems[0]?.message}`,
      original.position,
    );
  }
  const difference = findDifference(original, fileElementOf(outlineOf(copy)));
  if (difference) throw new ConfigurationError(`${title} cannot express ${difference.what}`, difference.position);
  return text;
}
