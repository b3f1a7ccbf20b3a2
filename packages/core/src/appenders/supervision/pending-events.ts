import { type LogEvent, retainedSize } from '../../events/log-event';
import type { DeliveryRequest } from '../delivery';
import { type Callers, currentCallers } from './callers';
import type { Counters } from './counters';
import { Outstanding } from './outstanding';
import { Queue } from './queue';

/** The most that may wait for one appender, the events in its unsettled `append` calls included. */
const MAX_WAITING_BYTES = 32 * 1024 * 1024;
/** Beyond this, further `append` calls are put off: a held event costs far less than a call under way. */
const MAX_BYTES_IN_CALLS = 8 * 1024 * 1024;
/** What an unsettled call costs in promises and frames. */
const CALL_OVERHEAD = 1024;

export interface PendingEvent {
  readonly event: LogEvent;
  readonly size: number;
  readonly delivery: DeliveryRequest | undefined;
  readonly ticket: number;
  readonly callers: Callers;
  /** It was logged from within the appender's `append`, as by a `toJSON`. */
  readonly isEcho: boolean;
}

/** The events whose fate one appender has not decided. Each must `leave`, once it is neither held nor in a call. */
export class PendingEvents {
  readonly outstanding = new Outstanding();
  readonly held = new Queue<PendingEvent>();
  /** Those in async `append` calls. */
  readonly #calls = new Set<PendingEvent>();
  readonly #counters: Counters;
  #bytes = 0;
  #bytesInCalls = 0;

  constructor(counters: Counters) {
    this.#counters = counters;
  }

  /** Whether the calls that are under way leave room for one more. */
  allowsCall(delivery: DeliveryRequest | undefined): boolean {
    return this.#bytesInCalls === 0 || (delivery?.backlog === undefined && this.#bytesInCalls < MAX_BYTES_IN_CALLS);
  }

  /** Returns false if there is no room. One event always fits, however large. */
  hold(event: LogEvent, delivery: DeliveryRequest | undefined, isEcho: boolean): boolean {
    const size = retainedSize(event.detach());
    if (this.#bytes > 0 && this.#bytes + size > (delivery?.backlog?.maxBytes ?? MAX_WAITING_BYTES)) return false;
    this.held.push(this.enter(event, delivery, size, isEcho));
    return true;
  }

  beginCall(entry: PendingEvent): void {
    this.#calls.add(entry);
    this.#bytesInCalls += entry.size + CALL_OVERHEAD;
  }

  isInCall(entry: PendingEvent): boolean {
    return this.#calls.has(entry);
  }

  /** Returns false for a call that was given up on. */
  endCall(entry: PendingEvent): boolean {
    if (!this.#calls.delete(entry)) return false;
    this.#bytesInCalls -= entry.size + CALL_OVERHEAD;
    return true;
  }

  /** Takes out everything, oldest first. */
  takeAll(): PendingEvent[] {
    return [...this.#calls].filter((call) => this.endCall(call)).concat(this.held.take(this.held.length));
  }

  enter(event: LogEvent, delivery?: DeliveryRequest, size = retainedSize(event), isEcho = false): PendingEvent {
    this.#count(1, size, delivery);
    return { event, size, delivery, ticket: this.outstanding.begin(), callers: currentCallers(), isEcho };
  }

  leave({ size, delivery, ticket }: PendingEvent): void {
    this.#count(-1, size, delivery);
    this.outstanding.end(ticket);
  }

  #count(change: 1 | -1, size: number, delivery: DeliveryRequest | undefined): void {
    this.#bytes += change * size;
    this.#counters.waiting += change;
    if (!delivery?.backlog) return;
    delivery.backlog.events += change;
    delivery.backlog.bytes += change * size;
  }
}
