import { ConfigurationError, type SourcePosition } from '../../configuration/problems';
import type { ConfigurationSource } from '../../configuration/source';

/** One `key = value` of a properties file. */
export interface Setting {
  /** What is left of the key, split at its dots. */
  readonly path: readonly string[];
  readonly key: string;
  readonly value: string;
  /** The value as the file has it. */
  readonly escapedValue: string;
  /** Whether it takes the place of an earlier line with the same key. */
  readonly isRepeat: boolean;
  readonly position: SourcePosition;
}

/** The library does not say where the escape that it refused is. */
function malformedEscape({ text, location }: ConfigurationSource): ConfigurationError {
  const columns = text
    .split('\n')
    .map((line) => (/^\s*[#!]/.test(line) ? -1 : line.replaceAll('\\\\', '  ').search(/\\u(?![\da-fA-F]{4})/)));
  const index = columns.findIndex((column) => column !== -1);
  return new ConfigurationError('Invalid properties: \\u needs four hexadecimal digits; write a backslash as \\\\', {
    file: location,
    line: Math.max(index, 0) + 1,
    column: (columns[index] ?? 0) + 1,
  });
}

/** Spaces that end a line cannot be seen, so they count only if they are escaped. */
function withoutStraySpaces(value: string, escapedValue: string): string {
  const trimmed = escapedValue.trimEnd();
  let backslashes = 0;
  while (trimmed.at(-1 - backslashes) === '\\') backslashes++;
  const stray = escapedValue.length - trimmed.length - (backslashes % 2);
  return stray > 0 ? value.slice(0, -stray) : value;
}

/** The settings in the order of the file. Of two with the same key, the later one counts. */
export function parseSettings(source: ConfigurationSource): Setting[] {
  const { Properties } = require('properties-file/parser') as typeof import('properties-file/parser');
  let properties: InstanceType<typeof Properties>;
  try {
    properties = new Properties(source.text);
  } catch {
    throw malformedEscape(source);
  }
  const settings = new Map<string, Setting>();
  for (const { key, value, escapedValue, startingLineNumber, leadingWhitespace } of properties.getProperties()) {
    settings.set(key.trim(), {
      path: key.trim().split('.'),
      key: key.trim(),
      value: withoutStraySpaces(value, escapedValue),
      escapedValue,
      isRepeat: settings.has(key.trim()),
      position: { file: source.location, line: startingLineNumber, column: leadingWhitespace.length + 1 },
    });
  }
  return [...settings.values()];
}

/** The settings by the first part of their path, which is taken off. */
export function partition(settings: readonly Setting[], keyOf = (part: string) => part): Map<string, Setting[]> {
  const groups = new Map<string, Setting[]>();
  for (const setting of settings) {
    if (setting.path.length === 0) continue;
    const id = keyOf(setting.path[0]!);
    if (!groups.has(id)) groups.set(id, []);
    groups.get(id)!.push({ ...setting, path: setting.path.slice(1) });
  }
  return groups;
}

/** The settings under a prefix that may hold dots, which is taken off. */
export function subset(settings: readonly Setting[], prefix: string): Setting[] {
  const parts = prefix.split('.');
  return settings
    .filter(({ path }) => parts.every((part, index) => path[index] === part))
    .map((setting) => ({ ...setting, path: setting.path.slice(parts.length) }));
}
