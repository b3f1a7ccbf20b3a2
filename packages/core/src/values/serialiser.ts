import { isBuffer, toHex, types } from '#platform';
import { CredentialMask, holdsLiveObject, maskFor, Reach } from './credential-mask';
import {
  type Data,
  type DataRecord,
  dataToText,
  type ErrorData,
  isDataRecord,
  isErrorData,
  type Mask,
  setOwn,
} from './data';
import { type Copier, copyError } from './error-copy';
import { classOf, holdsEntries, isError, isOrdinary, jsonOf, messageOf, tagOf } from './kinds';
import { clip, LIMITS } from './limits';
import { isJustFields, replacementOf } from './replacement';

type Source = Readonly<Record<string | number, unknown>>;

/** As `includes`, but quicker for the few keys of most objects. */
function has(keys: readonly string[], key: string): boolean {
  for (let index = 0; index < keys.length; index++) if (keys[index] === key) return true;
  return false;
}

function describeBytes(bytes: Uint8Array): string {
  const shown = toHex(bytes.subarray(0, LIMITS.bufferBytes));
  return `[Buffer ${bytes.length} bytes: ${shown}${bytes.length > LIMITS.bufferBytes ? '...' : ''}]`;
}

/** The values of a repeated name, as `set-cookie`, stay under that name, where a redaction rule finds them. */
function groupByName(entries: Iterable<[string, unknown]>): [string, unknown][] {
  const groups = new Map<string, unknown[]>();
  let count = 0;
  for (const [name, value] of entries) {
    if (count++ > LIMITS.values) break;
    if (groups.has(name)) groups.get(name)!.push(value);
    else groups.set(name, [value]);
  }
  return Array.from(groups, ([name, values]) => [name, values.length > 1 ? values : values[0]]);
}

/** One walk over one value: it holds the budget that is left, and the path that reveals cycles. */
class Walk implements Copier {
  readonly #ancestors: object[] = [];
  #valuesLeft: number = LIMITS.values;
  #lengthLeft: number = LIMITS.totalLength;

  copy(value: unknown, mask: Mask | undefined): Data | undefined {
    this.#valuesLeft--;
    switch (typeof value) {
      case 'string':
        return this.text(value, mask);
      case 'number':
        if (!Number.isFinite(value)) return String(value);
        return mask?.readsText && !mask.sparesNumbers ? this.#maskedNumber(value, mask) : value;
      case 'boolean':
      case 'undefined':
        return value;
      case 'bigint':
      case 'symbol':
        return this.text(value.toString(), mask);
      default:
        return value === null ? null : this.#guarded(value as object, mask);
    }
  }

