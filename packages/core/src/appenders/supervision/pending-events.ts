import { type LogEvent, retainedSize } from '../../events/log-event';
import type { DeliveryRequest } from '../delivery';
import { Queue } from './queue';
import type { Counters } from './counters';
import { type Callers, currentCallers } from './callers';
import { type Generation, Outstanding } from './maybe-async';

/** The most that may wait for one appender, the events in its unsettled `append` calls included. */
export const MAX_WAITING_BYTES = 32 * 1024 * 1024;
/** Beyond this, further `append` calls are put off: a held event costs far less than a call under way. */
const MAX_BYTES_IN_CALLS = 8 * 1024 * 1024;
/** What an unsettled call costs in promises and frames. */
const CALL_OVERHEAD = 1024;

interface PendingEvent {
  readonly size: number;
  readonly delivery: DeliveryRequest | undefined;
  readonly generation: Generation;
}

export interface HeldEvent extends PendingEvent {
  readonly event: LogEvent;
  readonly callers: Callers;
  /** It was logged from within the appender's `append`, as by a `toJSON`. */
  readonly isEcho: boolean;
}

/** The events whose fate one appender has not decided: held ones, in order, and those in async `append` calls. */
export class PendingEvents {
  readonly #counters: Counters;
  readonly #outstanding = new Outstanding();
  readonly #calls = new Set<PendingEvent>();
  readonly #held = new Queue<HeldEvent>();
  #bytes = 0;
  #bytesInCalls = 0;

  constructor(counters: Counters) {
    this.#counters = counters;
  }

  /** The oldest held event. */
  get first(): HeldEvent | undefined {
    return this.#held.length === 0 ? undefined : this.#held.at(0);
  }

  /** A promise for the events that are here now, if there are any. */
  settled(): Promise<void> | undefined {
    return this.#outstanding.settled();
  }

  /** Whether the calls that are under way leave room for one more. */
  allowsCall(delivery: DeliveryRequest | undefined): boolean {
    return this.#bytesInCalls === 0 || (delivery?.backlog === undefined && this.#bytesInCalls < MAX_BYTES_IN_CALLS);
  }

  /** Returns false if there is no room. One event always fits, however large. */
  hold(event: LogEvent, delivery: DeliveryRequest | undefined, isEcho: boolean): boolean {
    const size = retainedSize(event.detach());
    if (this.#bytes > 0 && this.#bytes + size > (delivery?.backlog?.maxBytes ?? MAX_WAITING_BYTES)) return false;
    const generation = this.#enter(size, delivery);
    this.#held.push({ event, size, delivery, generation, callers: currentCallers(), isEcho });
    return true;
  }

  /** Takes the oldest held event out of the line. Follow it with `leave`. */
  shift(): HeldEvent | undefined {
    return this.#held.shift();
  }

  /** `held` is the event's entry, if it was held before. */
  beginCall(event: LogEvent, delivery: DeliveryRequest | undefined, held: HeldEvent | undefined): PendingEvent {
    const size = held?.size ?? retainedSize(event);
    const call = { size, delivery, generation: this.#enter(size, delivery, held?.generation) };
    this.#calls.add(call);
    this.#bytesInCalls += size + CALL_OVERHEAD;
    return call;
  }

  /** Returns false for a call that was given up on. Otherwise follow it with `leave`. */
  endCall(call: PendingEvent): boolean {
    if (!this.#calls.delete(call)) return false;
    this.#bytesInCalls -= call.size + CALL_OVERHEAD;
    return true;
  }

  /** Takes out everything, oldest first. Follow it with `leave` for each. */
  takeAll(): PendingEvent[] {
    const events = [...this.#calls].filter((call) => this.endCall(call));
    for (let held; (held = this.shift());) events.push(held);
    return events;
  }

  leave({ size, delivery, generation }: PendingEvent): void {
    this.#count(-1, size, delivery);
    this.#outstanding.end(generation);
  }

  #enter(size: number, delivery: DeliveryRequest | undefined, generation?: Generation): Generation {
    this.#count(1, size, delivery);
    return this.#outstanding.begin(generation);
  }

  #count(change: 1 | -1, size: number, delivery: DeliveryRequest | undefined): void {
    this.#bytes += change * size;
    this.#counters.waiting += change;
    if (!delivery?.backlog) return;
    delivery.backlog.events += change;
    delivery.backlog.bytes += change * size;
  }
}
