import { types } from '#platform';

/** True for errors from any realm. Throws on a revoked Proxy. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** The name in `[object Name]`, which tells the built-in types apart in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** True for a plain object from any realm: one of no class, and without a `toJSON`. Throws on a revoked Proxy. */
export function isOrdinary(value: object): boolean {
  if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return false;
  // Reading `constructor` is much quicker than asking for the prototype.
  if (value.constructor === Object) return true;
  if (value instanceof Error) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && tagOf(value) === 'Object';
}

/** True for the web's lists of names and values: Headers, URLSearchParams and FormData. */
export function holdsEntries(value: object): boolean {
  return /^(Headers|URLSearchParams|FormData)$/.test(tagOf(value));
}

/** What `toJSON` gives, or `value` itself if it has none. */
export function jsonOf(value: object): unknown {
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** The name of a value's class, or else of its built-in type. */
export function classOf(value: object): string {
  const name: unknown = value.constructor?.name;
  return typeof name === 'string' && name !== '' && name !== 'Object' ? name : tagOf(value);
}

/** The message of anything that was thrown. Never throws. */
export function messageOf(thrown: unknown): string {
  try {
    if (!isError(thrown)) return String(thrown);
    // A connection that failed on every address has an empty message of its own.
    if (!thrown.message && thrown instanceof AggregateError) return thrown.errors.map(String).join('; ');
    return String(thrown.message || thrown.name);
  } catch {
    return 'unreadable value';
  }
}
