import type { Socket } from 'node:dgram';
import { setImmediate } from './timers';
import { DeliveryError } from 'logwright';
import type { Octets } from '../octets';
import { pause, type Peer, type Transport } from './transport';

/** What goes out between two pauses. It is well within what a receiver's buffer holds by default. */
const BURST_DATAGRAMS = 64;
const BURST_BYTES = 48 * 1024;

/** UDP. The socket is connected, so that a host which says that nobody listens is heard. */
export class DatagramTransport implements Transport {
  readonly #peer: Peer;
  readonly #toDatagrams: (record: Octets) => Buffer[];
  #socket: Socket | undefined;
  /** Why the last socket was given up. */
  #error: Error | undefined;
  /** The events of the last burst that counted as sent. A refusal from a distant host comes after that. */
  #lastBurst = 0;
  #sending = false;
  #datagramsInBurst = 0;
  #bytesInBurst = 0;

  constructor(peer: Peer, toDatagrams: (record: Octets) => Buffer[]) {
    this.#peer = peer;
    this.#toDatagrams = toDatagrams;
  }

  async send(batch: readonly Octets[], signal: AbortSignal): Promise<void> {
    const socket = this.#socket ?? (await this.#connect(signal));
    let delivered = 0;
    let oversized = 0;
    let oversizedInBurst = 0;
    this.#sending = true;
    try {
      for (const [index, record] of batch.entries()) {
        if (!(await this.#sendRecord(socket, record))) oversizedInBurst++;
        if (!this.#isBurstFull() && index < batch.length - 1) continue;
        await this.#endBurst(socket);
        signal.throwIfAborted();
        this.#lastBurst = index + 1 - delivered - oversizedInBurst;
        [delivered, oversized, oversizedInBurst] = [index + 1, oversized + oversizedInBurst, 0];
      }
    } catch (cause) {
      const { host, port } = this.#peer;
      throw new DeliveryError(`UDP to ${host}:${port}: ${(cause as Error).message}`, { delivered, cause });
    } finally {
      this.#sending = false;
      if (!signal.aborted) this.#peer.onLoss(oversized, 'this system does not allow so large a datagram');
    }
  }

  verify(): void {}

  close(): void {
    this.#giveUp(new Error('the socket was closed'));
  }

  async #connect(signal: AbortSignal): Promise<Socket> {
    const { lookup } = process.getBuiltinModule('node:dns/promises');
    const { createSocket } = process.getBuiltinModule('node:dgram');
    const addresses = await lookup(this.#peer.host, { all: true });
    signal.throwIfAborted();
    // With no handshake to show which address works, IPv4 is the better guess.
    const { address, family } = addresses.find((each) => each.family === 4) ?? addresses[0]!;
    const socket = createSocket(family === 4 ? 'udp4' : 'udp6').unref();
    socket.on('error', (error) => {
      if (socket !== this.#socket) return;
      this.#giveUp(error);
      // A send that is under way hears of it, and tries again.
      if (!this.#sending) this.#peer.onLoss(this.#lastBurst, `${this.#peer.host} refused them (${error.message})`);
    });
    try {
      await new Promise<void>((resolve, reject) => {
        socket
          .once('error', reject)
          .connect(this.#peer.port, address, (error?: Error) => (error ? reject(error) : resolve()));
      });
      signal.throwIfAborted();
    } catch (error) {
      socket.close();
      throw error;
    }
    this.#lastBurst = 0;
    return (this.#socket = socket);
  }

  /** Resolves to false if the system finds the record too large, which no retry would mend. */
  async #sendRecord(socket: Socket, record: Octets): Promise<boolean> {
    for (const datagram of this.#toDatagrams(record)) {
      if (this.#isBurstFull()) await this.#endBurst(socket);
      this.#check(socket);
      const error = await new Promise<NodeJS.ErrnoException | null>((resolve) => socket.send(datagram, resolve));
      if (error?.code === 'EMSGSIZE') return false;
      if (error && socket === this.#socket) this.#giveUp(error);
      this.#datagramsInBurst++;
      this.#bytesInBurst += datagram.length;
    }
    return true;
  }

  #isBurstFull(): boolean {
    return this.#datagramsInBurst >= BURST_DATAGRAMS || this.#bytesInBurst >= BURST_BYTES;
  }

  /** Lets the receiver catch up, and a refusal arrive. */
  async #endBurst(socket: Socket): Promise<void> {
    this.#datagramsInBurst = this.#bytesInBurst = 0;
    await pause(1);
    await new Promise((resolve) => setImmediate(resolve));
    this.#check(socket);
  }

  #check(socket: Socket): void {
    if (socket !== this.#socket) throw this.#error;
  }

  #giveUp(error: Error): void {
    this.#socket?.close();
    this.#socket = undefined;
    this.#error = error;
  }
}
