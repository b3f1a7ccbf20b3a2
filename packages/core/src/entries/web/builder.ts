// The names that lead to a ConfigurationBuilder. Only a bundle that imports one gets the builder and its XML writer.
import * as plugins from './plugins';
import { definitionsToXml } from '../../configuration/builder/definitions-to-xml';
import { provideXmlWriter } from '../../configuration/builder/xml-writer';

// Bindings of its own, so that a bundler does not follow a re-export past this module.
export const ConfigurationBuilder = plugins.ConfigurationBuilder;
export const ConfigurationBuilderFactory = plugins.ConfigurationBuilderFactory;
export const ConfigurationFactory = plugins.ConfigurationFactory;

ConfigurationFactory.newConfigurationBuilder = () => new ConfigurationBuilder();
provideXmlWriter(definitionsToXml);
