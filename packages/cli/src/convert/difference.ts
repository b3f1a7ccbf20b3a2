import type { SourcePosition } from 'logwright';
import { type FileElement, joinedValues, type FileSetting, settingValue } from 'logwright/tooling';
import { runsOf } from './element';

export interface Difference {
  /** The part of the original that did not survive, as the object of a sentence. */
  readonly what: string;
  readonly position: SourcePosition | undefined;
}

/** Formats differ in whether the name of an unknown element is a key, a tag or a `type`. */
function typeOf(element: FileElement): string {
  return ((element.option ? undefined : settingValue(element, 'type')) ?? element.name).toLowerCase();
}

function textOf(setting: FileSetting | undefined): string | undefined {
  return setting && JSON.stringify(joinedValues(setting) ?? setting.values);
}

function childrenInOrder(element: FileElement): FileElement[] {
  const labelOf = ([first]: FileElement[]): string => `${typeOf(first!)} ${settingValue(first!, 'name')}`;
  return runsOf(element)
    .sort((a, b) => Number(labelOf(a) > labelOf(b)) - Number(labelOf(a) < labelOf(b)))
    .flat();
}

/** The first thing that `copy` says differently from `original`. */
export function findDifference(original: FileElement, copy: FileElement | undefined): Difference | undefined {
  const whole = { what: `the element ${original.name} here`, position: original.position };
  if (!copy || typeOf(original) !== typeOf(copy)) return whole;
  if (original.text !== copy.text) return { ...whole, what: `the text in ${original.name}` };
  const [settings, copied] = [original, copy].map((each) =>
    each.settings.filter(({ name, option }) => option || name !== 'type'),
  ) as [FileSetting[], FileSetting[]];
  const lost = settings.find((setting) => textOf(setting) !== textOf(copied.find(({ name }) => name === setting.name)));
  if (lost) return { what: `this value of ${lost.name}`, position: lost.position };
  const copies = childrenInOrder(copy);
  for (const [index, child] of childrenInOrder(original).entries()) {
    const difference = findDifference(child, copies[index]);
    if (difference) return difference;
  }
  return copied.length > settings.length || copies.length > original.children.length ? whole : undefined;
}
