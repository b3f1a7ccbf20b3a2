import { reportMistakes } from './declaration-checks';
import type { PluginClass, PluginDeclaration } from './plugin-entry';
import { PluginRegistry } from './plugin-registry';

/**
 * Registers a class as a plugin, and reports likely mistakes in its declaration. Use it as a decorator, or call it as
 * `plugin({...})(Class)`.
 */
export function plugin(
  declaration: PluginDeclaration,
): <Type extends PluginClass>(type: Type, context?: unknown) => Type {
  const trace = new Error();
  return (type) => {
    PluginRegistry.getDefault().register(type, declaration, trace);
    reportMistakes(type, declaration);
    return type;
  };
}
