// Values as pino's lines have them, which is as JSON.stringify does.
import { type ByteBuffer, JsonEncoder } from 'logwright';
import { isObject, read, unreadable } from './values';

const { writeKey, tryWriteValue } = JsonEncoder;

/** pino's bounds on a value that JSON.stringify has refused, which is often a socket or some other large graph. */
const MAX_DEPTH = 5;
const MAX_MEMBERS = 100;

function countOf(left: number): string {
  return `${left} ${left === 1 ? 'item' : 'items'} not stringified`;
}

function boundedJson(given: unknown, ancestors: readonly object[]): string | undefined {
  try {
    const value: unknown = isObject(given) && typeof given.toJSON === 'function' ? given.toJSON() : given;
    if (typeof value === 'bigint') return String(value);
    if (!isObject(value)) return JSON.stringify(value);
    if (ancestors.includes(value)) return '"[Circular]"';
    const isArray = Array.isArray(value);
    const keys = isArray ? undefined : Object.keys(value);
    const size = keys?.length ?? (value.length as number);
    if (size > 0 && ancestors.length >= MAX_DEPTH) return isArray ? '"[Array]"' : '"[Object]"';
    const path = [...ancestors, value];
    const members: string[] = [];
    for (let index = 0; index < Math.min(size, MAX_MEMBERS); index++) {
      const key = keys?.[index] ?? String(index);
      const json = boundedJson(read(value, key), path);
      if (isArray) members.push(json ?? 'null');
      else if (json !== undefined) members.push(`${JSON.stringify(key)}:${json}`);
    }
    if (size > MAX_MEMBERS) members.push(`"...${isArray ? ' ' : '":"'}${countOf(size - MAX_MEMBERS)}"`);
    return isArray ? `[${members.join(',')}]` : `{${members.join(',')}}`;
  } catch (thrown) {
    return JSON.stringify(unreadable(thrown));
  }
}

/** As JSON.stringify, but it copes with cycles, bigints and getters that throw. */
export function toJson(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    return boundedJson(value, []);
  }
}

/** Writes `,"key":value`, or nothing for a value that JSON leaves out. */
export function writeMember(out: ByteBuffer, key: string, value: unknown): void {
  const start = out.length;
  writeKey(out, key);
  if (tryWriteValue(out, value)) return;
  const json = toJson(value);
  if (json === undefined) out.length = start;
  else out.writeText(json);
}
