import type { TypeChecks } from '../types';

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** Whether a built-in method accepts `value` as its `this`. Any object can claim a tag, but this cannot be imitated. */
function accepts(method: (this: never, key?: never) => unknown, value: unknown): boolean {
  try {
    Reflect.apply(method, value, []);
    return true;
  } catch {
    return false;
  }
}

export const types: TypeChecks = {
  isNativeError: (value) => tagOf(value) === 'Error',
  isDate: (value): value is Date => accepts(Date.prototype.getTime, value),
  isMap: (value): value is ReadonlyMap<unknown, unknown> => accepts(Map.prototype.keys, value),
  isSet: (value): value is ReadonlySet<unknown> => accepts(Set.prototype.keys, value),
  isTypedArray: (value): value is ArrayLike<number> => ArrayBuffer.isView(value) && tagOf(value) !== 'DataView',
  isAnyArrayBuffer: (value): value is ArrayBufferLike => /^(Shared)?ArrayBuffer$/.test(tagOf(value)),
  isRegExp: (value) => tagOf(value) === 'RegExp',
  isBoxedPrimitive: (value) =>
    typeof value === 'object' && /^(Number|String|Boolean|BigInt|Symbol)$/.test(tagOf(value)),
  isPromise: (value) => tagOf(value) === 'Promise',
};
