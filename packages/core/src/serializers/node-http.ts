import { credentialsIn, type Foreign, foreign, hasMethods, shortBody, shortHeaders, shortText } from './short-forms';

// Types are known by their members, which holds in every realm and for HTTP/2, and needs no import of node:http.

function isIncoming(value: Foreign): boolean {
  return hasMethods(value, 'pipe') && 'httpVersion' in value && 'headers' in value;
}

function isOutgoing(value: Foreign): boolean {
  return hasMethods(value, 'getHeaders', 'setHeader', 'end');
}

function headersOf(outgoing: Foreign): unknown {
  return isOutgoing(outgoing) ? (outgoing.getHeaders as () => unknown)() : undefined;
}

function urlOf(request: Foreign): string | undefined {
  if (typeof request.path !== 'string') return undefined;
  const host = foreign(headersOf(request)).host ?? request.host;
  return request.path.startsWith('/') ? `${String(request.protocol)}//${String(host)}${request.path}` : request.path;
}

/** `wrapper` is the framework's object around the request, which knows the client's address behind a proxy. */
function serverRequest(request: Foreign, wrapper: Foreign): object {
  const socket = foreign(request.socket);
  return {
    id: typeof wrapper.id === 'string' ? shortText(wrapper.id) : wrapper.id,
    method: request.method,
    url: shortText(request.originalUrl ?? request.url),
    headers: shortHeaders(request.headers),
    remoteAddress: (request.socket && shortText(wrapper.ip)) ?? socket.remoteAddress,
    remotePort: socket.remotePort,
  };
}

function clientResponse(response: Foreign): object {
  const request = foreign(response.req);
  const url = response.url || urlOf(request);
  return {
    statusCode: response.statusCode,
    url: shortText(url),
    headers: shortHeaders(response.headers),
    // got and superagent put the body on the response.
    body: shortBody(response.body ?? response.text, credentialsIn(url, headersOf(request))),
  };
}

function describe(message: Foreign, wrapper = message): object | undefined {
  if (isIncoming(message)) return message.method ? serverRequest(message, wrapper) : clientResponse(message);
  if (!isOutgoing(message)) return undefined;
  // Fastify's reply has headers that it has not yet passed on.
  const headers = shortHeaders(hasMethods(wrapper, 'getHeaders') ? (wrapper.getHeaders as () => unknown)() : undefined);
  const url = urlOf(message);
  return url ? { method: message.method, url: shortText(url), headers } : { statusCode: message.statusCode, headers };
}

/** Node's own request or response inside a package's wrapper, if `value` is such a wrapper. */
function wrappedIn(value: Foreign): unknown {
  if ('statusType' in value) return value.res; // superagent's response
  if ('qsRaw' in value) return value.req; // superagent's request
  if ('originalUrl' in value && 'app' in value && !('pipe' in value)) return value.req; // Koa's context and request
  return '_currentRequest' in value ? value._currentRequest : undefined; // follow-redirects, under axios
}

/** IncomingMessage, ServerResponse and ClientRequest, with those of HTTP/2, Express, Fastify and Koa. */
export function describeNodeMessage(value: Foreign): unknown {
  const isFromFastify = 'raw' in value && ('routeOptions' in value || 'hijack' in value);
  return isFromFastify ? describe(foreign(value.raw), value) : describe(foreign(wrappedIn(value) ?? value));
}
