import type { Data, DataRecord } from 'logwright';

export function textOf(value: Data): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Picks entries by key and puts `prefix` before each key. An empty `includes` includes everything. */
export function selector(
  includes: readonly string[],
  excludes: readonly string[],
  prefix: string,
): (record: DataRecord) => [string, Data][] {
  return (record) =>
    Object.entries(record)
      .filter(([key]) => (includes.length === 0 || includes.includes(key)) && !excludes.includes(key))
      .map(([key, value]) => [prefix + key, value]);
}

export function hostName(): string {
  return process.getBuiltinModule('node:os').hostname();
}
