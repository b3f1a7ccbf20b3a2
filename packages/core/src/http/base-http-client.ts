import { lazy } from '#lazy';
import { encodeText } from '#platform';
import { OptionError } from '../registry/resolve-options';
import { StatusLogger } from '../status/status-logger';
import type { Connect, Connection } from './connection';
import type { HttpAnswer } from './http-answer';
import type { HttpSettings } from './settings';

/** HTTP headers by name. */
type Headers = Readonly<Record<string, string>>;

const MAX_ANSWER_SIZE = 4 * 1024 * 1024;
/** The body of a refusal only explains it, so it is not worth a long wait. */
const REASON_TIMEOUT = 1000;
const MAX_REASON_SIZE = 64 * 1024;

function parseUrl(text: string): URL {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  try {
    const url = new URL(text, text.startsWith('/') ? page : undefined);
    if (url.protocol === 'http:' || url.protocol === 'https:') return url;
  } catch {
    // The parser's own error would quote the URL.
  }
  throw new OptionError('url', 'must be an http: or https: URL');
}

function inLowerCase(headers: Headers): Headers {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}

/** What `HttpClient` does on every host. */
export abstract class BaseHttpClient {
  readonly #settings: HttpSettings;
  readonly #host: string;
  /** The URL's own path, which is masked in messages because that of a webhook is a secret. */
  readonly #path: string;
  readonly #headers: Headers;
  readonly #connection: Connection;

  /** @internal */
  protected constructor(settings: HttpSettings, connect: Connect) {
    const url = parseUrl(settings.url);
    const authorization = lazy.http.basicAuthorization(url);
    lazy.http.concealUrl(url);
    this.#settings = settings;
    this.#host = url.host;
    this.#path = url.pathname.replace(/\/$/, '');
    this.#headers = { ...(authorization && { authorization }), ...inLowerCase(settings.headers ?? {}) };
    for (const secret of lazy.http.secretsInHeaders(this.#headers)) StatusLogger.conceal(secret);
    url.username = url.password = '';
    if (settings.path && !this.#path.endsWith(settings.path)) url.pathname = this.#path + settings.path;
    this.#connection = connect(url, settings);
  }

  /** Reads the certificates now and not at the first request. Call it from `start`, so that a bad one fails the start. */
  open(): void {
    this.#connection.open();
  }

  /** Makes one request, with `headers` on top of the usual ones. Rejects only if no status comes back. */
  async send(
    body: string | Uint8Array,
    signal: AbortSignal,
    headers: Readonly<Record<string, string>> = {},
  ): Promise<HttpAnswer> {
    const { method = 'POST', maxAnswerSize = MAX_ANSWER_SIZE, bodyTimeout = 0 } = this.#settings;
    const response = await this.#connection.send({
      method: method.toUpperCase(),
      headers: { ...this.#headers, ...inLowerCase(headers) },
      body: typeof body === 'string' ? encodeText(body) : body,
      signal,
    });
    const read = await (response.status < 300
      ? lazy.http.readBody(response, maxAnswerSize, bodyTimeout)
      : lazy.http.readBody(response, Math.min(maxAnswerSize, MAX_REASON_SIZE), REASON_TIMEOUT));
    return lazy.http.createAnswer(this.#host, response, read, () => [
      ...lazy.http.secretsInHeaders(headers),
      this.#path,
    ]);
  }

  /** Closes the connection. A later request opens another, with the certificates read again. */
  close(): void {
    this.#connection.close();
  }
}
