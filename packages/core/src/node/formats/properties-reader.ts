import { StatusLogger } from '../../status/status-logger';
import { didYouMean } from '../../system/suggest';
import { resemblesRedaction } from '../../configuration/assembly/redaction-request';
import { checkNesting, ConfigurationNode, nameKey } from '../../configuration/node';
import { ConfigurationError, formatProblem, type ProblemList } from '../../configuration/problems';
import type { ConfigurationSource } from '../../configuration/source';
import { withPatternsAsWritten } from './properties-patterns';
import { parseSettings, partition, type Setting, subset } from './properties-settings';

const PREFIXES = ['appender', 'logger', 'rootLogger', 'filter', 'property', 'customLevel', 'redaction'];
/** Early versions of Log4j needed these lists inside a component. They say nothing that its keys do not. */
const REDUNDANT_LISTS = new Set(['appenderrefs', 'filters']);

/** The setting whose key ends in `name`, with nothing between. */
function leaf(settings: readonly Setting[], name: string): Setting | undefined {
  return settings.findLast(({ path }) => path.length === 1 && nameKey(path[0]!) === nameKey(name));
}

/** The part of the key that has been read, as `appender.file.layout`. */
function prefixOf([setting]: readonly Setting[]): string {
  const parts = setting!.key.split('.');
  return parts.slice(0, parts.length - setting!.path.length).join('.');
}

/** In the order of the file or, if all the ids are numbers, in theirs. */
function membersOf(settings: readonly Setting[]): [id: string, settings: Setting[]][] {
  const members = [...partition(settings)];
  return members.every(([id]) => /^\d+$/.test(id)) ? members.sort(([a], [b]) => Number(a) - Number(b)) : members;
}

/** An element named by its `type`, or else `untyped`. With neither, its key stands as a name that no plugin has. */
function toComponent(settings: readonly Setting[], untyped?: string): ConfigurationNode {
  const type = leaf(settings, 'type');
  const node = new ConfigurationNode(type?.value || (untyped ?? prefixOf(settings)), (type ?? settings[0])!.position);
  const nested: Setting[] = [];
  for (const setting of settings) {
    const { path, value, position } = setting;
    if (path.length === 0) node.text = value || undefined;
    else if (path.length > 1) nested.push(setting);
    else if (setting !== type && !REDUNDANT_LISTS.has(nameKey(path[0]!))) node.setAttribute(path[0]!, value, position);
  }
  for (const [id, inner] of membersOf(nested)) toChildren(id, inner).forEach((child) => node.addChild(child));
  return node;
}

/** An id with settings of its own is a component. One without, as `filter` in `filter.a.type`, only groups others. */
function toChildren(id: string, settings: readonly Setting[]): ConfigurationNode[] {
  const untyped = nameKey(id) === 'appenderref' ? 'AppenderRef' : undefined;
  const isComponent = untyped
    ? (leaf(settings, 'ref') ?? leaf(settings, 'type'))
    : settings.some(({ path }) => path.length <= 1);
  return isComponent
    ? [toComponent(settings, untyped)]
    : membersOf(settings).map(([, own]) => toComponent(own, untyped));
}

/** The logger's own value, as in `rootLogger = INFO, Out`, is the short form of its level and references. */
function toLogger(settings: readonly Setting[], untyped: string): ConfigurationNode {
  const isShorthand = ({ path }: Setting): boolean => path.length === 0;
  return toComponent(
    settings.map((setting) => (isShorthand(setting) ? { ...setting, path: ['levelAndRefs'] } : setting)),
    untyped,
  );
}

/** Log4j passes over the logger whose id is `root`. */
function isReserved(settings: readonly Setting[], problems: ProblemList): boolean {
  if (prefixOf(settings) !== 'logger.root') return false;
  problems.warn('Keys that begin with "logger.root" are ignored; did you mean rootLogger?', settings[0]!.position);
  return true;
}

/** `property.a.b = c` and `customLevel.A = 350` give a name, which may hold dots, and a value. */
function toDefinition({ path, value, position }: Setting, element: string, attribute: string): ConfigurationNode {
  return new ConfigurationNode(element, position)
    .setAttribute('name', path.join('.'), position)
    .setAttribute(attribute, value, position);
}

