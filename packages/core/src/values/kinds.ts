import { types } from '#platform';

/** True for errors from any realm. Throws on a revoked Proxy. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** True for an object that is nothing but its own enumerable properties. Throws on a revoked Proxy. */
export function isOrdinary(value: object): boolean {
  if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return false;
  // Reading `constructor` is much quicker than asking for the prototype.
  if (value.constructor === Object) return true;
  return !(value instanceof Error) && Object.prototype.toString.call(value) === '[object Object]';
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
