import { lazy } from '#lazy';
import { ownOrder } from '../../registry/order';
import { plugin } from '../../registry/plugin-registry';
import type { Configuration, ConfigurationContext } from '../../configuration/configuration';
import { ConfigurationFactory } from '../../configuration/configuration-factory';
import type { ConfigurationNode } from '../../configuration/node';
import type { ConfigurationSource } from '../../configuration/source';
import { FileConfiguration } from '../../configuration/formats/file-configuration';

/** A configuration that is read from XML. */
export class XmlConfiguration extends FileConfiguration {
  protected read(source: ConfigurationSource): ConfigurationNode {
    return lazy.xml.readXml(source);
  }
}

/** Reads XML, in the concise and the strict form. */
@plugin({
  name: 'XmlConfigurationFactory',
  aliases: ['Xml'],
  category: ConfigurationFactory.CATEGORY,
  description: 'Reads XML, in the concise and the strict form.',
})
@ownOrder(5)
export class XmlConfigurationFactory extends ConfigurationFactory {
  getSupportedTypes(): readonly string[] {
    return ['.xml'];
  }

  getConfiguration(
    context: ConfigurationContext,
    source: ConfigurationSource | undefined,
  ): Configuration | null | undefined {
    return source && new XmlConfiguration(context, source);
  }
}
