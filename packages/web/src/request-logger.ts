import type { IncomingMessage, ServerResponse } from 'node:http';
import { getLogger, Level, type Logger, StatusLogger } from 'logwright';
import { checkOptions, type Kinds, LOGGER, NAMES, ofType } from './check-options';
import { Credentials, MASKING_OPTIONS, type MaskingOptions } from './credentials';
import { Exchange, isLostConnection, type Outcome } from './exchange';
import { runInRequestContext } from './request-context';
import { REQUEST_ID_OPTIONS, type RequestIdOptions, RequestIds } from './request-id';

/** What is logged of each request. */
export interface RequestLoggerOptions extends RequestIdOptions, MaskingOptions {
  /** The default is `getLogger('http')`. */
  readonly logger?: Logger;
  /** Adds the request's headers to the line: all of them, or those named. */
  readonly headers?: boolean | readonly string[];
  /** The level of a request's line: undefined for the usual one, and OFF for no line. */
  level?(request: IncomingMessage, response: ServerResponse): Level | string | undefined;
}

const OPTIONS: Kinds<RequestLoggerOptions> = {
  logger: LOGGER,
  headers: {
    description: 'a boolean or an array of names',
    holds: (value) => typeof value === 'boolean' || NAMES.holds(value),
  },
  level: ofType('function'),
  ...REQUEST_ID_OPTIONS,
  ...MASKING_OPTIONS,
};

/** Hands the request to the next middleware. */
type Next = (error?: unknown) => void;
type ExpressRequest = IncomingMessage & { readonly originalUrl?: string; readonly ip?: string };

const exchanges = new WeakMap<IncomingMessage, Exchange>();

function usualLevel({ ending, status = 0, error }: Outcome): Level {
  if (status >= 500 || (ending !== 'completed' && error !== undefined)) return Level.ERROR;
  return status >= 400 || ending !== 'completed' || error !== undefined ? Level.WARN : Level.INFO;
}

class RequestLog {
  readonly #options: RequestLoggerOptions;
  readonly #logger: Logger;
  readonly #ids: RequestIds;
  readonly #credentials: Credentials;

  constructor(options: RequestLoggerOptions) {
    checkOptions(options, OPTIONS);
    this.#options = options;
    this.#logger = options.logger ?? getLogger('http');
    this.#ids = new RequestIds(options);
    this.#credentials = new Credentials(options);
  }

  run<Result>(request: ExpressRequest, response: ServerResponse, task: () => Result): Result {
    // A mounted application may bring a request logger of its own.
    if (exchanges.has(request)) return task();
    const id = this.#ids.idOf(request, () => crypto.randomUUID());
    if (this.#ids.header && !response.headersSent) response.setHeader(this.#ids.header, id);
    // Routers rewrite the URL, and a closed socket forgets its address.
    const url = request.originalUrl ?? request.url ?? '';
    const remoteAddress = request.ip ?? request.socket?.remoteAddress;
    const report = (outcome: Outcome): void => this.#log(request, response, { url, remoteAddress }, outcome);
    return runInRequestContext(id, [request, response], () => {
      exchanges.set(request, new Exchange(request, response, this.#ids.header || undefined, report));
      return task();
    });
  }

  #log(
    request: IncomingMessage,
    response: ServerResponse,
    start: { readonly url: string; readonly remoteAddress: string | undefined },
    outcome: Outcome,
  ): void {
    const level = this.#chosenLevel(request, response) ?? usualLevel(outcome);
    if (String(level).toUpperCase() === 'OFF') return;
    const { method } = request;
    const { ending, status, durationMs, error } = outcome;
    const url = this.#credentials.maskUrls(start.url);
    const fields = (): object => ({
      method,
      url,
      status,
      durationMs,
      aborted: ending === 'aborted' || undefined,
      remoteAddress: start.remoteAddress,
      headers: this.#headersOf(request),
      err: error,
    });
    this.#logger.log(
      level,
      fields,
      '{} {} {} {} ms',
      method,
      url,
      ending === 'completed' ? status : ending,
      durationMs,
    );
  }

  #chosenLevel(request: IncomingMessage, response: ServerResponse): Level | string | undefined {
    try {
      return this.#options.level?.(request, response);
    } catch (error) {
      StatusLogger.error('The level function of a request logger failed', error);
      return undefined;
    }
  }

  #headersOf({ headers }: IncomingMessage): object | undefined {
    const wanted = this.#options.headers;
    if (!wanted) return undefined;
    const names = wanted === true ? Object.keys(headers) : wanted.map((name) => name.toLowerCase());
    const present = names.filter((name) => Object.hasOwn(headers, name));
    return this.#credentials.maskHeaders(Object.fromEntries(present.map((name) => [name, headers[name]])));
  }
}

/** Middleware for Express and its like: puts `requestId` in the ThreadContext and logs one line as each request ends. */
export function requestLogger(
  options: RequestLoggerOptions = {},
): (request: IncomingMessage, response: ServerResponse, next: Next) => void {
  const log = new RequestLog(options);
  return (request, response, next) => {
    if (typeof next !== 'function')
      throw new TypeError('requestLogger is middleware; for node:http, use withRequestLogging');
    log.run(request, response, next);
  };
}

/**
 * Puts an error that a framework has caught on the line of its request. Without a request that is being logged, the
 * error gets a line of its own, from the logger `http`.
 */
export function noteRequestError(request: IncomingMessage | undefined, error: unknown): void {
  const exchange = request && exchanges.get(request);
  if (!exchange) getLogger('http').error({ err: error }, 'request failed');
  else if (!isLostConnection(request, error)) exchange.noteError(error);
}

/** Express error middleware, to go after the routes: puts the error on the request's line, and passes it on. */
export function requestErrorLogger(): (
  error: unknown,
  request: IncomingMessage,
  response: ServerResponse,
  next: Next,
) => void {
  return (error, request, _response, next) => {
    exchanges.get(request)?.noteError(error);
    next(error);
  };
}

/** As `requestLogger`, around a node:http request listener. What `listener` throws or rejects with is logged and passed on. */
export function withRequestLogging<Request extends IncomingMessage, Response extends ServerResponse>(
  listener: (request: Request, response: Response) => unknown,
  options: RequestLoggerOptions = {},
): (request: Request, response: Response) => void {
  const log = new RequestLog(options);
  return function (this: unknown, request, response) {
    const fail = (error: unknown): never => {
      exchanges.get(request)?.fail(error);
      throw error;
    };
    // The promise is returned for a server that has `captureRejections` on.
    return log.run(request, response, () => {
      try {
        const result = listener.call(this, request, response) as PromiseLike<unknown> | undefined;
        return typeof result?.then === 'function' ? result.then(undefined, fail) : result;
      } catch (error) {
        return fail(error);
      }
    }) as void;
  };
}
