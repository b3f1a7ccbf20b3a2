import type { IncomingMessage } from 'node:http';

const MAX_BODY = 1024;
const MAX_NAME = 256;
/** A form on another site cannot send these types without the server's consent. */
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

/** A request that is not carried out, with the answer that says why. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers?: object,
  ) {
    super(message);
  }
}

/** node:http's request, with what Express adds to it, or Fastify's. */
export interface FrameworkRequest extends Pick<IncomingMessage, 'headers' | 'method' | 'url'> {
  readonly raw?: IncomingMessage;
  readonly route?: { readonly path?: unknown };
  readonly routeOptions?: { readonly url?: string };
  readonly originalUrl?: string;
  readonly params?: Readonly<Record<string, unknown>>;
  readonly body?: unknown;
}

const segmentsOf = (url = ''): string[] => url.split('?')[0]!.split('/').filter(Boolean);

const startsWith = (all: string[], first: string[]): boolean => first.every((each, index) => each === all[index]);

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new Refusal(400, "The logger's name is not properly percent-encoded");
  }
}

/** The segments that follow the handler's own path, which is `path`, or ends in `loggers`, or is known to the router. */
function segmentsAfter(request: FrameworkRequest, path: string | undefined): string[] {
  const all = segmentsOf(request.originalUrl ?? request.url);
  if (path !== undefined) {
    const own = segmentsOf(path);
    if (!startsWith(all, own)) throw new Refusal(404, `The loggers are at ${path}`);
    return all.slice(own.length).map(decode);
  }
  if (all.includes('loggers')) return all.slice(all.indexOf('loggers') + 1).map(decode);
  if (typeof request.params?.name === 'string') return [request.params.name];
  // Express has taken a mount path off `url` already, but not a route's.
  const route = request.routeOptions?.url ?? request.route?.path;
  const own = typeof route === 'string' ? segmentsOf(route.split(/[:*{]/)[0]) : [];
  const rest = segmentsOf(request.url);
  return rest.slice(startsWith(rest, own) ? own.length : 0).map(decode);
}

/** The logger that a request is about, with the empty name for `ROOT`. Undefined if it asks for the list. */
export function loggerNameIn(request: FrameworkRequest, path: string | undefined): string | undefined {
  const [name, ...rest] = segmentsAfter(request, path);
  if (rest.length > 0)
    throw new Refusal(404, "The path must end in /loggers or /loggers/NAME, or be the handler's path");
  if (name !== undefined && (name.length > MAX_NAME || /\p{Cc}/u.test(name)))
    throw new Refusal(400, `A logger's name has at most ${MAX_NAME} characters, and no control character`);
  return name?.toUpperCase() === 'ROOT' ? '' : name;
}

/** The rest of the body is left unread, so the connection cannot be used again. */
const tooLarge = ({ httpVersionMajor }: IncomingMessage): Refusal =>
  new Refusal(413, `The body may have at most ${MAX_BODY} bytes`, httpVersionMajor < 2 ? { connection: 'close' } : {});

async function readText(stream: IncomingMessage): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      bytes = Buffer.concat([bytes, Buffer.from(chunk as Buffer)]);
      if (bytes.length > MAX_BODY) break;
    }
  } catch {
    throw new Refusal(400, 'The body was cut off');
  }
  if (bytes.length > MAX_BODY) throw tooLarge(stream);
  return bytes.toString();
}

/** The request's small JSON body, whether or not the framework has read it already. */
export async function readJson(request: FrameworkRequest): Promise<unknown> {
  const stream = request.raw ?? (request as IncomingMessage);
  if (Number(request.headers['content-length']) > MAX_BODY) throw tooLarge(stream);
  if (!JSON_TYPE.test(request.headers['content-type'] ?? ''))
    throw new Refusal(415, 'The content type must be application/json');
  // Express 4 sets an empty `body` on a request that its parser has passed over.
  const body = stream.readableEnded || (request.raw && request.body) ? request.body : await readText(stream);
  if (body === undefined)
    throw new Refusal(400, "The body has been read already; give the handler the framework's own request");
  const text = typeof body === 'string' || Buffer.isBuffer(body) ? body.toString() : JSON.stringify(body);
  if (text.length > MAX_BODY) throw tooLarge(stream);
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(400, 'The body is not JSON');
  }
}
