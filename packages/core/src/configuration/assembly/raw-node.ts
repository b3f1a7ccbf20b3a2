import { type Attribute, ConfigurationNode, nameKey } from '../node';

// Ways to look at nodes before their options are read, and so with their lookups still in them.

/** The text of an option that is given as an attribute or as a child element. */
export function rawText(node: ConfigurationNode, name: string): string | undefined {
  const value = node.children.findLast((child) => child.is(name))?.text ?? node.getAttribute(name);
  return value === undefined ? undefined : String(value);
}

/** Turns an attribute into an element that holds its value as text, as JSON's `"AppenderRef": "Out"` needs. */
export function textElement({ name, value, position }: Attribute): ConfigurationNode {
  return Object.assign(new ConfigurationNode(name, position), { text: String(value) });
}

/** The node's `type` attribute, as in the strict form, or else its name. For a plugin with a `type` option, use `typeOf`. */
export function kindOf(node: ConfigurationNode): string {
  const type = node.getAttribute('type');
  return typeof type === 'string' ? type.trim() : node.name;
}

export function isKind(node: ConfigurationNode, ...names: string[]): boolean {
  const kind = nameKey(kindOf(node));
  return names.some((name) => nameKey(name) === kind);
}

/** The children of every section of that name. */
export function membersOf(root: ConfigurationNode, section: string): ConfigurationNode[] {
  return root.children.filter((child) => child.is(section)).flatMap(({ children }) => children);
}

export function setChildren(node: ConfigurationNode, children: readonly ConfigurationNode[]): void {
  node.children.length = 0;
  for (const child of children) node.addChild(child);
}

/** Removes and returns the children that have one of `names`. */
export function takeChildren(node: ConfigurationNode, ...names: string[]): ConfigurationNode[] {
  const isNamed = (child: ConfigurationNode): boolean => names.some((name) => child.is(name));
  const taken = node.children.filter(isNamed);
  setChildren(
    node,
    node.children.filter((child) => !isNamed(child)),
  );
  return taken;
}

/** Attributes such as `xmlns`, which belong to XML and not to the configuration. */
export const XML_HOUSEKEEPING = /^(xmlns(:|$)|xsi:|xml:)/;
