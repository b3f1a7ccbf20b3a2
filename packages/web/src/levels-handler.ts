import type { IncomingMessage, ServerResponse } from 'node:http';
import { StatusLogger } from 'logwright';
import { checkOptions, ofType } from './check-options';
import { changeLevel, describeLogger, describeLoggers } from './levels';
import { type FrameworkRequest, loggerNameIn, readJson, Refusal } from './levels-request';

/** What `authorize` can read on the request of any framework. */
export interface LevelsRequest {
  /** The headers, with their names in lower case. */
  readonly headers: IncomingMessage['headers'];
  /** GET and HEAD read, and POST changes. */
  readonly method?: string | undefined;
  /** The path and the query. */
  readonly url?: string | undefined;
}

/** The options of `levelsHandler`. */
export interface LevelsHandlerOptions<Request extends LevelsRequest = IncomingMessage> {
  /** Asked about every request, with the framework's own request object. Anything but `true` refuses it. */
  authorize(request: Request): boolean | PromiseLike<boolean>;
  /** The path of the list, such as `/admin/levels`. It is needed only with node:http, if that does not end in `/loggers`. */
  readonly path?: string;
}

interface Answer {
  readonly status: number;
  readonly body?: object;
}

interface FastifyReply {
  readonly raw: ServerResponse;
  code(status: number): FastifyReply;
  headers(values: object): FastifyReply;
  send(body: string | undefined): unknown;
}

async function isAuthorized(options: LevelsHandlerOptions<never>, request: object): Promise<boolean> {
  try {
    return (await options.authorize(request as never)) === true;
  } catch (error) {
    StatusLogger.error('The authorize function of a levels handler failed, so the request is refused', error);
    return false;
  }
}

async function answer(request: FrameworkRequest, options: LevelsHandlerOptions<never>): Promise<Answer> {
  if (!(await isAuthorized(options, request))) throw new Refusal(403, 'Not authorized');
  const name = loggerNameIn(request, options.path);
  if (request.method === 'GET' || request.method === 'HEAD')
    return { status: 200, body: name === undefined ? describeLoggers() : describeLogger(name) };
  if (request.method !== 'POST' || name === undefined)
    throw new Refusal(405, "Use GET to read, and POST to a logger's own path to change its level", {
      allow: name === undefined ? 'GET, HEAD' : 'GET, HEAD, POST',
    });
  changeLevel(name, await readJson(request));
  return { status: 204 };
}

async function send(response: ServerResponse | FastifyReply, { status, body }: Answer, more?: object): Promise<void> {
  const text = body && JSON.stringify(body);
  const type = body && { 'content-type': 'application/json; charset=utf-8', 'x-content-type-options': 'nosniff' };
  const headers = { 'cache-control': 'no-store', ...type, ...more };
  if ('raw' in response) await response.code(status).headers(headers).send(text);
  else if (!response.headersSent) response.writeHead(status, headers).end(text);
}

/**
 * A request handler for node:http, Express and Fastify that shows and overrides this process's levels, in the shape of
 * Spring Boot Actuator's `loggers` endpoint. It opens no port, and can change nothing else.
 */
export function levelsHandler<Request extends LevelsRequest = IncomingMessage>(
  options: LevelsHandlerOptions<Request>,
): (request: LevelsRequest, response: object) => Promise<void> {
  if (typeof options?.authorize !== 'function')
    throw new TypeError('levelsHandler needs an authorize function, which returns true for a request that may use it');
  checkOptions(options, {
    authorize: ofType('function'),
    path: { description: 'a path that begins with /', holds: (path) => typeof path === 'string' && path[0] === '/' },
  });
  return async (request, given) => {
    const response = given as ServerResponse | FastifyReply;
    try {
      await send(response, await answer(request as FrameworkRequest, options));
    } catch (error) {
      if (!(error instanceof Refusal)) StatusLogger.error('A levels handler failed', error);
      const { status, message, headers } = error instanceof Refusal ? error : new Refusal(500, 'The handler failed');
      await send(response, { status, body: { error: message } }, headers);
    }
  };
}
