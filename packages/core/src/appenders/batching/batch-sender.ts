import { StatusLogger } from '../../status/status-logger';
import { isEdgeHost } from '../../system/edge';
import { type Deliveries, type DeliveryRequest, type Outcome, WRITTEN } from '../delivery';
import { Alarm, repeat } from './alarm';
import { BatchQueue, type Entry, type Grouping } from './batch-queue';
import type { BatchingSettings } from './batching-options';
import { DeliveryError } from './delivery-error';
import { type Failure, SendAttempt } from './send-attempt';

export interface Destination<Item> extends Grouping<Item> {
  send(batch: readonly Item[], signal: AbortSignal): unknown;
}

const MAX_RETRY_AFTER = 3_600_000;
/** The longest back-off while someone waits, because a long one would use up their deadline. */
const HURRIED_RETRY_DELAY = 500;
/** How long an edge request that is about to end leaves the next batch to those that still wait. */
const HANDOVER_DELAY = 100;
const POLL_INTERVAL = 20;

/** The one batching and retry loop. It sends one batch at a time, in order, and only `drain` keeps a process alive. */
export class BatchSender<Item> {
  /** For a `send` that passes deliveries on to other appenders: those items do not end here. */
  isPassedOn: ((item: Item) => boolean) | undefined = undefined;
  readonly queue: BatchQueue<Item>;
  readonly #settings: BatchingSettings;
  readonly #deliveries: Deliveries;
  readonly #destination: Destination<Item>;
  readonly #isEdge = isEdgeHost();
  /** The wait for more items, or for a retry. */
  readonly #nextSend = new Alarm();
  /** The back-off of the postponed entries. */
  readonly #nextResume = new Alarm();
  #state: 'idle' | 'backing off' | SendAttempt = 'idle';
  /** How often the oldest item has been tried again. */
  #retries = 0;
  #outage: Failure | undefined = undefined;
  /** When the destination's Retry-After ends, on the clock of `performance.now`. */
  #notBefore = 0;

  constructor(settings: BatchingSettings, deliveries: Deliveries, destination: Destination<Item>) {
    this.queue = new BatchQueue(settings, destination);
    this.#settings = settings;
    this.#deliveries = deliveries;
    this.#destination = destination;
  }

  /** The latest failure, for as long as a batch is being tried again. */
  get outage(): Failure | undefined {
    return this.#retries > 0 || this.queue.postponed.length > 0 ? this.#outage : undefined;
  }

  /** One event always fits, however large. */
  hasRoomFor(size: number): boolean {
    return this.queue.length === 0 || this.queue.bytes + size <= this.#settings.maxQueueSize;
  }

  /** A synchronous burst gives timers no turn, so to send now is a full queue's only chance. */
  makeRoomFor(size: number): boolean {
    return this.hasRoomFor(size) || (this.sendNow(), this.hasRoomFor(size));
  }

