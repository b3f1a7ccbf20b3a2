// pino's own line, written straight into bytes.
import { ByteBuffer } from 'logwright';
import { writeMember } from './json';
import type { Levels } from './levels';
import { isSteady } from './time';
import type { Formatters, TimeFn } from './types';
import { type Fields, read } from './values';

const { hasOwnProperty } = Object.prototype;

/** Bindings as JSON members, each after a comma. */
export interface Members {
  readonly bytes: Uint8Array;
  readonly keys: readonly string[];
  /** Where in `bytes` the member of each key ends. */
  readonly ends: readonly number[];
}

/** A child's bindings whose own part has not been encoded. */
export interface Unencoded {
  readonly parent: Members;
  readonly own: Fields;
}

/** Where a line's bindings come from. */
export interface Bound {
  members(format: LineFormat): Members;
  unencoded(format: LineFormat): Unencoded | undefined;
}

export const NO_MEMBERS: Members = { bytes: Buffer.alloc(0), keys: [], ends: [] };

let spare: ByteBuffer | undefined;

/** An empty buffer, to be given back with `release`. A getter or a destination may log while one is in use. */
export function borrow(): ByteBuffer {
  const buffer = spare ?? new ByteBuffer();
  spare = undefined;
  return buffer;
}

export function release(buffer: ByteBuffer): void {
  buffer.clear();
  spare = buffer;
}

/** For a few strings, this is much quicker than `includes` or a Set. */
function has(keys: readonly string[], key: string): boolean {
  for (let index = 0; index < keys.length; index++) if (keys[index] === key) return true;
  return false;
}

function hasAny(keys: readonly string[], others: readonly string[]): boolean {
  for (const key of others) if (has(keys, key)) return true;
  return false;
}

/** The fields that JSON keeps. One whose key belongs to the line itself gets an underscore in front. */
function entriesOf(fields: Fields, reserved: readonly string[]): Map<string, unknown> {
  const entries = new Map<string, unknown>();
  for (const key of Object.keys(fields)) {
    const value = read(fields, key);
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') continue;
    let free = key;
    while (has(reserved, free) || (free !== key && Object.hasOwn(fields, free))) free = `_${free}`;
    entries.set(free, value);
  }
  return entries;
}

/** The members of `bound` whose keys `isReplaced` does not claim. */
function without(bound: Members, isReplaced: (key: string) => boolean): Members {
  if (!bound.keys.some(isReplaced)) return bound;
  const keys: string[] = [];
  const ends: number[] = [];
  const pieces: Uint8Array[] = [];
  for (const [index, key] of bound.keys.entries()) {
    if (isReplaced(key)) continue;
    const piece = bound.bytes.subarray(bound.ends[index - 1] ?? 0, bound.ends[index]);
    keys.push(key);
    ends.push((ends.at(-1) ?? 0) + piece.length);
    pieces.push(piece);
  }
  return { bytes: Buffer.concat(pieces), keys, ends };
}

/** The start of the lines of one level. */
interface Head {
  /** The level's members, each after a comma. */
  readonly level: string;
  /** With the time, as of the millisecond `at`. */
  bytes: Uint8Array;
  at: number;
}

/** The shape of a logger's lines. No key is written twice: the later value takes the place of the earlier. */
export class LineFormat {
  readonly #heads: Head[] = [];
  readonly #numbers: readonly number[];
  readonly #isSteady: boolean;
  /** The keys of the level and the time. */
  readonly #reserved: readonly string[];

  constructor(
    levels: Levels,
    formatLevel: Formatters['level'],
    readonly time: TimeFn,
    readonly messageKey: string,
  ) {
    const reserved = new Set(keysIn(time()));
    this.#numbers = levels.numbers;
    for (const number of levels.numbers) {
      const members = formatLevel ? formatLevel(levels.mapping.labels[number]!, number) : { level: number };
      if (typeof members !== 'object' || members === null)
        throw new TypeError('formatters.level must return an object');
      const json = JSON.stringify(members).slice(1, -1);
      this.#heads.push({ level: json && `,${json}`, bytes: NO_MEMBERS.bytes, at: NaN });
      for (const key of Object.keys(members)) reserved.add(key);
    }
    this.#reserved = [...reserved];
    this.#isSteady = isSteady(time);
  }

