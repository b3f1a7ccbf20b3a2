import type { Option } from 'logwright';
import { type FileElement, settingValue } from 'logwright/tooling';

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

export function haveDistinctNames(elements: readonly FileElement[]): boolean {
  const names = new Set(elements.map((element) => settingValue(element, 'name')));
  return !names.has(undefined) && names.size === elements.length;
}

/** Whether any child is an arbiter or is unknown. */
export function hasWildcard({ children }: FileElement): boolean {
  return children.some(({ option }) => option === undefined);
}

/** The options that an element may give: an arbiter gives those of its contents. Undefined stands for any. */
function optionsGivenBy({ option, children }: FileElement): (Option | undefined)[] {
  return option || children.length === 0 ? [option] : children.flatMap(optionsGivenBy);
}

/**
 * The children in runs, within each of which the order matters: those that may give the same option, as filters do,
 * unless they are found by name, as appenders are.
 */
export function runsOf({ children }: FileElement): FileElement[][] {
  const linked = new Map<Option | undefined, Option | undefined>();
  const leaderOf = (option?: Option): Option | undefined =>
    linked.has(option) ? leaderOf(linked.get(option)) : option;
  const given = children.map(optionsGivenBy);
  for (const [first, ...others] of given.flat().includes(undefined) ? [given.flat()] : given) {
    for (const other of others) if (leaderOf(other) !== leaderOf(first)) linked.set(leaderOf(other), leaderOf(first));
  }
  const runs = groupBy(children, (child) => leaderOf(optionsGivenBy(child)[0]));
  return [...runs.values()].flatMap((run) => (haveDistinctNames(run) ? run.map((child) => [child]) : [run]));
}
