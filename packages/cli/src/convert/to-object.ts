import { configurationOptions, type FileElement, type FileSetting, settingValue } from 'logwright/tooling';
import { groupBy, runsOf } from './element';

function scalarOf({ option }: FileSetting, text: string): string | number | boolean {
  if (option?.type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  const isNumeric = ['integer', 'number', 'size', 'duration'].includes(option?.type ?? '');
  return isNumeric && /^(0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

function oneOrList<Item>(items: readonly Item[]): Item | readonly Item[] {
  return items.length === 1 ? items[0]! : items;
}

/** A section is known only by its key, so it cannot be an item that names its type. */
function isSection({ option }: FileElement): boolean {
  return option?.kind === 'group' && Object.values(configurationOptions).includes(option);
}

/** The runs whose order would change if the children were written as `regrouped`. */
function upsetRuns(parent: FileElement, regrouped: readonly FileElement[]): FileElement[][] {
  const places = new Map(regrouped.map((child, index) => [child, index]));
  const isInOrder = (run: FileElement[]): boolean =>
    run.slice(1).every((child, index) => places.get(child)! > places.get(run[index]!)!);
  return runsOf(parent).filter((run) => !isInOrder(run));
}

/**
 * The children by key. A key cannot be repeated, so those of one name stand together, where the first or else where the
 * last of them stood. A run that neither keeps in order becomes one list, in which each item names its type.
 */
function arrange(parent: FileElement): Map<string, FileElement[]> {
  const atFirst = groupBy(parent.children, ({ name }) => name);
  const upset = upsetRuns(parent, [...atFirst.values()].flat());
  if (upset.length === 0) return atFirst;
  const atLast = [...groupBy(parent.children.toReversed(), ({ name }) => name).values()].flat().reverse();
  if (upsetRuns(parent, atLast).length === 0) return groupBy(atLast, ({ name }) => name);
  const listKeys = new Map<FileElement, string>();
  for (const run of upset.filter((each) => !each.some(isSection))) {
    const { option } = run[0]!;
    const key = run.every((child) => child.option === option) ? (option?.category ?? option?.element) : undefined;
    for (const child of run) listKeys.set(child, key ?? 'Element');
  }
  return groupBy(parent.children, (child) => listKeys.get(child) ?? child.name);
}

function bodyOf(element: FileElement, type?: string): unknown {
  const { settings, children, text } = element;
  if (text !== undefined && type === undefined && settings.length + children.length === 0) return [text];
  const members = [...arrange(element)].map(([key, group]) => {
    const isMixed = group.some(({ name }) => name !== key);
    const items = group.map((child) =>
      bodyOf(child, isMixed ? (settingValue(child, 'type') ?? child.name) : undefined),
    );
    return [key, oneOrList(items.length === 1 ? items : items.flat())];
  });
  return Object.fromEntries([
    ...(type === undefined ? [] : [['type', type]]),
    ...settings.map((setting) => [setting.name, oneOrList(setting.values.map((value) => scalarOf(setting, value)))]),
    ...members,
  ]);
}

/** The form that JSON and YAML share. */
export function toObject(root: FileElement): object {
  return { Configuration: bodyOf(root) };
}
