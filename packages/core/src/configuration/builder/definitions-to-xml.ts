import { host } from '../host';
import type { ConfigurationNode } from '../node';
import { fileElementOf } from '../outline/element';
import { outlineOf } from '../outline/outline';
import { toXml } from '../outline/to-xml';

/** Log4j reads Properties only as the first element, whenever the builder was given them. */
function withPropertiesFirst(root: ConfigurationNode): ConfigurationNode {
  const copy = root.clone();
  copy.children.sort((a, b) => Number(b.is('Properties')) - Number(a.is('Properties')));
  return copy;
}

/** Throws a `ConfigurationError` for a value that no file can hold, such as a stream. */
export function definitionsToXml(root: ConfigurationNode): string {
  host.discoverPlugins?.();
  return toXml(fileElementOf(outlineOf(withPropertiesFirst(root))));
}
