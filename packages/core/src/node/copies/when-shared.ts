import { sharedValues } from '../../system/process-wide';

/** Calls `action` as soon as a copy of that version has shared a value under `key`, which may be now. */
export function whenShared(version: number, key: string, action: () => void): void {
  const values = sharedValues(version);
  if (values.has(key)) return action();
  const set = values.set.bind(values);
  values.set = (added, value) => {
    const isFirst = added === key && !values.has(key);
    set(added, value);
    if (isFirst) action();
    return values;
  };
}
