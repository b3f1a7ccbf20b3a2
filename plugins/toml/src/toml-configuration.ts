import {
  type Configuration,
  type ConfigurationContext,
  ConfigurationFactory,
  type ConfigurationNode,
  type ConfigurationSource,
  FileConfiguration,
  order,
  plugin,
} from 'logwright';
import { readToml } from './toml-reader';

/** A configuration that is read from TOML. */
export class TomlConfiguration extends FileConfiguration {
  protected read(source: ConfigurationSource): ConfigurationNode {
    return readToml(source);
  }
}

/** Reads TOML, which has the structure of the JSON form. */
@plugin({
  name: 'TomlConfigurationFactory',
  aliases: ['Toml'],
  category: ConfigurationFactory.CATEGORY,
  description: 'Reads TOML, which has the structure of the JSON form.',
})
@order(4)
export class TomlConfigurationFactory extends ConfigurationFactory {
  getSupportedTypes(): readonly string[] {
    return ['.toml'];
  }

  getConfiguration(
    context: ConfigurationContext,
    source: ConfigurationSource | undefined,
  ): Configuration | null | undefined {
    return source && new TomlConfiguration(context, source);
  }
}
