import { types } from 'node:util';
import type { Credentials } from './credentials';

export type Serializers = Readonly<Record<string, (value: never) => unknown>>;

/** What is read of a request, a reply or an error, whether Fastify's or Node's own. */
interface Shape {
  readonly [key: string]: unknown;
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly socket?: { readonly remoteAddress?: string; readonly remotePort?: number };
  readonly raw?: Shape;
}

function isObject(value: unknown): value is Shape {
  return typeof value === 'object' && value !== null;
}

function isError(value: unknown): value is Error {
  return value instanceof Error || (isObject(value) && value.constructor !== Object && types.isNativeError(value));
}

function isRequest(value: unknown): value is Shape {
  return isObject(value) && 'method' in value && 'headers' in value && 'socket' in value;
}

function isResponse(value: unknown): value is Shape {
  return isObject(value) && 'statusCode' in value && typeof (value.raw ?? value).setHeader === 'function';
}

/** The key under which a value belongs when it is given in place of fields. */
export function keyFor(value: object): string | undefined {
  return isError(value) ? 'err' : isRequest(value) ? 'req' : isResponse(value) ? 'res' : undefined;
}

/** Fastify's own summary of a request or a response. Any other value is left alone. */
function summarise(value: unknown): unknown {
  if (isResponse(value)) return { statusCode: value.statusCode };
  if (!isRequest(value)) return value;
  const { method, url, headers, socket } = value;
  return {
    method,
    url,
    version: headers?.['accept-version'],
    host: value.host ?? headers?.host,
    remoteAddress: value.ip ?? socket?.remoteAddress,
    remotePort: socket?.remotePort,
  };
}

/** These take the place of Fastify's, whose `err` would turn the event's error into an ordinary field. */
export const DEFAULT_SERIALIZERS: Serializers = { req: summarise, res: summarise, err: (error: unknown) => error };

/** Most text holds no URL with a query or a user, which is quicker to see than to search it. */
export function maskUrls(text: string, credentials: Credentials): string {
  return text.includes('=') || text.includes('@') ? credentials.maskUrls(text) : text;
}

/** Some of Fastify's errors quote the URL, and those of Node's parser carry the bytes of the request. */
function withoutRequest(error: Error & { code?: unknown }, credentials: Credentials): Error {
  if (!('rawPacket' in error) && !String(error.code).startsWith('FST_')) return error;
  const { rawPacket, ...properties } = Object.getOwnPropertyDescriptors(error);
  for (const key of ['message', 'stack'] as const) {
    Object.assign(properties, { [key]: { value: credentials.maskUrls(String(error[key])) } });
  }
  return Object.create(Object.getPrototypeOf(error) as object, properties) as Error;
}

/** `value` with no raw request or response in its place, and with the credentials masked that `key` leads one to expect. */
export function harmless(value: unknown, credentials: Credentials, key?: string): unknown {
  if (typeof value === 'string') return key === 'url' ? maskUrls(value, credentials) : value;
  if (!isObject(value)) return value;
  if (isError(value)) return withoutRequest(value, credentials);
  if (key === 'headers' || key === 'query') return isPlain(value) ? credentials.maskHeaders(value) : value;
  const summary = summarise(value) as Shape;
  if (summary === value && !((key === 'req' || key === 'res') && isPlain(value))) return value;
  const masked: Record<string, unknown> = { ...summary };
  for (const name in masked) {
    const part = masked[name];
    const safe =
      name === 'url' || name === 'headers' || name === 'query' ? harmless(part, credentials, name) : summarise(part);
    if (safe !== part) masked[name] = safe;
  }
  return masked;
}

/** False for arrays, Maps, Dates and the like, whose content is not in their properties. */
function isPlain(value: object): boolean {
  return Object.prototype.toString.call(value) === '[object Object]' && typeof (value as Shape).toJSON !== 'function';
}
