import { types } from 'node:util';
import { createLogEvent, Level, type LogEvent, type Marker } from 'logwright';

/** Such as Jest's `expect.stringContaining(...)`. */
export interface AsymmetricMatcher {
  /** Whether the value matches. */
  asymmetricMatch(actual: unknown): boolean;
}

/** A string must be the whole text; a regular expression may match a part. */
export type TextPattern = string | RegExp | AsymmetricMatcher;

/** An event matches if it matches every part that is given. */
export interface EventParts {
  /** The event's level. */
  readonly level?: Level | string;
  /** The name of its logger. */
  readonly logger?: TextPattern;
  /** The finished message. */
  readonly message?: TextPattern;
  /** The message as it was written, with its `{}`. */
  readonly template?: TextPattern;
  /** The event's marker, or one of its ancestors. */
  readonly marker?: Marker | string;
  /** Some of the fields, at any depth. A value may be a regular expression or an asymmetric matcher. */
  readonly fields?: object;
  /** Some of the context values, likewise. */
  readonly context?: object;
  /** The error's message, its class, an error like it, or some of its parts, as in `{ code: 'ENOENT' }`. */
  readonly error?: TextPattern | (abstract new (...args: never[]) => Error) | object;
}

/** Text alone stands for the message. */
export type EventPattern = TextPattern | EventParts;

export interface Difference {
  readonly path: string;
  readonly expected: unknown;
  readonly actual: unknown;
}

type Comparison = (expected: never, event: LogEvent) => Difference[];

function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return typeof (value as Partial<AsymmetricMatcher> | undefined)?.asymmetricMatch === 'function';
}

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  // Not compared with Object.prototype, because a test may run in a realm of its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function unless(holds: boolean | undefined, difference: Difference): Difference[] {
  return holds ? [] : [difference];
}

function compare(path: string, expected: unknown, actual: unknown): Difference[] {
  const difference = { path, expected, actual };
  if (isAsymmetric(expected)) return unless(expected.asymmetricMatch(actual), difference);
  if (types.isRegExp(expected)) return unless(typeof actual === 'string' && actual.search(expected) !== -1, difference);
  if (Array.isArray(expected)) {
    if (!Array.isArray(actual) || actual.length !== expected.length) return [difference];
    return expected.flatMap((item, index) => compare(`${path}[${index}]`, item, actual[index]));
  }
  if (isPlain(expected)) {
    if (!isPlain(actual)) return [difference];
    const own = (key: string): unknown => (Object.hasOwn(actual, key) ? actual[key] : undefined);
    return Object.entries(expected).flatMap(([key, value]) => compare(`${path}.${key}`, value, own(key)));
  }
  if (expected === actual) return [];
  if (expected === undefined || typeof expected === 'string') return [difference];
  // An event holds data, so a Date, a Map or a BigInt is compared as what logging makes of it.
  const { value } = createLogEvent({ level: Level.INFO, fields: { value: expected } }).fields;
  return typeof value === 'object' && value !== null
    ? compare(path, value, actual)
    : unless(value === actual, difference);
}

function compareError(expected: NonNullable<EventParts['error']>, { error, thrown }: LogEvent): Difference[] {
  if (!thrown) return [{ path: 'error', expected, actual: undefined }];
  if (typeof expected === 'string' || types.isRegExp(expected))
    return compare('error.message', expected, thrown.message);
  if (isAsymmetric(expected)) {
    const holds = [error, thrown.message].some((each) => expected.asymmetricMatch(each));
    return unless(holds, { path: 'error', expected, actual: `${thrown.type}: ${thrown.message}` });
  }
  if (typeof expected === 'function')
    return error instanceof expected ? [] : compare('error.type', expected.name, thrown.type);
  if (isPlain(expected)) return compare('error', expected, thrown);
  const { type, message } = createLogEvent({ level: Level.INFO, error: expected as Error }).thrown!;
  return compare('error', { type, message }, thrown);
}

export function levelOf(level: Level | string): Level {
  const known = typeof level === 'string' ? Level.getLevel(level) : level;
  if (known) return known;
  throw new TypeError(`There is no level ${level}; the levels are ${Level.values().join(', ')}`);
}

const COMPARISONS: Record<keyof EventParts, Comparison> = {
  level: (expected: Level, { level }) => compare('level', expected.name, level.name),
  logger: (expected, { loggerName }) => compare('logger', expected, loggerName),
  message: (expected, { message }) => compare('message', expected, message),
  template: (expected, { template }) => compare('template', expected, template),
  marker: (expected: Marker | string, { marker }) => {
    const name = typeof expected === 'string' ? expected : expected.name;
    return unless(marker?.isInstanceOf(name), { path: 'marker', expected: name, actual: marker?.name });
  },
  fields: (expected, { fields }) => compare('fields', expected, fields),
  context: (expected, { context }) => compare('context', expected, context),
  error: compareError,
};

/** Returns a function that lists how an event differs. A bad pattern throws, so that "not logged" cannot pass by mistake. */
export function compilePattern(pattern: EventPattern = {}): (event: LogEvent) => Difference[] {
  const isText = typeof pattern === 'string' || types.isRegExp(pattern) || isAsymmetric(pattern);
  if (!isText && !isPlain(pattern))
    throw new TypeError('A pattern must be a string, a regular expression or a plain object');
  const parts = Object.entries(isText ? { message: pattern } : pattern).filter(([, value]) => value !== undefined);
  const checks = parts.map(([key, value]) => {
    if (!Object.hasOwn(COMPARISONS, key)) {
      throw new TypeError(`A pattern has no part "${key}"; the parts are ${Object.keys(COMPARISONS).join(', ')}`);
    }
    const expected: unknown = key === 'level' ? levelOf(value as string) : value;
    return (event: LogEvent) => COMPARISONS[key as keyof EventParts](expected as never, event);
  });
  return (event) => checks.flatMap((check) => check(event));
}
