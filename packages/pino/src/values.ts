import { createLogEvent, Level } from 'logwright';

const { types } = process.getBuiltinModule('node:util');

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** True for errors from any realm. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || (isObject(value) && value.constructor !== Object && types.isNativeError(value));
}

/** True for an object of no class, from any realm, that has no `toJSON`. */
export function isPlain(value: Fields): boolean {
  if (typeof value.toJSON === 'function') return false;
  if (value.constructor === Object) return true;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** False for arrays, errors, Maps, Dates and the like, whose content is not simply their properties. */
export function isRecord(value: object): boolean {
  if (typeof (value as Fields).toJSON === 'function') return false;
  return value.constructor === Object || (!(value instanceof Error) && kindOf(value) === 'Object');
}

export function kindOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** `value` as logwright's serialiser shows it. */
export function toData(value: unknown): unknown {
  return createLogEvent({ level: Level.INFO, fields: { value } }).fields.value;
}

/** What stands for a value whose getter or serializer has thrown. */
export function unreadable(thrown: unknown): string {
  return `[Unreadable: ${isError(thrown) ? thrown.message : 'an exception'}]`;
}

/** Assigns a key that comes from data, where `__proto__` is a key like any other. */
export function setOwn(record: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** `source[key]`, or what stands for it if its getter throws. */
export function read(source: object, key: string): unknown {
  try {
    return (source as Fields)[key];
  } catch (thrown) {
    return unreadable(thrown);
  }
}

/** A shallow copy, in which a getter that throws costs only its own field. */
export function copyOf(source: object): Fields {
  try {
    return { ...source };
  } catch {
    return Object.fromEntries(Object.keys(source).map((key) => [key, read(source, key)]));
  }
}
