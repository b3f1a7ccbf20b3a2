import { clearTimeout, setTimeout } from '#platform';
import { DeliveryError, type DeliveryErrorDetails } from '../appenders/batching/delivery-error';
import { ByteBuffer } from '../io/byte-buffer';
import { withoutSecrets } from '../status/status-logger';
import type { Response } from './connection';

/** What a server said to an `HttpClient`. */
export interface HttpAnswer {
  /** The server's host and port, which is all of the URL that a message should show. */
  readonly host: string;
  /** The status code. A browser gives 0 for a redirect. */
  readonly status: number;
  /** Whether the status is 2xx. */
  readonly ok: boolean;
  /** The body, or as much of it as was read. */
  readonly body: Uint8Array;
  /** Whether the body is all there, broke off or came too slowly, or is over `maxAnswerSize`. */
  readonly bodyState: 'whole' | 'broken' | 'tooLong';
  /** The value of a header. */
  header(name: string): string | undefined;
  /** The body, read as UTF-8. */
  text(): string;
  /** The server's `words` as a message may show them: on one line, short, and without the request's secrets. */
  quote(words: string): string;
  /**
   * The error for `BatchingAppender.send` to throw. The batch is then sent again after a 408, 429 or 5xx, with regard to
   * `Retry-After`; split after a 413; and otherwise failed. `details` overrule that, and `reason` replaces the body's text.
   */
  toError(details?: DeliveryErrorDetails & { readonly reason?: string | undefined }): DeliveryError;
}

type Body = Pick<HttpAnswer, 'body' | 'bodyState'>;

const MAX_QUOTE_LENGTH = 500;
/** As in `StatusLogger.conceal`. */
const SHORTEST_SECRET = 4;

/** Never rejects: the status has already said what became of the request. A `timeout` of 0 is no limit. */
export async function readBody(response: Response, maxSize: number, timeout: number): Promise<Body> {
  const out = new ByteBuffer();
  const timer = timeout > 0 ? setTimeout(() => response.close(), timeout).unref() : undefined;
  let bodyState: Body['bodyState'] = 'whole';
  try {
    for (let part; bodyState === 'whole' && (part = await response.read());) {
      if (out.length + part.length > maxSize) bodyState = 'tooLong';
      out.writeBytes(part.subarray(0, maxSize - out.length));
    }
  } catch {
    bodyState = 'broken';
  }
  clearTimeout(timer);
  response.close();
  return { body: out.bytes.subarray(0, out.length), bodyState };
}

/** Retry-After in milliseconds. A date is read on the server's own clock, if the answer shows it. */
function retryAfterOf(response: Response): number {
  const value = response.header('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  // The oldest of HTTP's date formats names no zone.
  const until = Date.parse(value.endsWith('GMT') ? value : `${value} GMT`);
  return until - (Date.parse(response.header('date') ?? '') || Date.now()) || 0;
}

/** A gateway may answer with an HTML page, of which only the title is worth showing. */
function reasonIn(text: string): string {
  return /^\s*<(!doctype html|html)/i.test(text) ? (/<title>([^<]*)</i.exec(text)?.[1] ?? '') : text;
}

/** Masks before it cuts, because half of a secret would not be recognised. */
function quote(words: string, secrets: readonly string[]): string {
  let masked = words;
  for (const secret of secrets) if (secret.length >= SHORTEST_SECRET) masked = masked.replaceAll(secret, '***');
  const line = withoutSecrets(masked).replace(/\s+/g, ' ').trim();
  return line.length > MAX_QUOTE_LENGTH ? `${line.slice(0, MAX_QUOTE_LENGTH)}...` : line;
}

/** `secrets` are those of this request, which the status logger may not know. */
export function createAnswer(host: string, response: Response, read: Body, secrets: () => string[]): HttpAnswer {
  const { status } = response;
  const ok = status >= 200 && status < 300;
  const text = (): string => new TextDecoder().decode(read.body);
  // A body that was cut may end in half of a secret.
  const wholeWords = (): string => (read.bodyState === 'whole' ? text() : text().replace(/(?<!\S)\S+$/, ''));
  return {
    host,
    status,
    ok,
    ...read,
    text,
    header: (name) => response.header(name.toLowerCase()),
    quote: (words) => quote(words, secrets()),
    toError({ reason, ...details } = {}) {
      const isRedirect = !ok && status < 400;
      const why = isRedirect
        ? 'redirects are not followed, so give the URL of the new place'
        : quote(reason ?? reasonIn(wholeWords()), secrets());
      const retry = details.retry ?? (status === 408 || status === 429 || status >= 500);
      return new DeliveryError(`${host} answered ${status || 'with a redirect'}${why && `: ${why}`}`, {
        retry,
        retryAfter: retry ? retryAfterOf(response) : 0,
        tooLarge: status === 413,
        ...details,
      });
    },
  };
}