/** The settings of each member. A list such as `loggers = a, b` gives the order, and hides those that it omits. */
function listedMembers(settings: readonly Setting[], list: Setting | undefined, problems: ProblemList): Setting[][] {
  if (!list) return membersOf(settings).map(([, own]) => own);
  const ids = new Set(list.value.split(',').flatMap((id) => id.trim() || []));
  const groups = partition(settings);
  const members = [...ids].flatMap((id) => {
    const [first, ...rest] = id.split('.');
    const group = groups.get(first!) ?? [];
    const own = rest.length > 0 ? subset(group, rest.join('.')) : group;
    if (own.length === 0 && id !== 'root')
      problems.error(`${list.key} lists "${id}", which has no settings${didYouMean(id, groups.keys())}`, list.position);
    return own.length > 0 ? [own] : [];
  });
  const used = new Set(members.flat().map(({ key }) => key));
  for (const { key, position } of settings.filter((setting) => !used.has(setting.key))) {
    StatusLogger.debug(formatProblem({ severity: 'warning', message: `${list.key} leaves out ${key}`, ...position }));
  }
  return members;
}

/** Keys under any other prefix are a component of the root, or else are passed over, as in Log4j. */
function addOther(root: ConfigurationNode, settings: readonly Setting[], problems: ProblemList): void {
  for (const { path, key, value, position } of settings) if (path.length === 0) root.setAttribute(key, value, position);
  const dotted = settings.filter(({ path }) => path.length > 0);
  if (dotted.length === 0) return;
  const prefix = prefixOf(dotted);
  if (leaf(dotted, 'type') || resemblesRedaction(prefix)) {
    root.addChild(toComponent(dotted, prefix));
  } else if (nameKey(prefix) === 'script') {
    for (const [, own] of membersOf(dotted)) root.addChild(toComponent(own, 'Script'));
  } else {
    const advice = prefix === 'log4j' ? "; Log4j 1's format is not read" : didYouMean(prefix, PREFIXES);
    problems.warn(`Keys that begin with "${prefix}." are ignored${advice}`, dotted[0]!.position);
  }
}

/** Reads Log4j's properties form. What is wrong with only a part of the file goes to `problems`. */
export function readProperties(source: ConfigurationSource, problems: ProblemList): ConfigurationNode {
  const settings = withPatternsAsWritten(parseSettings(source), problems);
  if (settings.length === 0) throw new ConfigurationError('The file is empty but for comments', source.positionAt(0));
  for (const { path, position } of settings) checkNesting(path.length, position);

  const root = new ConfigurationNode('Configuration', source.positionAt(0));
  const groups = partition(settings, nameKey);
  const take = (prefix: string): Setting[] => {
    const group = groups.get(nameKey(prefix)) ?? [];
    groups.delete(nameKey(prefix));
    return group;
  };
  const takeMembers = (prefix: string): Setting[][] => {
    const list = leaf(settings, `${prefix}s`);
    const rest = take(`${prefix}s`).filter(({ path }) => path.length > 0);
    addOther(root, rest, problems);
    const group = take(prefix);
    for (const { path, key, position } of group) {
      if (path.length === 0) problems.warn(`${key} is ignored: it needs an id, as in ${prefix}.a.name`, position);
    }
    // `filter.type = ...` leaves out the id, which a lone filter can do without.
    return prefix === 'filter' && leaf(group, 'type') ? [group] : listedMembers(group, list, problems);
  };
  const addSection = (name: string, children: readonly ConfigurationNode[]): void => {
    if (children.length === 0) return;
    const section = new ConfigurationNode(name, children[0]!.position);
    children.forEach((child) => section.addChild(child));
    root.addChild(section);
  };

  addSection(
    'Properties',
    take('property').map((setting) => toDefinition(setting, 'Property', 'value')),
  );
  addSection(
    'CustomLevels',
    take('customLevel').map((setting) => toDefinition(setting, 'CustomLevel', 'intLevel')),
  );
  for (const own of takeMembers('filter')) root.addChild(toComponent(own));
  addSection(
    'Appenders',
    takeMembers('appender').map((own) => toComponent(own)),
  );
  const loggers = takeMembers('logger').flatMap((own) => (isReserved(own, problems) ? [] : toLogger(own, 'Logger')));
  const rootLogger = take('rootLogger');
  addSection('Loggers', rootLogger.length > 0 ? [...loggers, toLogger(rootLogger, 'Root')] : loggers);
  for (const group of groups.values()) addOther(root, group, problems);
  return root;
}
