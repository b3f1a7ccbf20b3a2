// Tells the registry and the configuration code where to find what Node has not loaded yet.
import { assembly, provideAssembly } from '../configuration/assembly-loader';
import { provideXmlWriter, writeXml } from '../configuration/builder/xml-writer';
import { ConfigurationFactory } from '../configuration/configuration-factory';
import { builders, provideBuilders } from '../log4j-api/statics';
import { host } from '../configuration/host';
import { PluginRegistry } from '../registry/plugin-registry';
import { createLevelOverrides, provideLevelOverrides } from '../runtime/level-override';
import { useSerializers } from '../serializers/in-use';
import { LAZY, type LazyName } from './contents';
import { LOADERS } from './loaders';

for (const [module, { plugins }] of Object.entries(LAZY)) {
  for (const [category, names] of Object.entries(plugins)) {
    PluginRegistry.getDefault().defer(category, names, LOADERS[module as LazyName]);
  }
}

// The module provides the real assembly as it loads, in place of this.
provideAssembly(() => {
  LOADERS.assembly();
  return assembly();
});

provideBuilders(() => {
  LOADERS.builders();
  return builders();
});

provideXmlWriter((root) => {
  LOADERS.builders();
  return writeXml(root);
});

provideLevelOverrides((context) => {
  LOADERS.overrides();
  return createLevelOverrides(context);
});

ConfigurationFactory.newConfigurationBuilder = () =>
  new (LOADERS.classes() as typeof import('./lazy/classes')).ConfigurationBuilder();

useSerializers(() => {
  LOADERS.serializers();
  host.discoverPlugins?.();
});
