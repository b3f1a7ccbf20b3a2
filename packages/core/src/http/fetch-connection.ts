import { clearTimeout, setTimeout } from '#platform';
import { OptionError } from '../registry/resolve-options';
import { messageOf } from '../values/kinds';
import type { Connection, Request, Response } from './connection';
import type { HttpSettings } from './settings';

/** A browser lets requests outlive their page only while their bodies come to no more than 64 KiB. */
const MAX_KEEPALIVE_SIZE = 60_000;

const page = (): { visibilityState?: string } | undefined => (globalThis as { document?: object }).document;

/** Browsers differ on whether a page is already hidden when it hears `pagehide`. */
function mayBeClosing(): boolean {
  return page()?.visibilityState === 'hidden' || (globalThis as { event?: Event }).event?.type === 'pagehide';
}

async function gzip(body: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  return new Response(new Blob([body]).stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
}

/** Sends by the host's `fetch`, which has its own connections, proxies and certificates. */
export class FetchConnection implements Connection {
  readonly #url: URL;
  readonly #compresses: boolean;
  /** `fetch` does not tell when it has connected, so the two limits make one. */
  readonly #timeout: number;

  constructor(url: URL, { compression, proxy, tls = {}, connectTimeout = 0, readTimeout = 0 }: HttpSettings) {
    if (proxy && proxy !== 'none') throw new OptionError('proxy', 'needs Node.js: here the host chooses the proxy');
    if (tls.trustStore ?? tls.keyStore ?? tls.minVersion ?? tls.maxVersion ?? tls.verifyHostName === false) {
      throw new Error('TLS settings need Node.js: here the host secures connections by itself');
    }
    if (connectTimeout > 0 && readTimeout === 0) {
      throw new Error('a limit on connecting needs Node.js, or else a limit on the answer to be added to');
    }
    this.#url = url;
    this.#compresses = compression === 'gzip';
    this.#timeout = connectTimeout + readTimeout;
  }

  open(): void {}

  close(): void {}

  async send({ method, headers: given, body: bytes, signal }: Request): Promise<Response> {
    const { href, host } = this.#url;
    const headers = { ...given };
    // In a browser, this header would have to be allowed by the server's CORS settings.
    if (page()) delete headers['user-agent'];
    const plain = bytes as Uint8Array<ArrayBuffer>;
    // Compressing is asynchronous, and a page that is being closed does not live to finish it.
    const compresses = this.#compresses && !mayBeClosing();
    const body = compresses ? await gzip(plain) : plain;
    if (compresses) headers['content-encoding'] = 'gzip';

    signal.throwIfAborted();
    const exchange = new AbortController();
    const abort = (): void => exchange.abort(signal.reason);
    const expire = (): void => exchange.abort(new Error(`no answer within ${this.#timeout} ms`));
    const timer = this.#timeout > 0 ? setTimeout(expire, this.#timeout).unref() : undefined;
    signal.addEventListener('abort', abort);
    try {
      const keepalive = page() !== undefined && body.byteLength <= MAX_KEEPALIVE_SIZE;
      const options = { method, headers, body, signal: exchange.signal, ...(keepalive && { keepalive }) };
      const response = await fetch(href, { ...options, redirect: 'manual' });
      const reader = response.body?.getReader();
      let hasEnded = !reader;
      return {
        status: response.status,
        header: (name) => response.headers.get(name) ?? undefined,
        async read() {
          const part = (await reader?.read())?.value as Uint8Array | undefined;
          hasEnded = !part;
          return part;
        },
        close() {
          signal.removeEventListener('abort', abort);
          if (!hasEnded) exchange.abort();
        },
      };
    } catch (error) {
      signal.removeEventListener('abort', abort);
      // The host's own error may quote the whole URL, so it is not kept as the cause.
      const reason = messageOf((error as Error | undefined)?.cause ?? error).replaceAll(href, host);
      // eslint-disable-next-line preserve-caught-error
      throw new Error(`cannot reach ${host}: ${reason}`);
    } finally {
      clearTimeout(timer);
    }
  }
}
