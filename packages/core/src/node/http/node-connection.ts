import type { ClientRequest, IncomingMessage } from 'node:http';
import { clearTimeout, setTimeout } from '#platform';
import type { Connection, Request, Response } from '../../http/connection';
import type { HttpSettings } from '../../http/settings';
import type { Timer } from '../../platform/types';
import { TlsLoader } from '../tls/tls-loader';
import { proxyFor } from './proxy';
import { Route } from './route';

/** Below the 5 s after which many servers close an idle connection without saying so. */
const USUAL_IDLE_TIME = 4000;
/** Below the minute after which many load balancers forget one, whatever the server behind them says. */
const LONGEST_IDLE_TIME = 50_000;

/** How long the connection may lie idle: a second less than the server says, so that no request crosses its close. */
function idleTimeOf({ headers }: IncomingMessage): number {
  const seconds = /\btimeout=(\d+)/i.exec(String(headers['keep-alive']))?.[1];
  return seconds === undefined ? USUAL_IDLE_TIME : Math.min((Number(seconds) - 1) * 1000, LONGEST_IDLE_TIME);
}

function gzip(body: Uint8Array): Promise<Uint8Array> {
  return new Promise((resolve, reject) =>
    process.getBuiltinModule('node:zlib').gzip(body, (error, result) => (error ? reject(error) : resolve(result))),
  );
}

/** An answer comes compressed only if a configured header asked for that. */
function bodyOf(message: IncomingMessage): AsyncIterable<Uint8Array> {
  if (!/^(gzip|deflate)$/i.test(message.headers['content-encoding'] ?? '')) return message;
  const unzip = process.getBuiltinModule('node:zlib').createUnzip();
  return process.getBuiltinModule('node:stream').pipeline(message, unzip, () => undefined);
}

/** Sends by node:http, over a socket that is kept for as long as the server will keep it. */
export class NodeConnection implements Connection {
  readonly #url: URL;
  readonly #settings: HttpSettings;
  readonly #proxy: URL | undefined;
  readonly #tls: TlsLoader | undefined;
  #route: Route | undefined;
  /** Until when an idle socket may be reused. This is no timer, because timers stand still in a frozen or blocked process. */
  #keptUntil = 0;

  constructor(url: URL, settings: HttpSettings) {
    this.#url = url;
    this.#settings = settings;
    this.#proxy = proxyFor(url, settings.proxy);
    this.#tls = url.protocol === 'https:' ? new TlsLoader(settings.tls) : undefined;
  }

  open(): Route {
    return (this.#route ??= new Route(this.#url, this.#proxy, this.#tls?.load()));
  }

  close(): void {
    this.#route?.close();
    this.#route = undefined;
  }

  async send({ method, headers, body: plain, signal }: Request): Promise<Response> {
    const compresses = this.#settings.compression === 'gzip';
    const body = compresses ? await gzip(plain) : plain;
    signal.throwIfAborted();
    const route = this.open();
    if (Date.now() >= this.#keptUntil) route.closeIdle();

    const exchange = new AbortController();
    const abort = (): void => exchange.abort(signal.reason);
    const framing = { 'content-length': body.length, ...(compresses && { 'content-encoding': 'gzip' }) };
    const request = route.request(method, { ...headers, ...framing }, exchange.signal);
    signal.addEventListener('abort', abort);
    const message = await this.#exchange(request, body, route, exchange).catch((error: unknown) => {
      signal.removeEventListener('abort', abort);
      throw exchange.signal.aborted ? exchange.signal.reason : error;
    });
    const parts = bodyOf(message)[Symbol.asyncIterator]();
    return {
      status: message.statusCode!,
      header: (name) => message.headers[name]?.toString(),
      read: async () => (await parts.next()).value as Uint8Array | undefined,
      close: () => {
        signal.removeEventListener('abort', abort);
        this.#keptUntil = Date.now() + idleTimeOf(message);
        // A server may answer before it has read the whole request.
        if (!message.readableEnded || !request.writableFinished) request.destroy();
      },
    };
  }

  /** Sends `body`, and times first the connection and then the answer. */
  #exchange(
    request: ClientRequest,
    body: Uint8Array,
    route: Route,
    exchange: AbortController,
  ): Promise<IncomingMessage> {
    const { host } = this.#url;
    const { connectTimeout = 0, readTimeout = 0 } = this.#settings;
    let timer: Timer | undefined;
    const limit = (time: number, awaited: string): void => {
      clearTimeout(timer);
      const expire = (): void => exchange.abort(new Error(`no ${awaited} from ${host} within ${time} ms`));
      timer = time > 0 ? setTimeout(expire, time).unref() : undefined;
    };
    limit(connectTimeout, 'connection');
    request.once('socket', (socket) => {
      socket.unref();
      if (request.reusedSocket) limit(readTimeout, 'answer');
      else socket.once(route.isSecure ? 'secureConnect' : 'connect', () => limit(readTimeout, 'answer'));
    });
    return new Promise<IncomingMessage>((resolve, reject) => {
      request.on('error', reject).on('close', () => reject(new Error(`${host} closed the connection`)));
      // Whoever reads the body hears of its errors.
      request.on('response', (message) => resolve(message.on('error', () => undefined)));
      request.end(body);
    }).finally(() => clearTimeout(timer));
  }
}
