/** A value that JSON can hold, and that no longer changes with the object it was copied from. */
export type Data = string | number | boolean | null | readonly Data[] | DataRecord;

/** An object that holds only plain data. */
export interface DataRecord {
  readonly [key: string]: Data;
}

/** An error as data: its own fields stand beside these. */
export type ErrorData = DataRecord & {
  /** The name of its class. */
  readonly type: string;
  /** Its message. */
  readonly message: string;
  /** Its stack trace. */
  readonly stack?: string;
  /** What caused it, which need not be an error. */
  readonly cause?: Data;
  /** The members of an AggregateError. */
  readonly errors?: Data;
};

/** Named values as the application gave them. */
export type Fields = Readonly<Record<string, unknown>>;

/** What the serialiser asks, at each place in a value, about secrets. */
export interface Mask {
  /** The mask for what lies under `key`, or the text that replaces all of it. */
  under(key: string | number): Mask | string;
  /** False if `text` never changes anything. */
  readonly readsText: boolean;
  /** True if `text` never changes a number. */
  readonly sparesNumbers?: boolean;
  /** Returns `text` with its secrets replaced. */
  text(text: string): string;
  /** Is given the copy of an error, or of a record with a `stack`, to take out what repeats a value that it masked. */
  finish?(copy: Record<string, Data>, source: object): void;
}

export function isDataRecord(value: Data | undefined): value is DataRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isErrorData(data: Data | undefined): data is ErrorData {
  if (!isDataRecord(data) || typeof data.type !== 'string' || typeof data.message !== 'string') return false;
  return data.stack === undefined || typeof data.stack === 'string';
}

/** Assigns a key that comes from data, where `__proto__` is a key like any other. */
export function setOwn<Value>(record: Record<string, Value>, key: string, value: Value): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Puts underscores in front of `key` until it is not taken. */
export function freeKey(key: string, isTaken: (key: string) => boolean): string {
  let free = key;
  while (isTaken(free)) free = `_${free}`;
  return free;
}

/** An object or an array as JSON, and anything else as `String` gives it. */
export function dataToText(data: Data | undefined): string {
  return typeof data === 'object' ? JSON.stringify(data) : String(data);
}
