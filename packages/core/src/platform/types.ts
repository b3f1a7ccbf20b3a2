// The types that the engine shares with the platforms. Import them from here, and not from `#platform`: the published
// declarations cannot resolve that name.

/** A `Buffer` where there is one, as on Node, and otherwise a `Uint8Array`. */
export type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array;

/** The name of a text encoding, as `Buffer` spells it. */
export type Encoding =
  | 'utf8'
  | 'utf-8'
  | 'utf16le'
  | 'utf-16le'
  | 'ucs2'
  | 'ucs-2'
  | 'latin1'
  | 'binary'
  | 'ascii'
  | 'hex'
  | 'base64'
  | 'base64url';

/** How much a status message matters, for a host whose output shows it. */
export type Severity = 'error' | 'warn' | 'debug';

/** A pending timeout or interval. */
export interface Timer {
  /** Lets the process end before the timer fires. */
  unref(): this;
  /** Undoes `unref`. */
  ref(): this;
}

/** A value that follows a piece of work: the part of `AsyncLocalStorage` that every host can offer. */
export interface ContextStorage<Value> {
  /** The value of the innermost `run`, if any. */
  getStore(): Value | undefined;
  /** Calls `task` with `value` as the current one. */
  run<Result, Args extends unknown[]>(value: Value, task: (...args: Args) => Result, ...args: Args): Result;
}

/** Where a logging call stands in the original source. */
export interface CallSite {
  /** A path, also in an ES module. */
  readonly file: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1. */
  readonly column: number;
  /** The name of the calling function, if it has one. */
  readonly functionName: string | undefined;
  /** The class of `this`, if the function is a method or a constructor. */
  readonly className: string | undefined;
}

/** Tells built-in objects apart, whichever realm made them. */
export interface TypeChecks {
  isNativeError(value: unknown): boolean;
  isDate(value: unknown): value is Date;
  isMap(value: unknown): value is ReadonlyMap<unknown, unknown>;
  isSet(value: unknown): value is ReadonlySet<unknown>;
  isTypedArray(value: unknown): value is ArrayLike<number | bigint>;
  isAnyArrayBuffer(value: unknown): value is ArrayBufferLike;
  isRegExp(value: unknown): boolean;
  isBoxedPrimitive(value: unknown): boolean;
  isPromise(value: unknown): boolean;
}

/** The part of reflect-metadata that decorators use. */
export interface MetadataStore {
  defineMetadata(key: string, value: unknown, target: object): void;
  getOwnMetadata(key: string, target: object): unknown;
}
