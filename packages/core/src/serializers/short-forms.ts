// The parts of an HTTP message, cut so that an error with its request and its response stays under 4 KB. Each is masked
// before it is cut, because half a URL no longer shows where its credentials are.
import { CredentialMask, Reach } from '../values/credential-mask';
import { isCredentialName, maskUrls, REDACTED } from '../values/credentials';
import { setOwn } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { clip } from '../values/limits';
import { toData } from '../values/serialiser';

/** An object from another package, whose members must be checked before they are used. */
export type Foreign = { readonly [key: string]: unknown };

/** In characters, and for `headers`, `params` and `body` in bytes of JSON. docs/values.md lists them. */
const LIMITS = { text: 300, value: 120, headers: 640, params: 200, body: 400 } as const;
const LONGEST_JSON_BODY = 64 * 1024;
const SHORTEST_SECRET = 6;
const MASK_NAMES = new CredentialMask(undefined, Reach.NAMES);
const MASK_BODY = new CredentialMask(undefined, Reach.BODY);

/** `value` if it is an object, and otherwise one with nothing in it. */
export function foreign(value: unknown): Foreign {
  return typeof value === 'object' && value !== null ? (value as Foreign) : {};
}

/** Whether `value` has all these methods. */
export function hasMethods(value: Foreign, ...names: string[]): boolean {
  return names.every((name) => typeof value[name] === 'function');
}

function sizeOf(value: unknown): number {
  return new TextEncoder().encode(JSON.stringify(value)).length;
}

/** A URL, or a text that may quote one. Undefined for an empty one. */
export function shortText(text: unknown, limit: number = LIMITS.text): string | undefined {
  return text ? clip(maskUrls(String(text)), limit) : undefined;
}

/** The names and values of an object, of a Headers, or of a flat list such as `rawHeaders`. */
function pairsOf(holder: unknown): [name: string, value: unknown][] {
  if (Array.isArray(holder) && !Array.isArray(holder[0]))
    return holder.flatMap((name, at) => (at % 2 === 0 ? [[String(name), String(holder[at + 1])]] : []));
  const object = foreign(holder);
  return Symbol.iterator in object ? [...(object as unknown as Iterable<[string, unknown]>)] : Object.entries(object);
}

function shortValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(shortValue);
  return typeof value === 'string' ? (shortText(value, LIMITS.value) ?? '') : toData(value, MASK_NAMES);
}

function shortPairs(holder: unknown, limit: number, alsoSecret: readonly string[]): Record<string, unknown> {
  const shown: Record<string, unknown> = {};
  let left = limit;
  let omitted = 0;
  for (const [name, given] of pairsOf(holder)) {
    if (given === undefined || given === null) continue;
    const isSecret = isCredentialName(name) || alsoSecret.includes(name.toLowerCase());
    const value = isSecret ? REDACTED : shortValue(given);
    const size = sizeOf([name, value]);
    if (size > left) {
      omitted++;
    } else {
      left -= size;
      setOwn(shown, name, Object.hasOwn(shown, name) && !isSecret ? [shown[name], value].flat() : value);
    }
  }
  if (omitted > 0) shown['...'] = `[Truncated ${omitted} keys]`;
  return shown;
}

/** As many headers as fit. `alsoSecret` has further names to mask, in lower case. */
export function shortHeaders(headers: unknown, alsoSecret: readonly string[] = []): Record<string, unknown> {
  return shortPairs(headers, LIMITS.headers, alsoSecret);
}

/** As `shortHeaders`, for query parameters that are not yet part of the URL. */
export function shortParams(params: unknown, alsoSecret: readonly string[]): Record<string, unknown> | undefined {
  return params ? shortPairs(params, LIMITS.params, alsoSecret) : undefined;
}

/** The credentials that a request carried, each by itself: without its scheme, or the name of its cookie. */
export function credentialsIn(url: unknown, ...holders: unknown[]): string[] {
  const [, userinfo = '', query = ''] = /^(?:[^/]*\/\/([^/?#]*)@)?[^?]*\??(.*)/.exec(String(url)) ?? [];
  const pairs = [new URLSearchParams(query), ...holders].flatMap(pairsOf);
  return [userinfo, ...pairs.flatMap(([name, value]) => (isCredentialName(name) ? String(value) : []))]
    .flatMap((text) => text.replace(/^\w+ |[\w.-]+=(?=[^=;])/g, '').split(/[\s,:;]+/))
    .filter((word) => word.length >= SHORTEST_SECRET);
}

function parsed(text: string): unknown {
  try {
    return /^\s*[{[]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/**
 * A response's body. JSON is shown whole or not at all, so that redaction rules always see its keys, and bytes are only
 * counted. A body that repeats one of the request's `credentials` is masked.
 */
export function shortBody(given: unknown, credentials: readonly string[] = []): unknown {
  if (given === undefined || given === '') return undefined;
  const { byteLength } = foreign(given);
  if (typeof byteLength === 'number' && !isOrdinary(given as object)) return `[${byteLength} bytes]`;
  if (typeof given === 'string' && given.length > LONGEST_JSON_BODY) return `[Truncated ${given.length} characters]`;
  const body = toData(typeof given === 'string' ? parsed(given) : given, MASK_BODY);
  const json = JSON.stringify(body) ?? '';
  if (credentials.some((secret) => json.includes(secret))) return REDACTED;
  if (json.length <= LIMITS.body && sizeOf(body) <= LIMITS.body) return body;
  return typeof body === 'string' ? clip(body, LIMITS.body / 2) : `[Truncated ${json.length} characters]`;
}
