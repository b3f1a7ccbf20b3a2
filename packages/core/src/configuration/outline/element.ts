import { Level } from '../../events/level';
import type { Option } from '../../registry/option';
import { XML_HOUSEKEEPING } from '../assembly/raw-node';
import { ConfigurationError, type SourcePosition } from '../problems';
import type { Outline, OutlineValue } from './outline';

/** An element with its values as text, ready to be written in any format. */
export interface FileElement extends Omit<Outline, 'values' | 'children'> {
  /** Its plain values, one entry for each option. */
  readonly settings: readonly FileSetting[];
  /** The elements inside it. */
  readonly children: readonly FileElement[];
}

/** What an element says of one option, as text. */
export interface FileSetting {
  /** Spelt as it is declared, or as it was written if it is not known. */
  readonly name: string;
  /** Undefined if it is not known. */
  readonly option: Option | undefined;
  /** Only a list has more than one. */
  readonly values: readonly string[];
  /** Where it was written. */
  readonly position: SourcePosition | undefined;
}

/** In an unknown plugin, `<pattern>%m</pattern>` is taken for an attribute, as it would be in a known one. */
function isValueIn(parent: Outline, child: Outline): boolean {
  const isOnlyText = child.text !== undefined && child.values.length + child.children.length === 0;
  const namesakes = (): number =>
    [...parent.values, ...parent.children].filter(({ name }) => name === child.name).length;
  return !parent.option && !child.option && isOnlyText && namesakes() === 1;
}

/** Code may give a level, a URL or a list where a file has text. */
function textsOf({ name, option, value, position }: OutlineValue): string[] {
  return (option?.many && Array.isArray(value) ? (value as unknown[]) : [value]).map((item) => {
    const isObject = typeof item === 'object' || typeof item === 'function';
    if (!isObject || item instanceof Level || item instanceof URL) return String(item);
    throw new ConfigurationError(`${name} is an object, which no file can hold`, position);
  });
}

/** The root of an outline as a file can hold it. Throws a `ConfigurationError` for a value that only code can give. */
export function fileElementOf(root: Outline): FileElement {
  return elementOf(root, true);
}

function elementOf(outline: Outline, isRoot: boolean): FileElement {
  const { name, option, position } = outline;
  const hoisted = isRoot ? [] : outline.children.filter((child) => isValueIn(outline, child));
  const children = outline.children.filter((child) => !hoisted.includes(child)).map((child) => elementOf(child, false));
  const values = [...outline.values, ...hoisted.map((child) => ({ ...child, value: child.text }))];
  const settings = new Map<Option | string, FileSetting>();
  for (const given of values.filter((each) => !XML_HOUSEKEEPING.test(each.name))) {
    const { name, option, position } = given;
    // A list gathers its values under all its names; anything else keeps the last.
    const key = option && option.kind !== 'unsupported' ? option : name;
    const earlier = option?.many ? (settings.get(key)?.values ?? []) : [];
    settings.set(key, { name, option, values: [...earlier, ...textsOf(given)], position });
  }
  // Stray text in a known element has no effect, and is among the problems that are reported.
  const isStray = isRoot || ['element', 'template', 'group'].includes(option?.kind ?? '');
  return {
    name,
    option,
    position,
    text: isStray ? undefined : outline.text,
    settings: [...settings.values()],
    children,
  };
}

/** The first value of an element's setting. */
export function settingValue({ settings }: FileElement, name: string): string | undefined {
  return settings.find((setting) => setting.name === name)?.values[0];
}

/** The values as one text, unless they are a list that cannot be given so. */
export function joinedValues({ option, values }: FileSetting): string | undefined {
  const { separator = ',' } = option ?? {};
  return values.length === 1 || separator !== null ? values.join(separator ?? '') : undefined;
}
