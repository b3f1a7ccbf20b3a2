import { lazy } from '#lazy';
import { ownOrder } from '../../registry/order';
import { plugin } from '../../registry/plugin-registry';
import type { Configuration, ConfigurationContext } from '../../configuration/configuration';
import { ConfigurationFactory } from '../../configuration/configuration-factory';
import type { ConfigurationNode } from '../../configuration/node';
import type { ConfigurationSource } from '../../configuration/source';
import { FileConfiguration } from '../../configuration/formats/file-configuration';

/** A configuration that is read from YAML. */
export class YamlConfiguration extends FileConfiguration {
  protected read(source: ConfigurationSource): ConfigurationNode {
    return lazy.yaml.readYaml(source);
  }
}

/** Reads YAML, with anchors and merge keys. */
@plugin({
  name: 'YamlConfigurationFactory',
  aliases: ['Yaml'],
  category: ConfigurationFactory.CATEGORY,
  description: 'Reads YAML, with anchors and merge keys.',
})
@ownOrder(7)
export class YamlConfigurationFactory extends ConfigurationFactory {
  getSupportedTypes(): readonly string[] {
    return ['.yaml', '.yml'];
  }

  getConfiguration(
    context: ConfigurationContext,
    source: ConfigurationSource | undefined,
  ): Configuration | null | undefined {
    return source && new YamlConfiguration(context, source);
  }
}