  get #spent(): boolean {
    return this.#valuesLeft <= 0 || this.#lengthLeft <= 0;
  }

  text(text: string, mask: Mask | undefined): string {
    const kept = clip(text, Math.max(0, Math.min(LIMITS.stringLength, this.#lengthLeft)));
    this.#lengthLeft -= kept.length;
    return mask ? mask.text(kept) : kept;
  }

  #maskedNumber(value: number, mask: Mask): Data {
    const masked = mask.text(String(value));
    return masked === String(value) ? value : masked;
  }

  #unreadable(error: unknown, mask: Mask | undefined): string {
    return this.text(`[Unreadable: ${messageOf(error)}]`, mask);
  }

  #guarded(value: object, mask: Mask | undefined): Data | undefined {
    if (this.#ancestors.includes(value)) return '[Circular]';
    if (this.#ancestors.length >= LIMITS.depth) return '[Truncated: too deep]';
    this.#ancestors.push(value);
    try {
      return this.#object(value, mask);
    } catch (error) {
      return this.#unreadable(error, mask);
    } finally {
      this.#ancestors.pop();
    }
  }

  #object(value: object, mask: Mask | undefined): Data | undefined {
    if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
    if (Array.isArray(value)) return this.#list(value, mask);
    if (isOrdinary(value) || isJustFields(value)) return this.#plain(value as Source, mask);
    if (isError(value)) return copyError(this, value, mask);
    if (types.isDate(value)) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
    const replacement = replacementOf(value);
    if (replacement !== value) return this.copy(replacement, new CredentialMask(maskFor(value, mask), Reach.URLS));
    if (isBuffer(value)) return describeBytes(value);
    const json = jsonOf(value);
    mask = maskFor(value, mask);
    return json === value ? this.#builtIn(value, mask) : this.copy(json, maskFor(json, mask));
  }

  /** A plain object is data, unless it has an instance beside `headers`, as the responses of axios and undici do. */
  #plain(source: Source, mask: Mask | undefined): Data | undefined {
    const keys = Object.keys(source);
    if (has(keys, 'headers')) {
      const isLive = holdsLiveObject(source);
      if (isLive || mask instanceof CredentialMask) mask = new CredentialMask(mask, Reach.MESSAGE);
      const replacement = isLive ? replacementOf(source) : source;
      if (replacement !== source) return this.copy(replacement, mask);
    }
    return this.#record(source, mask, keys);
  }

  #builtIn(value: object, mask: Mask | undefined): Data | undefined {
    const tag = tagOf(value);
    if (types.isMap(value)) return this.#entries(value, mask);
    if (holdsEntries(value)) return this.#entries(groupByName(value as Iterable<[string, unknown]>), mask);
    if (types.isSet(value)) return this.#list([...value], mask);
    if (types.isTypedArray(value)) return this.#list(value, mask);
    if (types.isAnyArrayBuffer(value)) return describeBytes(new Uint8Array(value));
    if (types.isRegExp(value)) return this.text(String(value), mask);
    if (types.isBoxedPrimitive(value)) return this.copy(value.valueOf(), mask);
    const keys = types.isPromise(value) ? [] : Object.keys(value);
    // A Promise or a WeakMap has nothing to show but its kind.
    if (keys.length === 0) return `[${tag === 'Object' ? classOf(value) : tag}]`;
    return this.#record(value as Source, mask, keys);
  }

  /** Copies `source[key]`, which may be a getter that throws or a secret that is better left unread. */
  member(source: Source, key: string | number, mask: Mask | undefined): Data | undefined {
    const inner = mask?.under(key);
    if (typeof inner === 'string') return this.copy(inner, undefined);
    try {
      return this.copy(source[key], inner);
    } catch (error) {
      return this.#unreadable(error, mask);
    }
  }

  #list(items: ArrayLike<unknown>, mask: Mask | undefined): Data[] {
    const copy: Data[] = [];
    while (copy.length < items.length && !this.#spent) {
      copy.push(this.member(items as unknown as Source, copy.length, mask) ?? null);
    }
    if (copy.length < items.length) copy.push(`[Truncated ${items.length - copy.length} items]`);
    return copy;
  }

  #record(source: Source, mask: Mask | undefined, keys: readonly string[]): Record<string, Data> {
    const copy: Record<string, Data> = {};
    for (let index = 0; index < keys.length; index++) {
      if (this.#spent) {
        copy['...'] = `[Truncated ${keys.length - index} keys]`;
        break;
      }
      const key = keys[index]!;
      const shownKey = this.text(key, mask);
      const value = this.member(source, key, mask);
      if (value !== undefined) setOwn(copy, shownKey, value);
    }
    // An error that was bound to a logger, or put in the context, has become a plain record before it is masked.
    if (mask !== undefined && has(keys, 'stack')) mask.finish?.(copy, source);
    return copy;
  }

  #entries(entries: Iterable<[unknown, unknown]>, mask: Mask | undefined): DataRecord {
    const byName: Record<string, unknown> = {};
    let count = 0;
    for (const [key, value] of entries) {
      // One more than fits, so that the record says it was cut.
      if (count++ > this.#valuesLeft) break;
      const name = typeof key === 'string' ? key : dataToText(this.copy(key, mask));
      setOwn(byName, Object.hasOwn(byName, name) ? `${name} (${count})` : name, value);
    }
    return this.#record(byName, mask, Object.keys(byName));
  }
}

/**
 * Copies any value as plain data, within `LIMITS`. It never throws and never writes to `value`.
 * This is the one definition of how a value looks in a log.
 */
export function toData(value: unknown, mask?: Mask): Data | undefined {
  return new Walk().copy(value, mask);
}

/** As `toData`, for a value that has to come out as named fields. */
export function toDataRecord(fields: object, mask?: Mask): DataRecord {
  const data = toData(fields, mask);
  return isDataRecord(data) ? data : { value: data ?? null };
}

/** As `toData`, for an error that has to come out with a type and a message. */
export function toErrorData(error: Error | ErrorData, mask?: Mask): ErrorData {
  const data = toData(error, mask);
  return isErrorData(data) ? data : { type: 'Error', message: dataToText(data) };
}

/** Any value as it reads inside a message: strings bare, errors by type and message, structures as JSON. */
export function toText(value: unknown, mask?: Mask): string {
  if (typeof value === 'string') return clip(value);
  if (typeof value !== 'object' && typeof value !== 'function') return String(value);
  const data = toData(value, mask);
  if (!isErrorData(data) || !isError(value)) return dataToText(data);
  // The rules for the event's error hold for one that is printed in the message too.
  const inner = mask?.under('err');
  const message = typeof inner === 'string' ? inner : inner ? toErrorData(data, inner).message : data.message;
  return `${data.type}: ${message}`;
}
