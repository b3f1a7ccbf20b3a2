import { lazy } from '#lazy';
import { ownOrder } from '../../registry/order';
import { plugin } from '../../registry/plugin-registry';
import type { Configuration, ConfigurationContext } from '../../configuration/configuration';
import { ConfigurationFactory } from '../../configuration/configuration-factory';
import type { ConfigurationNode } from '../../configuration/node';
import type { ConfigurationSource } from '../../configuration/source';
import { FileConfiguration } from '../../configuration/formats/file-configuration';

/** A configuration that is read from JSON. */
export class JsonConfiguration extends FileConfiguration {
  protected read(source: ConfigurationSource): ConfigurationNode {
    return lazy.json.readJson(source);
  }
}

/** Reads JSON, with comments and trailing commas. */
@plugin({
  name: 'JsonConfigurationFactory',
  aliases: ['Json'],
  category: ConfigurationFactory.CATEGORY,
  description: 'Reads JSON, with comments and trailing commas.',
})
@ownOrder(6)
export class JsonConfigurationFactory extends ConfigurationFactory {
  getSupportedTypes(): readonly string[] {
    return ['.json', '.jsn', '.jsonc'];
  }

  getConfiguration(
    context: ConfigurationContext,
    source: ConfigurationSource | undefined,
  ): Configuration | null | undefined {
    return source && new JsonConfiguration(context, source);
  }
}
