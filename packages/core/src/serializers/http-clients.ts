import { REDACTED } from '../values/credentials';
import { isError } from '../values/kinds';
import {
  credentialsIn,
  type Foreign,
  foreign,
  hasMethods,
  shortBody,
  shortHeaders,
  shortParams,
  shortText,
} from './short-forms';

// Each part keeps the name that its package gives it, so that a redaction path reads as the code does.

const isAxiosConfig = (value: Foreign): boolean => 'transformRequest' in value && 'headers' in value;
const isGotOptions = (value: Foreign): boolean => 'throwHttpErrors' in value && 'prefixUrl' in value && 'url' in value;

/** The names in axios's own `redact` option. */
function redactedBy({ redact }: Foreign): string[] {
  return Array.isArray(redact) ? redact.map((name) => String(name).toLowerCase()) : [];
}

/** The request that axios's config or got's options describe. */
function requestOf(config: Foreign): object {
  const alsoSecret = redactedBy(config);
  return {
    method: config.method,
    baseURL: shortText(config.baseURL),
    url: shortText(config.url),
    params: shortParams(config.params, alsoSecret),
    headers: shortHeaders(config.headers, alsoSecret),
  };
}

function axiosResponse({ config: given, request, ...response }: Foreign): object {
  const config = foreign(given);
  const credentials = [
    ...credentialsIn(config.url, config.headers, config.params, config.auth),
    ...credentialsIn(config.baseURL),
  ];
  return {
    ...response,
    statusText: shortText(response.statusText),
    headers: shortHeaders(response.headers, redactedBy(config)),
    data: shortBody(response.data, credentials),
  };
}

/** fetch's error quotes a header value that it refuses, such as a token that was read with a line break in it. */
const REFUSED_HEADER = /"[^]*"(?= is an invalid header value)/;

function withoutRefusedHeader(text: unknown): string {
  return String(text).replace(REFUSED_HEADER, `"${REDACTED}"`);
}

/** Undefined for an error that holds no part of a request or a response, and for one with a `toJSON` of its own. */
function errorFields(error: Foreign): object | undefined {
  const isAxios = error.isAxiosError === true && !Object.hasOwn(error, 'toJSON');
  if (!isAxios && hasMethods(error, 'toJSON')) return undefined;
  const message = (): string => shortText(error.message) ?? '';
  // Setting a field to undefined leaves it out. `request` would only repeat `config` or `options`.
  if (isAxios) {
    const config = error.config && requestOf(foreign(error.config));
    const response = error.response && axiosResponse(foreign(error.response));
    return { ...error, message: message(), isAxiosError: undefined, request: undefined, config, response };
  }
  if (isGotOptions(foreign(error.options))) {
    const options = requestOf(foreign(error.options));
    return { ...error, message: message(), input: undefined, timings: undefined, options, response: error.response };
  }
  if (error.name === 'TypeError' && String(error.message).includes('" is an invalid header value'))
    return { ...error, message: withoutRefusedHeader(error.message), stack: withoutRefusedHeader(error.stack) };
  // The errors of fetch and of URL quote the whole of a URL that they refuse.
  if (error.name === 'TypeError' && /\bURL\b/.test(String(error.message)))
    return {
      ...error,
      message: message(),
      input: typeof error.input === 'string' ? shortText(error.input) : error.input,
    };
  if (String(error.code).startsWith('UND_ERR') && error.headers)
    return { ...error, headers: shortHeaders(error.headers), body: shortBody(error.body) };
  return undefined;
}

/** The requests, responses and errors of axios, got and undici. */
export function describeClientValue(value: Foreign): unknown {
  if (isError(value as unknown)) return errorFields(value);
  if (isAxiosConfig(value) || isGotOptions(value)) return requestOf(value);
  if (hasMethods(value, 'pipe') && isGotOptions(foreign(value.options))) return requestOf(foreign(value.options));
  if (!('headers' in value)) return undefined;
  if ('config' in value && isAxiosConfig(foreign(value.config)))
    return { ...axiosResponse(value), config: requestOf(foreign(value.config)) };
  // undici's response, and the request that it publishes on its diagnostics channels.
  if ('opaque' in value && hasMethods(foreign(value.body), 'dump')) {
    const { trailers, opaque, body, context, ...response } = value;
    return { ...response, headers: shortHeaders(value.headers) };
  }
  if (hasMethods(value, 'addHeader') && typeof value.path === 'string')
    return requestOf({ method: value.method, url: String(value.origin) + value.path, headers: value.headers });
  return undefined;
}
