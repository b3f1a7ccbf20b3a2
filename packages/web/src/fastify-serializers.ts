import type { Credentials } from './credentials';

const { types } = process.getBuiltinModule('node:util');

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

/** The fields for an object that is given in their place. */
export function fieldsFor(value: Shape, credentials: Credentials): Record<string, unknown> {
  if (isRequest(value as unknown)) return { req: value };
  if (isResponse(value as unknown)) return { res: value };
  return isRequestPart(value) && isPlain(value) ? credentials.maskHeaders(value) : value;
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

/** Whether `value` looks like a request's headers, or is of the kind that Fastify parses a query or cookies into. */
function isRequestPart(value: Shape): boolean {
  if (value.constructor === undefined && Object.getPrototypeOf(value) !== null) return true;
  const isHeaders = (value.host ?? value[':authority']) !== undefined;
  return isHeaders && (value.connection ?? value['user-agent'] ?? value.authorization ?? value.cookie) !== undefined;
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
  if (typeof value === 'string') return key === 'url' ? credentials.maskUrls(value) : value;
  if (!isObject(value)) return value;
  if (isError(value)) return withoutRequest(value, credentials);
  if (key === 'cookies' && isPlain(value))
    return Object.fromEntries(Object.keys(value).map((name) => [name, '[REDACTED]']));
  if (key === 'headers' || key === 'query') return isPlain(value) ? credentials.maskHeaders(value) : value;
  const summary = summarise(value) as Shape;
  if (summary === value && !((key === 'req' || key === 'res') && isPlain(value)))
    return isRequestPart(value) && isPlain(value) ? credentials.maskHeaders(value) : value;
  // Copied only if something changes, which is seldom.
  let masked: Record<string, unknown> | undefined;
  for (const name in summary) {
    const part = summary[name];
    if (name !== 'url' && !isObject(part)) continue;
    const safe =
      name === 'url' || name === 'headers' || name === 'query' || name === 'cookies'
        ? harmless(part, credentials, name)
        : summarise(part);
    if (safe !== part) (masked ??= { ...summary })[name] = safe;
  }
  return masked ?? summary;
}

/** False for an instance of a class, which logwright's serializers know better how to show. */
function isPlain(value: object): boolean {
  if (typeof (value as Shape).toJSON === 'function') return false;
  if (value.constructor === Object) return true;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
