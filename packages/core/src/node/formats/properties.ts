import { lazy } from '#lazy';
import { ownOrder } from '../../registry/order';
import { plugin } from '../../registry/plugin-registry';
import type { Configuration, ConfigurationContext } from '../../configuration/configuration';
import { ConfigurationFactory } from '../../configuration/configuration-factory';
import { stateOf } from '../../configuration/configuration-state';
import type { ConfigurationNode } from '../../configuration/node';
import type { ConfigurationSource } from '../../configuration/source';
import { FileConfiguration } from '../../configuration/formats/file-configuration';

/** A configuration that is read from a properties file. */
export class PropertiesConfiguration extends FileConfiguration {
  protected read(source: ConfigurationSource): ConfigurationNode {
    return lazy.properties.readProperties(source, stateOf(this).problems);
  }
}

/** Reads Java properties files. */
@plugin({
  name: 'PropertiesConfigurationFactory',
  aliases: ['Properties'],
  category: ConfigurationFactory.CATEGORY,
  description: 'Reads Java properties files.',
})
@ownOrder(8)
export class PropertiesConfigurationFactory extends ConfigurationFactory {
  getSupportedTypes(): readonly string[] {
    return ['.properties'];
  }

  getConfiguration(
    context: ConfigurationContext,
    source: ConfigurationSource | undefined,
  ): Configuration | null | undefined {
    return source && new PropertiesConfiguration(context, source);
  }
}
