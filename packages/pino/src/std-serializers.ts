// These give what pino's own give. Unlike those, they never write to the error, so a frozen one can be logged.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Fields, isObject, read, setOwn } from './values';

/** An error as plain fields, with the error's own beside these. */
export interface SerializedError {
  [key: string]: unknown;
  /** The name of its class. */
  type: string;
  /** Its message. */
  message: string;
  /** Its stack. */
  stack: string;
  /** The error itself, which is not logged. */
  readonly raw: Error;
}

/** The parts of a request that are logged. */
export interface SerializedRequest {
  /** The id that a framework has given it. */
  id: string | undefined;
  /** Its method. */
  method: string;
  /** Its path and query. */
  url: string;
  /** Its parsed query, if a framework has one. */
  query: Record<string, string>;
  /** Its route's parameters, if a framework has them. */
  params: Record<string, string>;
  /** Its headers. */
  headers: Record<string, string>;
  /** The client's address. */
  remoteAddress: string;
  /** The client's port. */
  remotePort: number;
  /** The request itself, which is not logged. */
  readonly raw: IncomingMessage;
}

/** The parts of a response that are logged. */
export interface SerializedResponse {
  /** Null until the headers have been sent. */
  statusCode: number | null;
  /** Its headers. */
  headers: Record<string, string>;
  /** The response itself, which is not logged. */
  readonly raw: ServerResponse;
}

type ErrorLike = Fields & { readonly message: string };

/** Plain fields that remember what they were made from. */
class Summary {
  [key: string]: unknown;
  #raw: unknown;

  constructor(raw: unknown) {
    this.#raw = raw;
  }

  get raw(): unknown {
    return #raw in this ? this.#raw : undefined;
  }

  set raw(raw: unknown) {
    this.#raw = raw;
  }
}
// The fast paths know a plain object by its constructor, and a summary should count as one.
Object.defineProperty(Summary.prototype, 'constructor', { value: Object });

function isErrorLike(value: unknown): value is ErrorLike {
  return isObject(value) && typeof value.message === 'string';
}

/** The message and the stack of `error`, each followed by those of its causes. */
function withCauses(error: ErrorLike): [message: string, stack: string] {
  let { message } = error;
  let stack = String(error.stack || '');
  const seen = [error];
  for (let link = error; link.cause !== undefined; seen.push(link)) {
    // VError has a method for its cause, and quotes the cause's message itself.
    const isQuoted = typeof link.cause === 'function';
    const cause: unknown = isQuoted ? (link as ErrorLike & { cause(): unknown }).cause() : link.cause;
    if (!isErrorLike(cause)) break;
    if (!isQuoted) message += `: ${cause.message}`;
    stack += `\ncaused by: ${String(cause.stack || '')}`;
    if (seen.includes(cause)) return [`${message}: ...`, `${stack}\ncauses have become circular...`];
    link = cause;
  }
  return [message, stack];
}

function summarise(error: unknown, nestsCause: boolean, ancestors: readonly unknown[]): unknown {
  if (!isErrorLike(error)) return error;
  const path = [...ancestors, error];
  const summary = new Summary(error);
  const inner = (value: unknown): unknown => (path.includes(value) ? undefined : summarise(value, nestsCause, path));
  summary.type = typeof error.constructor === 'function' ? error.constructor.name : error.name;
  [summary.message, summary.stack] = nestsCause ? [error.message, error.stack] : withCauses(error);
  if (Array.isArray(error.errors)) summary.aggregateErrors = error.errors.map(inner);
  if (nestsCause && isErrorLike(error.cause)) summary.cause = inner(error.cause);
  for (const key in error) {
    if (key === 'raw' || (Object.hasOwn(summary, key) && summary[key] !== undefined)) continue;
    const value = read(error, key);
    if (!isErrorLike(value)) setOwn(summary, key, value);
    else if (key !== 'cause') setOwn(summary, key, inner(value));
  }
  return summary;
}

function err(error: unknown): SerializedError {
  return summarise(error, false, []) as SerializedError;
}

function errWithCause(error: unknown): SerializedError {
  return summarise(error, true, []) as SerializedError;
}

function req(given: object): SerializedRequest {
  const request = given as Fields & { info?: Fields; socket?: Fields; url?: { path?: string } };
  // hapi keeps the id and the client under `info`.
  const client = request.info || request.socket;
  const summary = new Summary(request.raw || request);
  summary.id = typeof request.id === 'function' ? request.id() : request.id || request.info?.id;
  summary.method = request.method;
  summary.url =
    request.originalUrl || (typeof request.path === 'string' ? request.path : request.url?.path || request.url);
  if (request.query) summary.query = request.query;
  if (request.params) summary.params = request.params;
  summary.headers = request.headers;
  summary.remoteAddress = client?.remoteAddress;
  summary.remotePort = client?.remotePort;
  return summary as unknown as SerializedRequest;
}

function res(given: object): SerializedResponse {
  const response = given as Fields & { getHeaders?(): unknown };
  const summary = new Summary(response);
  summary.statusCode = response.headersSent ? response.statusCode : null;
  summary.headers = response.getHeaders?.();
  return summary as unknown as SerializedResponse;
}

/** Makes a serializer that hands the result of a standard one to `custom`. */
export type WrapSerializer<Result> = (custom: (summary: Result) => unknown) => (value: object) => unknown;

function wrapperOf<Result>(standard: (value: object) => Result): WrapSerializer<Result> {
  return (custom) => ((custom as unknown) === standard ? standard : (value) => custom(standard(value)));
}

/** The serializers that pino comes with. */
export interface StdSerializers {
  /** An error, with the messages and stacks of its causes joined to its own. */
  err(error: unknown): SerializedError;
  /** An error, with its cause nested under `cause`. */
  errWithCause(error: unknown): SerializedError;
  /** A request. */
  req(request: object): SerializedRequest;
  /** A response. */
  res(response: object): SerializedResponse;
  /** A request, under the key `req`. */
  mapHttpRequest(request: object): { req: SerializedRequest };
  /** A response, under the key `res`. */
  mapHttpResponse(response: object): { res: SerializedResponse };
  /** Builds on `err`. */
  wrapErrorSerializer: WrapSerializer<SerializedError>;
  /** Builds on `req`. */
  wrapRequestSerializer: WrapSerializer<SerializedRequest>;
  /** Builds on `res`. */
  wrapResponseSerializer: WrapSerializer<SerializedResponse>;
}

/** The serializers that pino comes with. */
export const stdSerializers: StdSerializers = {
  err,
  errWithCause,
  req,
  res,
  mapHttpRequest: (request) => ({ req: req(request) }),
  mapHttpResponse: (response) => ({ res: res(response) }),
  wrapErrorSerializer: wrapperOf(err),
  wrapRequestSerializer: wrapperOf(req),
  wrapResponseSerializer: wrapperOf(res),
};

/** True for those above, and for the two of pino's that pino-http brings with it. They hide nothing of an error. */
export function isStandardForErrors(serializer: { readonly name: string }): boolean {
  return serializer === err || serializer === errWithCause || /^err(WithCause)?Serializer$/.test(serializer.name);
}
