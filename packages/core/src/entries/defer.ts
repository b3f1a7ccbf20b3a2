// Tells the registry and the configuration code where to find what Node has not loaded yet.
import { assembly, provideAssembly } from '../configuration/assembly-loader';
import { PluginRegistry } from '../registry/plugin-registry';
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
