import { setTimeout } from './timers';
import type { Octets } from '../octets';

/** How records reach a peer. It connects when it has something to send. */
export interface Transport {
  send(batch: readonly Octets[], signal: AbortSignal): void | Promise<void>;
  /** Gives the peer time to object to what was sent last. */
  verify(): void | Promise<void>;
  close(): void | Promise<void>;
}

export interface Peer {
  readonly host: string;
  readonly port: number;
  /** Told of events that counted as sent and may not have arrived. */
  readonly onLoss: (count: number, reason: string) => void;
}

/** Unless someone awaits the result, as on a flush, a wait must not keep the process alive. */
export function pause(time: number, { keepAlive = false } = {}): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, time);
    if (!keepAlive) timer.unref();
  });
}

/** Calls `onAbort` if `signal` aborts before `work` has settled. */
export function abortable<Result>(work: Promise<Result>, signal: AbortSignal, onAbort: () => void): Promise<Result> {
  signal.addEventListener('abort', onAbort);
  return work.finally(() => signal.removeEventListener('abort', onAbort));
}