  /** `delivery` is what `Deliveries.take` returned. */
  add(item: Item, size: number, delivery: DeliveryRequest | undefined): void {
    this.queue.add(item, size, delivery);
    if (this.#isEdge) this.#check();
    if (this.#state !== 'idle') return;
    if (this.queue.ready.length === this.#settings.batchSize) this.#sendAfter(0);
    else if (!this.#nextSend.isSet) this.#sendAfter(this.#settings.batchDelay);
  }

  /** Sends what can be sent without waiting: everything, if `send` is synchronous. Does not cut a back-off short. */
  sendNow(): void {
    while (this.#state === 'idle') {
      this.#nextSend.clear();
      if (!this.queue.prepare()) return;
      this.#attempt();
    }
  }

  /**
   * Sends now, even during a back-off, though not before a Retry-After has ended. Unless that deals with all that is
   * queued, it returns a promise of whether the rest is dealt with in `timeout` milliseconds.
   */
  drain(timeout: number): Promise<boolean> | undefined {
    const embargo = this.#notBefore - performance.now();
    this.queue.resume();
    if (embargo <= 0) this.#endWait();
    if (this.queue.length === 0) return undefined;
    if (embargo > timeout) return Promise.resolve(false);
    let isWaiting = true;
    const drained = this.queue.outstanding.settlesWithin(timeout).finally(() => (isWaiting = false));
    if (this.#state === 'backing off') this.#backOff();
    if (this.#isEdge) repeat(POLL_INTERVAL, () => (isWaiting && this.#check(), isWaiting));
    return drained;
  }

  /** Gives up on everything that is queued or under way. */
  abandon(reason: string): void {
    const state = this.#state;
    this.#state = 'idle';
    this.#nextSend.clear();
    this.#nextResume.clear();
    this.#notBefore = this.#retries = 0;
    this.#end(this.queue.remove(), { status: 'dropped', cause: reason });
    if (state instanceof SendAttempt) state.cancel(reason);
  }

  /** On an edge host all requests share the queue. This does what one that has ended left undone. */
  #check(): void {
    if (this.#state instanceof SendAttempt) this.#state.check();
    this.#nextSend.check();
    this.#nextResume.check();
  }

  #sendAfter(delay: number, checkDelay?: number): void {
    this.#nextSend.set(delay, () => this.#endWait(), checkDelay);
  }

  #endWait(): void {
    if (this.#state === 'backing off') this.#state = 'idle';
    this.sendNow();
  }

  #attempt(): void {
    // Kept apart from the batch, which `send` may empty.
    let count = 1;
    let isInCall = true;
    const attempt = (this.#state = new SendAttempt((failure) => {
      const { waiting } = this.queue.outstanding;
      this.#state = 'idle';
      if (failure) this.#failed(count, failure);
      else this.#succeeded(count);
      if (isInCall || this.#state !== 'idle') return;
      // An edge request whose flush has just ended may not outlive another batch.
      const handsOver = this.#isEdge && this.queue.outstanding.waiting < waiting && this.queue.length > 0;
      if (handsOver) this.#sendAfter(HANDOVER_DELAY, 0);
      else this.sendNow();
    }));
    attempt.run((signal) => {
      const batch = this.queue.nextBatch();
      count = batch.length;
      return this.#deliveries.isolate(() => this.#destination.send(batch, signal));
    }, this.#settings.sendTimeout);
    isInCall = false;
  }

  #succeeded(count: number): void {
    if (this.queue.postponed.length === 0) this.#outage = undefined;
    this.#retries = 0;
    this.#end(this.queue.remove(count), WRITTEN);
  }

  /** Reports last, because a status listener may log, and must find the queue in order. */
  #failed(count: number, failure: Failure): void {
    const { error } = failure;
    const { name, maxRetries = Infinity } = this.#settings;
    const details = error instanceof DeliveryError ? error : new DeliveryError('');
    if (details.delivered > 0) [this.#retries, this.#outage] = [0, undefined];
    const first = this.queue.ready.at(0);
    const { written, failed, retry, postpone } = this.queue.judge(count, details, this.#retries < maxRetries);
    // The halves of a batch that was too large go at once, and use no retry.
    const triesAgain = retry.length > 0 && !(details.tooLarge && count > 1);
    this.#retries = (retry[0] === first ? this.#retries : 0) + Number(triesAgain);
    this.#notBefore = performance.now() + Math.min(details.retryAfter, MAX_RETRY_AFTER);
    if (triesAgain || details.retryAfter > 0) this.#backOff();
    if (postpone[0] && !this.#nextResume.isSet)
      this.#nextResume.set(this.#delayAfter(postpone[0].postponements), () => (this.queue.resume(), this.sendNow()));
    this.#end(written, WRITTEN);
    this.#end(failed, { status: 'failed', cause: error });
    if (!triesAgain && postpone.length === 0) return;
    const isNews = !this.#outage;
    this.#outage = failure;
    if (isNews) StatusLogger.warn(`Appender "${name}" cannot deliver, and will keep trying`, error);
  }

  #backOff(): void {
    this.#state = 'backing off';
    this.#sendAfter(Math.max(this.#delayAfter(this.#retries), this.#notBefore - performance.now()));
  }

  #delayAfter(failures: number): number {
    const { retryDelay, maxRetryDelay } = this.#settings;
    const longest = Math.min(maxRetryDelay, this.queue.outstanding.waiting > 0 ? HURRIED_RETRY_DELAY : Infinity);
    // Half of the delay is random, so that many processes do not come back at the same moment.
    return Math.min(retryDelay * 2 ** (failures - 1), longest) * (0.5 + Math.random() / 2);
  }

  #end(entries: readonly Entry<Item>[], outcome: Outcome): void {
    const { isPassedOn } = this;
    const own = isPassedOn ? entries.filter(({ item }) => !isPassedOn(item)) : entries;
    const deliveries = own.filter(({ delivery }) => delivery).map(({ delivery }) => delivery);
    this.#deliveries.end(outcome, deliveries, own.length);
  }
}
