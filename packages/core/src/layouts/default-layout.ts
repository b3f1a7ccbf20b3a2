import { PluginRegistry } from '../registry/plugin-registry';
import { Layout } from './layout';

/**
 * A PatternLayout of `%m%n`. It is found by name and not imported, so that a program which prints no pattern
 * neither loads nor bundles the converters.
 */
export function createPatternLayout(): Layout {
  const entry = PluginRegistry.getDefault().find<Layout>(Layout.CATEGORY, 'PatternLayout');
  if (!entry) throw new Error('PatternLayout was left out of this bundle; import it, or give the appender a layout');
  return new (entry.type as new () => Layout)();
}
