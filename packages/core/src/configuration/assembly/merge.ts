import type { Substitutor } from '../../lookups/substitutor';
import type { Option } from '../../registry/option';
import { resolveOption } from '../../registry/resolve-options';
import { ConfigurationNode, nameKey } from '../node';
import { rootOptions } from '../root-options';
import { matchAttribute, matchElement } from './match-node';
import { isKind, rawText, setChildren, takeChildren, textElement } from './raw-node';

type Expand = (text: string) => string;

/** The sections whose members are replaced by name. */
const NAMED_SECTIONS = ['Properties', 'CustomLevels', 'Appenders'];

/** Writes `<level>info</level>` as an attribute, and `"AppenderRef": "Out"` as an element, so that both files use one form. */
function normalise(node: ConfigurationNode, attributes: readonly string[], elements: readonly string[] = []): void {
  for (const { name, text, position } of takeChildren(node, ...attributes)) {
    if (text !== undefined) node.setAttribute(name, text, position);
  }
  for (const attribute of elements.flatMap((name) => node.findAttribute(name) ?? [])) {
    node.removeAttribute(attribute.name).addChild(textElement(attribute));
  }
}

/** Adds `later` to the children of `target`, in place of those with the same key. Those without a key all stay. */
function replaceByKey(
  target: ConfigurationNode,
  later: readonly ConfigurationNode[],
  keyOf: (node: ConfigurationNode) => string | undefined,
): void {
  const replaced = new Set(later.flatMap((node) => keyOf(node) ?? []));
  setChildren(target, [...target.children.filter((node) => !replaced.has(keyOf(node)!)), ...later]);
}

function copyAttributes(target: ConfigurationNode, later: ConfigurationNode): void {
  for (const { name, value, position } of later.attributes) target.setAttribute(name, value, position);
}

function nameOf(node: ConfigurationNode, expand: Expand): string | undefined {
  return expand(rawText(node, 'name') ?? '').trim() || undefined;
}

function mergeLogger(target: ConfigurationNode, later: ConfigurationNode, expand: Expand): void {
  for (const node of [target, later])
    normalise(node, ['name', 'level', 'additivity', 'includeLocation'], ['AppenderRef']);
  copyAttributes(target, later.removeAttribute('type'));
  // Filters have no key, so they add up.
  replaceByKey(target, later.children, (child) => {
    if (isKind(child, 'AppenderRef')) return `ref ${expand(rawText(child, 'ref') ?? child.text ?? '').trim()}`;
    return isKind(child, 'Property') ? `property ${nameOf(child, expand)}` : undefined;
  });
}

function mergeLoggers(target: ConfigurationNode, later: readonly ConfigurationNode[], expand: Expand): void {
  const keyOf = (node: ConfigurationNode): string | undefined => {
    if (isKind(node, 'Root', 'AsyncRoot')) return 'root';
    return isKind(node, 'Logger', 'AsyncLogger') ? nameOf(node, expand) : undefined;
  };
  const earlier = new Map(target.children.map((node) => [keyOf(node), node]));
  earlier.delete(undefined);
  for (const node of later) {
    const same = earlier.get(keyOf(node));
    if (same) mergeLogger(same, node, expand);
    else target.addChild(node);
  }
}

/** Lists add up, so that no file can take away another's rule. */
function mergeRedaction(target: ConfigurationNode, later: ConfigurationNode): void {
  const { options } = matchElement(rootOptions, 'Redaction')!.entry!;
  for (const attribute of later.attributes) {
    if (matchAttribute(options, attribute.name)?.declared.many) target.addChild(textElement(attribute));
    else if (nameKey(attribute.name) !== 'type')
      target.setAttribute(attribute.name, attribute.value, attribute.position);
  }
  for (const child of later.children) target.addChild(child);
}

/** The most verbose status and the shortest interval win. An invalid value also wins, so that it gets reported. */
function mergeRootAttributes(target: ConfigurationNode, later: ConfigurationNode, expand: Expand): void {
  const weigh = <Value>(name: string, declared: Option<Value>, weight: (value: Value) => number): void => {
    const weightIn = (node: ConfigurationNode): number => {
      const given = node.getAttribute(name);
      if (given === undefined) return -Infinity;
      try {
        return weight(resolveOption(name, declared, typeof given === 'string' ? expand(given) : given) as Value);
      } catch {
        return Infinity;
      }
    };
    for (const node of [target, later]) normalise(node, [name]);
    if (weightIn(later) < weightIn(target)) later.removeAttribute(name);
  };
  weigh('status', rootOptions.status, (level) => level.intLevel);
  weigh('monitorInterval', rootOptions.monitorInterval, (interval) => (interval > 0 ? 1 / interval : 0));
  copyAttributes(target, later);
}

/** Merges trees by the rules of Log4j's DefaultMergeStrategy. Call `settle` on them first. It takes their nodes. */
export function mergeTrees(trees: readonly ConfigurationNode[], substitutor: Substitutor): ConfigurationNode {
  const expand: Expand = (text) => substitutor.expandQuietly(text);
  const merged = new ConfigurationNode('Configuration', trees[0]?.position);
  for (const tree of trees) {
    mergeRootAttributes(merged, tree, expand);
    for (const name of [...NAMED_SECTIONS, 'Loggers']) {
      const sections = takeChildren(tree, name);
      if (sections.length === 0) continue;
      const target = merged.ensureChild(name);
      const members = sections.flatMap(({ children }) => children);
      for (const section of sections) copyAttributes(target, section);
      if (name === 'Loggers') mergeLoggers(target, members, expand);
      else replaceByKey(target, members, (node) => nameOf(node, expand));
    }
    const redaction = merged.children.find((node) => isKind(node, 'Redaction'));
    for (const node of tree.children) {
      if (redaction && isKind(node, 'Redaction')) mergeRedaction(redaction, node);
      else merged.addChild(node);
    }
  }
  return merged;
}
