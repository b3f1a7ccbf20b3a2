import { checkNesting, ConfigurationNode, mappingOf, MAX_NESTING, nameKey } from '../node';
import { ConfigurationError, type SourcePosition } from '../problems';

/** A key of a mapping with its value, or an item of a list under the list's key. */
export interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
  readonly position: SourcePosition | undefined;
}

/** How to read one parser's values, so that JSON, YAML and plain objects all become nodes by the same rules. */
export interface ValueReader<Value> {
  /** The entries of a mapping, in order and with repeats; undefined for anything else. */
  entries(value: Value): Entry<Value>[] | undefined;
  /** The items of a list; undefined for anything else. */
  items(entry: Entry<Value>): Entry<Value>[] | undefined;
  /** The value of anything that is neither a mapping nor a list. */
  scalar(value: Value): unknown;
  /** The same with its type, for a format whose `scalar` gives only text. */
  typed?(value: Value): unknown;
}

/** The limit on nested brackets. Each level of elements may take two, as a mapping in a list does. */
export const MAX_BRACKET_DEPTH = 2 * MAX_NESTING + 1;

const SECTIONS = new Set(['appenders', 'loggers', 'properties', 'customlevels', 'redaction']);

/** A node holds each attribute once, so a key that is repeated, as `AppenderRef` may be, becomes an element. */
function addScalar(parent: ConfigurationNode, { key, position }: Entry<unknown>, value: unknown): void {
  const earlier = parent.findAttribute(key);
  if (!earlier || typeof value === 'object' || typeof earlier.value === 'object') {
    parent.setAttribute(key, value, position);
    return;
  }
  const element = new ConfigurationNode(key, position);
  element.text = textOf(value);
  parent.addChild(element);
}

function addEntry<Value>(
  parent: ConfigurationNode,
  entry: Entry<Value>,
  reader: ValueReader<Value>,
  depth: number,
): void {
  const items = reader.items(entry);
  if (!items && !reader.entries(entry.value)) {
    const value = reader.scalar(entry.value);
    // YAML's `TimeBasedTriggeringPolicy:` has no value, and is an element all the same.
    if (value === null) parent.addChild(new ConfigurationNode(entry.key, entry.position));
    else if (value !== undefined) addScalar(parent, entry, value);
    return;
  }
  for (const item of items ?? [entry]) parent.addChild(toNode(item, reader, depth + 1));
}

function toNode<Value>(entry: Entry<Value>, reader: ValueReader<Value>, depth: number): ConfigurationNode {
  checkNesting(depth, entry.position);
  const node = new ConfigurationNode(entry.key, entry.position);
  const members = reader.entries(entry.value) ?? (reader.items(entry) && [entry]);
  if (members) for (const member of members) addEntry(node, member, reader, depth);
  else node.text = textOf(reader.scalar(entry.value));
  if (members) mappingOf.set(node, () => toPlain(entry, reader));
  return node;
}

function toPlain<Value>(entry: Entry<Value>, reader: ValueReader<Value>): unknown {
  const entries = reader.entries(entry.value);
  if (entries) return Object.fromEntries(entries.map((member) => [member.key, toPlain(member, reader)]));
  const items = reader.items(entry)?.map((item) => toPlain(item, reader));
  return items ?? (reader.typed ?? reader.scalar)(entry.value);
}

function textOf(scalar: unknown): string | undefined {
  if (scalar instanceof RegExp) return `${scalar.flags.replace(/[^ims]/g, '').replace(/.+/, '(?$&)')}${scalar.source}`;
  return scalar === null || scalar === undefined ? undefined : String(scalar);
}

/** The tree of a document in the JSON form. As in Log4j, a single key at the top is the root, whatever it is called. */
export function readDocument<Value>(
  document: Value,
  reader: ValueReader<Value>,
  position?: SourcePosition,
): ConfigurationNode {
  const entries = reader.entries(document)?.filter(({ key }) => key !== '$schema');
  if (!entries?.length) throw new ConfigurationError('Expected an object with a "Configuration" key', position);
  const [first] = entries as [Entry<Value>];
  if (entries.length === 1 && reader.entries(first.value) && !SECTIONS.has(nameKey(first.key)))
    return toNode(first, reader, 1);
  const named = entries.find(({ key }) => nameKey(key) === 'configuration');
  if (named) {
    const stray = entries.find((entry) => entry !== named);
    if (!stray) throw new ConfigurationError(`${named.key} must be an object that holds the settings`, named.position);
    throw new ConfigurationError(`${stray.key} stands beside ${named.key}; move it inside`, stray.position);
  }
  const root = new ConfigurationNode('Configuration', position);
  for (const entry of entries) addEntry(root, entry, reader, 1);
  return root;
}

/** Says where the value at a path of keys and indexes stands in the file. */
export type Locator = (path: readonly (string | number)[]) => SourcePosition | undefined;

interface Located {
  readonly value: unknown;
  readonly path: readonly (string | number)[];
}

/** An object with methods, such as a stream or a layout, is a value to hand to the plugin, not more elements. */
export function isMapping(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && !Object.values(value).some((member) => typeof member === 'function');
}

/** The tree of a plain object in the JSON form: `{ Configuration: { Appenders: ..., Loggers: ... } }`. */
export function nodeFromObject(document: object, locate: Locator = () => undefined): ConfigurationNode {
  const entryAt = (key: string, value: unknown, path: Located['path']): Entry<Located> => ({
    key,
    value: { value, path },
    position: locate(path),
  });
  const reader: ValueReader<Located> = {
    entries: ({ value, path }) =>
      isMapping(value) ? Object.entries(value).map(([key, member]) => entryAt(key, member, [...path, key])) : undefined,
    items: ({ key, value: { value, path } }) =>
      Array.isArray(value) ? value.map((item, index) => entryAt(key, item, [...path, index])) : undefined,
    scalar: ({ value }) => value,
  };
  return readDocument({ value: document, path: [] }, reader, locate([]));
}
