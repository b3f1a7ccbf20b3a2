import type { Agent, ClientRequest, RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import { basicAuthorization } from '../../http/secrets';
import type { TlsOptions } from '../tls/tls-loader';
import { hostOf, portOf } from './proxy';

function moduleFor({ protocol }: URL): Pick<typeof import('node:http'), 'Agent' | 'request'> {
  return protocol === 'https:' ? process.getBuiltinModule('node:https') : process.getBuiltinModule('node:http');
}

/** The name that a TLS server is asked for. An address may not be sent as one. */
function serverNameOf(url: URL): string {
  return process.getBuiltinModule('node:net').isIP(hostOf(url)) ? '' : url.hostname;
}

function proxyHeaders(proxy: URL): Record<string, string> {
  const authorization = basicAuthorization(proxy);
  return authorization ? { 'proxy-authorization': authorization } : {};
}

/** Without `servername`, Node.js would check the proxy's certificate against the Host header. */
function addressOf(proxy: URL): RequestOptions & { servername: string } {
  return { host: hostOf(proxy), port: portOf(proxy), servername: serverNameOf(proxy) };
}

/** Has `proxy` connect to the host of `url`, and gives the socket that leads there. */
function tunnel(proxy: URL, url: URL, signal: AbortSignal): Promise<Socket> {
  const target = `${url.hostname}:${portOf(url)}`;
  const headers = { host: target, ...proxyHeaders(proxy) };
  const options = { ...addressOf(proxy), method: 'CONNECT', path: target, headers, agent: false, signal };
  return new Promise((resolve, reject) => {
    const request = moduleFor(proxy).request(options);
    request.on('socket', (socket) => socket.unref());
    request.on('error', (cause) => reject(new Error(`the proxy ${proxy.host} failed: ${cause.message}`, { cause })));
    request.on('connect', ({ statusCode = 0 }, socket) => {
      if (statusCode >= 200 && statusCode < 300) return resolve(socket);
      socket.destroy();
      reject(new Error(`the proxy ${proxy.host} answered ${statusCode} when asked for ${url.host}`));
    });
    request.end();
  });
}

/** How requests reach one URL: directly, by a proxy or, for https:, through a proxy's tunnel. It keeps their sockets. */
export class Route {
  readonly #url: URL;
  /** The proxy for an http: URL, which is sent whole requests and not asked for a tunnel. */
  readonly #forwarder: URL | undefined;
  readonly #agent: Agent;
  /** The signal of the request for which the agent is about to connect. Node.js does not pass it to `createConnection`. */
  #signal: AbortSignal | undefined;

  constructor(url: URL, proxy: URL | undefined, tls: TlsOptions | undefined) {
    this.#url = url;
    this.#forwarder = tls ? undefined : proxy;
    this.#agent = new (moduleFor(this.#forwarder ?? url).Agent)({ keepAlive: true, ...tls });
    if (!proxy || !tls) return;
    const createConnection = (options: object, done: (error: Error | null, socket?: Socket) => void): void => {
      tunnel(proxy, url, this.#signal!)
        .then((socket) => process.getBuiltinModule('node:tls').connect({ ...options, socket }))
        .then((socket) => done(null, socket), done);
    };
    Object.assign(this.#agent, { createConnection });
  }

  /** Whether a new socket has a TLS handshake to make. */
  get isSecure(): boolean {
    return (this.#forwarder ?? this.#url).protocol === 'https:';
  }

  /** Begins a request. `signal` also ends the wait for a tunnel. */
  request(method: string, headers: Record<string, string | number>, signal: AbortSignal): ClientRequest {
    const [url, proxy] = [this.#url, this.#forwarder];
    const options = { method, headers, signal, agent: this.#agent };
    this.#signal = signal;
    if (!proxy) return moduleFor(url).request(url, options);
    return moduleFor(proxy).request({
      ...options,
      ...addressOf(proxy),
      path: url.origin + url.pathname + url.search,
      headers: { host: url.host, ...headers, ...proxyHeaders(proxy) },
    });
  }

  /** Closes the sockets that no request is using. */
  closeIdle(): void {
    for (const socket of Object.values(this.#agent.freeSockets).flat()) socket?.destroy();
  }

  close(): void {
    this.#agent.destroy();
  }
}