  /** `parent` and then `fields`, encoded once for all the lines that will have them. */
  bind(parent: Members, fields: Fields): Members {
    let names = Object.keys(fields);
    if (names.length === 0) return parent;
    let entries: Map<string, unknown> | undefined;
    if (hasAny(parent.keys, names) || hasAny(this.#reserved, names)) {
      entries = entriesOf(fields, this.#reserved);
      names = [...entries.keys()];
      parent = without(parent, entries.has.bind(entries));
    }
    const out = borrow();
    const keys = parent.keys.concat(names);
    const ends = new Array<number>(keys.length);
    let count = 0;
    for (const end of parent.ends) ends[count++] = end;
    for (const key of names) {
      const start = out.length;
      writeMember(out, key, entries ? entries.get(key) : read(fields, key));
      if (out.length === start) continue;
      keys[count] = key;
      ends[count++] = parent.bytes.length + out.length;
    }
    if (count < keys.length) keys.length = ends.length = count;
    const bytes = Buffer.allocUnsafe(parent.bytes.length + out.length);
    bytes.set(parent.bytes);
    const own = out.bytes;
    if (out.length > 64) bytes.set(own.subarray(0, out.length), parent.bytes.length);
    // For a few bytes, a loop is quicker than making a view.
    else for (let from = 0, to = parent.bytes.length; from < out.length;) bytes[to++] = own[from++]!;
    release(out);
    return { bytes, keys, ends };
  }

  /** Writes a whole line into `out`, which is empty. `time` is given if the caller has had to take it already. */
  write(
    out: ByteBuffer,
    level: number,
    bound: Bound,
    fields: Fields | undefined,
    message: unknown,
    time?: string,
  ): void {
    this.#writeHead(out, this.#heads[this.#numbers.indexOf(level)]!, time);
    const start = out.length;
    const unencoded = bound.unencoded(this);
    if (!this.#tryAll(out, unencoded?.parent ?? bound.members(this), unencoded?.own, fields, message !== undefined)) {
      out.length = start;
      this.#writeFields(out, bound.members(this), fields ?? {}, message !== undefined);
    }
    if (message !== undefined) writeMember(out, this.messageKey, message);
    if (out.length === 0) out.length = 1;
    const bytes = out.reserve(2);
    // The first member's comma becomes the opening brace.
    bytes[0] = 0x7b;
    bytes[out.length++] = 0x7d;
    bytes[out.length++] = 0x0a;
  }

  #writeHead(out: ByteBuffer, head: Head, time: string | undefined): void {
    if (time !== undefined || !this.#isSteady) return out.writeText(head.level + (time ?? this.time()));
    const now = Date.now();
    if (now !== head.at) {
      head.bytes = Buffer.from(head.level + this.time());
      head.at = now;
    }
    out.writeBytes(head.bytes);
  }

  /** The short cut, for when no key is used twice and no getter throws. */
  #tryAll(
    out: ByteBuffer,
    bound: Members,
    own: Fields | undefined,
    fields: Fields | undefined,
    hasMessage: boolean,
  ): boolean {
    if (hasMessage && has(bound.keys, this.messageKey)) return false;
    if (bound.keys.length > 0) out.writeBytes(bound.bytes);
    try {
      if (own !== undefined && !this.#tryFields(out, own, bound.keys, undefined, hasMessage)) return false;
      return fields === undefined || this.#tryFields(out, fields, bound.keys, own, hasMessage);
    } catch {
      return false;
    }
  }

  #tryFields(
    out: ByteBuffer,
    fields: Fields,
    taken: readonly string[],
    earlier: Fields | undefined,
    hasMessage: boolean,
  ): boolean {
    for (const key in fields) {
      if (!hasOwnProperty.call(fields, key)) continue;
      if (has(taken, key) || has(this.#reserved, key) || (hasMessage && key === this.messageKey)) return false;
      if (earlier !== undefined && hasOwnProperty.call(earlier, key)) return false;
      writeMember(out, key, fields[key]);
    }
    return true;
  }

  #writeFields(out: ByteBuffer, bound: Members, fields: Fields, hasMessage: boolean): void {
    const entries = entriesOf(fields, hasMessage ? [...this.#reserved, this.messageKey] : this.#reserved);
    out.writeBytes(without(bound, (key) => entries.has(key) || (hasMessage && key === this.messageKey)).bytes);
    for (const [key, value] of entries) writeMember(out, key, value);
  }
}

function keysIn(time: unknown): string[] {
  try {
    if (time === '') return [];
    if (typeof time === 'string' && time.trimStart().startsWith(','))
      return Object.keys(JSON.parse(`{${time.trimStart().slice(1)}}`) as object);
  } catch {
    // Reported below.
  }
  throw new TypeError(`timestamp must return a JSON member after a comma, such as ,"time":1, not ${String(time)}`);
}
