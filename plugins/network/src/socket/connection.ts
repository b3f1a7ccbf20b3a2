import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { clearTimeout, setImmediate, setTimeout } from './timers';
import { pause, type Peer } from './transport';
import { WriteHistory } from './write-history';

export interface ConnectionSettings extends Peer {
  readonly tls: ConnectionOptions | undefined;
  readonly connectTimeout: number;
  readonly keepAlive: boolean;
  readonly noDelay: boolean;
}

const KEEP_ALIVE_DELAY = 60_000;
const CLOSE_TIMEOUT = 1000;
const MIN_GRACE = 20;
const MAX_GRACE = 500;
/** How far back events are in doubt when a peer resets the connection: it may have stopped reading a while ago. */
const DOUBT_AFTER_RESET = 60_000;
/** A peer that closed in good order had read all that had reached it, so only the last writes are in doubt. */
const DOUBT_AFTER_CLOSE = 2000;

/** One TCP or TLS connection. When it breaks, it reports the events that it may have swallowed. */
export class Connection {
  /** Resolves when the connection can be written to. */
  readonly opened: Promise<void>;
  readonly closed: Promise<void>;
  readonly #socket: Socket;
  readonly #history = new WriteHistory();
  /** How long an objection from the peer may take to arrive: two round trips. */
  #grace = MIN_GRACE;
  #peerClosed = false;
  #writes = 0;
  /** How many of the writes the peer has had time to object to. */
  #verified = 0;
  #closing: Promise<void> | undefined;

  constructor(settings: ConnectionSettings) {
    const { host, port, tls, onLoss } = settings;
    const net = process.getBuiltinModule('node:net');
    // Half open, so that there is still a socket to ask for errors after the peer has closed.
    const address = { host, port, allowHalfOpen: true };
    const servername = net.isIP(host) ? undefined : host;
    const socket = (this.#socket = tls
      ? process.getBuiltinModule('node:tls').connect({ ...tls, ...address, servername })
      : net.connect(address));
    socket.setNoDelay(settings.noDelay).setKeepAlive(settings.keepAlive, KEEP_ALIVE_DELAY).unref();
    // What the peer says is discarded, but it must be read for its closing to be seen.
    socket.resume().once('end', () => {
      this.#peerClosed = true;
      void this.close({ keepAlive: false });
    });
    socket.on('error', () => undefined);
    socket.once('error', (error: NodeJS.ErrnoException) => {
      const reason = `the connection to ${host}:${port} broke, so they may not have arrived (${error.message})`;
      onLoss(this.#history.eventsSince(this.#startOfDoubt(error)), reason);
    });
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    this.opened = this.#open(settings);
  }

  get isUsable(): boolean {
    return this.#socket.writable && !this.#closing;
  }

  /** Returns a promise only if the system could not take all of the bytes at once. */
  write(bytes: Buffer, events: number): void | Promise<void> {
    const socket = this.#socket;
    const record = (): void => this.#history.add(events, bytes.length);
    this.#writes++;
    const written = new Promise<Error | null | undefined>((resolve) => socket.write(bytes, resolve));
    if (socket.writableLength === 0 && socket.writable) return record();
    return written.then((error) => {
      // A write that is cancelled with its socket reports no error.
      if (error || socket.destroyed) throw socket.errored ?? error ?? new Error('the connection was closed');
      record();
    });
  }

  /** Waits for a reset in answer to the last write. */
  async verify({ keepAlive = true } = {}): Promise<void> {
    const socket = this.#socket;
    const writes = this.#writes;
    if (this.#verified === writes || !socket.writable) return;
    await pause(this.#grace, { keepAlive });
    // A reset that came during a busy spell is read before this goes on.
    await new Promise((resolve) => setImmediate(resolve));
    this.#verified = writes;
    if (!this.#peerClosed || writes !== this.#writes || !socket.writable) return;
    // Once the peer has closed, a reset no longer shows as a read error, so there are two other checks. The socket loses
    // its remote address, unless Node.js has cached that. And an empty write fails, except over TLS.
    if (socket.remoteAddress === undefined) this.destroy(new Error('the peer had closed it'));
    else socket.write(Buffer.alloc(0));
    await new Promise((resolve) => process.nextTick(resolve));
  }

  /** Closes in good order, and gives the peer a moment to do the same or to object. */
  close({ keepAlive = true } = {}): Promise<void> {
    return (this.#closing ??= this.verify({ keepAlive }).then(() => {
      const cut = (): void =>
        void this.#socket.destroy(this.#socket.writableLength > 0 ? new Error('the peer stopped reading') : undefined);
      const timer = setTimeout(cut, CLOSE_TIMEOUT);
      if (!keepAlive) timer.unref();
      this.#socket.end();
      return this.closed.then(() => clearTimeout(timer));
    }));
  }

  destroy(error: Error): void {
    this.#socket.destroy(error);
  }

  async #open({ host, port, tls, connectTimeout }: ConnectionSettings): Promise<void> {
    const began = performance.now();
    const giveUp = (): void => this.destroy(new Error(`no connection to ${host}:${port} within ${connectTimeout} ms`));
    const timer = connectTimeout > 0 ? setTimeout(giveUp, connectTimeout).unref() : undefined;
    const connected = new Promise((resolve) => this.#socket.once(tls ? 'secureConnect' : 'connect', resolve));
    await Promise.race([connected, this.closed]);
    clearTimeout(timer);
    this.#grace = Math.min(Math.max(2 * (performance.now() - began), MIN_GRACE), MAX_GRACE);
    // A proxy with no server behind it accepts and then closes; so does TLS 1.3 when it refuses a client.
    if (this.isUsable) await pause(this.#grace);
    if (!this.isUsable) throw this.#socket.errored ?? new Error(`${host}:${port} closed the connection at once`);
  }

  #startOfDoubt({ code }: NodeJS.ErrnoException): number {
    if (this.#peerClosed) return this.#history.lastWrite - DOUBT_AFTER_CLOSE;
    return code === 'ECONNRESET' || code === 'EPIPE' ? performance.now() - DOUBT_AFTER_RESET : -Infinity;
  }
}
