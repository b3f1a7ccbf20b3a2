import { Filter, Layout } from 'logwright';
import { type FileElement, joinedValues, settingValue } from 'logwright/tooling';
import { hasWildcard, haveDistinctNames } from './element';

/** At the top of a file these begin keys that have a meaning of their own. */
const RESERVED = ['appender', 'logger', 'rootlogger', 'filter', 'property', 'customlevel'].flatMap((id) => [
  id,
  `${id}s`,
]);
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', ' ': '\\ ' };

/** To ASCII, because Java reads these files as Latin-1. */
function escape(text: string): string {
  return text.replace(
    /^ | $|[^ -[\]-~]/g,
    (char) => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function line(key: string, value: string): string {
  const escapedKey = key.replace(/[^]/g, (char) => (/[=:#!]/.test(char) ? `\\${char}` : escape(char)));
  return value === '' ? `${escapedKey} =` : `${escapedKey} = ${escape(value)}`;
}

/** Gives a function that turns words into ids that are not taken. */
function idMaker(reserved: readonly string[] = []): (word: string) => string {
  const taken = new Set(reserved.map((id) => id.toLowerCase()));
  return (word) => {
    const plain = word.replace(/[^A-Za-z\d]+(.?)/g, (_, next: string) => next.replace(/\W/, '').toUpperCase());
    const base = /^[A-Za-z]/.test(plain) ? plain.replace(/^[A-Z]+/, (head) => head.toLowerCase()) : `id${plain}`;
    let id = base;
    for (let number = 2; taken.has(id.toLowerCase()); number++) id = `${base}${number}`;
    taken.add(id.toLowerCase());
    return id;
  };
}

function settingLines(prefix: string, { settings }: FileElement): string[] {
  // A list that cannot be joined is left out here, and reported when the result is read back.
  return settings.flatMap((setting) =>
    joinedValues(setting) === undefined ? [] : line(prefix + setting.name, joinedValues(setting)!),
  );
}

function isAttachedFilter({ option }: FileElement): boolean {
  return option?.category === Filter.CATEGORY && !option.many;
}

/** `implied` is the type that the key already stands for. */
function componentLines(key: string, element: FileElement, implied?: string): string[] {
  const idFor = idMaker(['filter', 'appenderRef', 'type', ...element.settings.map(({ name }) => name)]);
  const linesOfChild = (child: FileElement): string[] => {
    const isOrdinary = !hasWildcard(element);
    if (isOrdinary && isAttachedFilter(child)) return componentLines(`${key}.filter.${idFor(child.name)}`, child);
    if (isOrdinary && implied && child.name === 'AppenderRef')
      return componentLines(`${key}.appenderRef.${idFor(settingValue(child, 'ref') ?? 'ref')}`, child, child.name);
    return componentLines(`${key}.${idFor(child.option?.category === Layout.CATEGORY ? 'layout' : child.name)}`, child);
  };
  const settings = settingLines(`${key}.`, element);
  const needsType = settingValue(element, 'type') === undefined && (element.name !== implied || settings.length === 0);
  return [
    ...(needsType ? [line(`${key}.type`, element.name)] : []),
    ...settings,
    ...element.children.flatMap(linesOfChild),
  ];
}

function memberBlocks(prefix: string, members: readonly FileElement[], implied?: string): string[][] {
  const idFor = idMaker();
  return members.map((member) =>
    componentLines(`${prefix}.${idFor(settingValue(member, 'name') ?? member.name)}`, member, implied),
  );
}

function definitionBlocks(prefix: string, valueName: string, section: FileElement): string[][] | undefined {
  const { children } = section;
  const isPlain = (child: FileElement): boolean =>
    child.settings.length === 2 && settingValue(child, valueName) !== undefined;
  if (hasWildcard(section) || !haveDistinctNames(children) || !children.every(isPlain)) return undefined;
  return [children.map((child) => line(`${prefix}.${settingValue(child, 'name')}`, settingValue(child, valueName)!))];
}

function loggerBlocks(section: FileElement): string[][] {
  // rootLogger is read last, which matters only beside an arbiter.
  const candidates = hasWildcard(section) ? section.children.slice(-1) : section.children;
  const root = candidates.findLast(({ option }) => option?.element === 'Root');
  const others = section.children.filter((child) => child !== root);
  return [...memberBlocks('logger', others, 'Logger'), root ? componentLines('rootLogger', root, 'Root') : []];
}

/** Log4j's own spelling of each section. Undefined means that this one needs the general spelling. */
const SECTIONS = new Map<string, (section: FileElement) => string[][] | undefined>([
  ['Properties', (section) => definitionBlocks('property', 'value', section)],
  ['CustomLevels', (section) => definitionBlocks('customLevel', 'intLevel', section)],
  ['Appenders', (section) => memberBlocks('appender', section.children)],
  ['Loggers', loggerBlocks],
]);

export function toProperties(root: FileElement): string {
  const idFor = idMaker([...RESERVED, ...root.settings.map(({ name }) => name)]);
  const blocks = root.children.flatMap((child) => {
    const isOrdinary = !hasWildcard(root);
    if (isOrdinary && isAttachedFilter(child)) return [componentLines(`filter.${idFor(child.name)}`, child)];
    const isOnlyOne = root.children.every((other) => other === child || other.name !== child.name);
    const isSection = isOrdinary && isOnlyOne && child.children.length > 0 && child.settings.length === 0;
    return (isSection && SECTIONS.get(child.name)?.(child)) || [componentLines(idFor(child.name), child)];
  });
  const paragraphs = [settingLines('', root), ...blocks].filter((block) => block.length > 0);
  return paragraphs.map((block) => `${block.join('\n')}\n`).join('\n');
}
