import { type Data, isDataRecord } from '../../values/data';

function isLong(data: Data, limit: number): boolean {
  if (typeof data === 'string') return data.length > limit;
  if (typeof data !== 'object' || data === null) return false;
  if (!isDataRecord(data)) return data.some((item) => isLong(item, limit));
  for (const key in data) if (isLong(data[key]!, limit)) return true;
  return false;
}

/** Cuts every string in `data` to `limit` characters, never within a surrogate pair, and adds `suffix` to it. */
export function truncate(data: Data, limit: number, suffix: string): Data {
  if (!isLong(data, limit)) return data;
  if (typeof data === 'string')
    return data.slice(0, data.codePointAt(limit - 1)! > 0xffff ? limit - 1 : limit) + suffix;
  if (Array.isArray(data)) return data.map((item: Data) => truncate(item, limit, suffix));
  return Object.fromEntries(Object.entries(data!).map(([key, value]) => [key, truncate(value as Data, limit, suffix)]));
}
