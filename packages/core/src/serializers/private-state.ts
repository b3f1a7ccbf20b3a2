import { types } from '#platform';
import { holdsEntries, isError, tagOf } from '../values/kinds';
import { toText } from '../values/serialiser';
import { type Foreign, hasMethods } from './short-forms';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const INSPECT_OPTIONS = { depth: 2, colors: false, breakLength: Infinity, stylize: (text: string) => text };
const EMITTER_FIELDS = new Set(['_events', '_eventsCount', '_maxListeners']);
const READ_DIRECTLY = [types.isMap, types.isSet, types.isAnyArrayBuffer, types.isRegExp, types.isBoxedPrimitive];

/** Methods that were assigned in the constructor, and what EventEmitter keeps, say nothing about an instance. */
function hasPublicState(value: object): boolean {
  for (const key in value) {
    const own = Object.getOwnPropertyDescriptor(value, key);
    if (own && typeof own.value !== 'function' && !EMITTER_FIELDS.has(key)) return true;
  }
  return false;
}

/** Whether the serialiser reads the value's content by itself. */
function isReadDirectly(value: Foreign): boolean {
  if (hasMethods(value, 'toJSON') || types.isPromise(value)) return true;
  return READ_DIRECTLY.some((isOfType) => isOfType(value)) || holdsEntries(value);
}

/** The prototypes of a value's class and of its base classes, without that of Object. */
function* prototypesOf(value: object): Generator<object> {
  let prototype = Object.getPrototypeOf(value) as object | null;
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object) {
    yield prototype;
  }
}

/**
 * An object with the getters of the value's class. They are not called here, so that a redaction rule can leave one
 * unread, and one that throws costs only its own value.
 */
function gettersOf(value: Foreign): object | undefined {
  // The getters of a host's object, such as a DOM node, lead to everything else that the host has.
  const isHostObject = tagOf(value) !== 'Object';
  const read = (key: string): unknown => {
    const result = value[key];
    // Nobody else holds this promise, so its rejection would end the process.
    if (types.isPromise(result)) (result as Promise<unknown>).catch(() => undefined);
    return isHostObject && Object(result) === result ? `[${tagOf(result)}]` : result;
  };
  const getters = {};
  for (const prototype of prototypesOf(value)) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (get && !Object.hasOwn(getters, key))
        Object.defineProperty(getters, key, { enumerable: true, get: () => read(key) });
    }
  }
  return Object.keys(getters).length > 0 ? getters : undefined;
}

/** Whether an instance has nothing to hide: its class has neither a method nor a private field. */
function isEmpty(value: object): boolean {
  const isBare = (prototype: object): boolean =>
    Reflect.ownKeys(prototype).length === 1 && !String(prototype.constructor).includes('#');
  return Reflect.ownKeys(value).length === 0 && [...prototypesOf(value)].every(isBare);
}

/**
 * Describes an instance that has no public fields. An inspect method or a `toString` is preferred to the getters,
 * because it may leave out a secret that they give away.
 */
export function describePrivateState(value: Foreign): unknown {
  if (isError(value as unknown) || ArrayBuffer.isView(value) || hasPublicState(value) || isReadDirectly(value))
    return undefined;
  const inspect: unknown = Reflect.get(value, INSPECT);
  const inspected: unknown =
    typeof inspect === 'function' ? inspect.call(value, 2, INSPECT_OPTIONS, (part: unknown) => toText(part)) : value;
  if (inspected !== value && inspected !== undefined) return inspected;
  const hasToString = [...prototypesOf(value), value].some((each) => Object.hasOwn(each, 'toString'));
  return hasToString ? (value.toString as () => unknown)() : (gettersOf(value) ?? (isEmpty(value) ? {} : undefined));
}
