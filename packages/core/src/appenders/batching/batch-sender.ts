import { StatusLogger } from '../../status/status-logger';
import { isEdgeHost } from '../../system/edge';
import { clearTimeout, isPromise, MAX_DELAY, setTimeout, type Timer } from '../../system/timers';
import { type Deliveries, type DeliveryRequest, type Outcome, WRITTEN } from '../delivery';
import { DeliveryError, type ItemVerdict } from './delivery-error';
import { EdgeWatchdog } from './edge-watchdog';
import { PostponedEntries } from './postponed-entries';
import { Queue } from '../supervision/queue';

export interface SenderSettings {
  readonly name: string;
  readonly batchSize: number;
  readonly maxBatchSize: number;
  readonly maxQueueSize: number;
  readonly batchDelay: number;
  readonly retryDelay: number;
  readonly maxRetryDelay: number;
  readonly maxRetries: number | undefined;
  readonly sendTimeout: number;
}

export interface Destination<Item> {
  send(batch: readonly Item[], signal: AbortSignal): unknown;
  belongTogether(first: Item, next: Item): boolean;
  orderingKeyOf(item: Item): unknown;
}

interface Entry<Item> {
  readonly item: Item;
  readonly size: number;
  /** How many were added before it. */
  readonly number: number;
  readonly delivery: DeliveryRequest | undefined;
  postponements: number;
}

interface Failure {
  readonly error: unknown;
}

interface Waiter {
  /** It waits for the entries with a lower number. */
  readonly until: number;
  readonly finish: (drained: boolean) => void;
}

const MAX_RETRY_AFTER = 3_600_000;
/** The longest back-off while someone waits, because a long one would use up their deadline. */
const HURRIED_RETRY_DELAY = 500;
/** A timeout runs in steps, so that a program that blocks the event loop cannot use up all of it in one go. */
const TIMEOUT_STEPS = 4;
/** How long an edge request that is about to end leaves the next batch to those that still wait. */
const HANDOVER_DELAY = 100;

/** The one batching and retry loop. It sends one batch at a time, in order, and only `drain` keeps a process alive. */
export class BatchSender<Item> {
  /** For a `send` that passes deliveries on to other appenders: those items do not end here. */
  isPassedOn: ((item: Item) => boolean) | undefined = undefined;
  readonly #queue = new Queue<Entry<Item>>();
  readonly #postponed = new PostponedEntries<Item, Entry<Item>>((item) => this.#destination.orderingKeyOf(item));
  readonly #waiters = new Set<Waiter>();
  readonly #watchdog = isEdgeHost() ? new EdgeWatchdog() : undefined;
  readonly #settings: SenderSettings;
  readonly #deliveries: Deliveries;
  readonly #destination: Destination<Item>;
  /** The wait for more items, for a retry, or for the send that is under way. */
  #timer: Timer | undefined = undefined;
  /** The back-off of the postponed entries. */
  #resumeTimer: Timer | undefined = undefined;
  /** Once that is over, they return when the entries below this number have had a turn, so that those cannot starve. */
  #resumeAt = Infinity;
  #sending: AbortController | undefined = undefined;
  #backingOff = false;
  /** How often the oldest item has been tried again. */
  #retries = 0;
  #outage: Failure | undefined = undefined;
  /** When the destination's Retry-After ends, on the clock of `performance.now`. */
  #notBefore = 0;
  #added = 0;
  /** After a batch was too large: the most items in a batch, for the entries with a number below `until`. */
  #split = { size: 0, until: 0 };

  constructor(settings: SenderSettings, deliveries: Deliveries, destination: Destination<Item>) {
    this.#settings = settings;
    this.#deliveries = deliveries;
    this.#destination = destination;
  }

  get bytes(): number {
    return this.#queue.bytes + this.#postponed.bytes;
  }

  get length(): number {
    return this.#queue.length + this.#postponed.length;
  }

  get #next(): number {
    return this.#queue.at(0)?.number ?? this.#added;
  }

  get #oldest(): number {
    return Math.min(this.#next, this.#postponed.oldest);
  }

  /** The latest failure, for as long as a batch is being tried again. */
  get outage(): Failure | undefined {
    return this.#retries > 0 || this.#postponed.length > 0 ? this.#outage : undefined;
  }

  /** One event always fits, however large. */
  hasRoomFor(size: number): boolean {
    return this.length === 0 || this.bytes + size <= this.#settings.maxQueueSize;
  }

  /** `delivery` is what `Deliveries.take` returned. */
  add(item: Item, size: number, delivery: DeliveryRequest | undefined): void {
    this.#queue.push({ item, size, number: this.#added++, delivery, postponements: 0 });
    this.#watchdog?.check();
    if (this.#sending || this.#backingOff) return;
    const { batchSize, batchDelay } = this.#settings;
    if (this.#queue.length === batchSize) this.#sendAfter(0);
    else if (this.#timer === undefined) this.#sendAfter(batchDelay);
  }

  /** Sends what can be sent without waiting: everything, if `send` is synchronous. Does not cut a back-off short. */
  sendNow(): void {
    if (!this.#backingOff) this.#pump();
  }

  /**
   * Sends now, even during a back-off, though not before a Retry-After has ended. Unless that deals with all that is
   * queued, it returns a promise of whether the rest is dealt with in `timeout` milliseconds.
   */
  drain(timeout = Infinity): Promise<boolean> | undefined {
    const until = this.#added;
    const embargo = this.#notBefore - performance.now();
    if (this.#postponed.length > 0) this.#resumeAt = Math.min(this.#resumeAt, until);
    if (embargo <= 0) this.#pump();
    if (this.#oldest >= until) return undefined;
    if (embargo > timeout) return Promise.resolve(false);
    if (this.#backingOff) this.#backOff(true);
    return new Promise((resolve) => {
      const finish = (drained: boolean): void => {
        clearTimeout(deadline);
        this.#waiters.delete(waiter);
        resolve(drained);
      };
      const deadline = setTimeout(finish, Math.min(timeout, MAX_DELAY), false);
      const waiter = { until, finish };
      this.#waiters.add(waiter);
      this.#watchdog?.checkWhile(() => this.#waiters.has(waiter));
    });
  }

  /** Gives up on everything that is queued or under way. */
  abandon(reason: string): void {
    const count = this.length;
    const attempt = this.#reset();
    this.#resume();
    this.#notBefore = 0;
    const entries = this.#remove(count);
    this.#end(entries, { status: 'dropped', cause: reason });
    attempt?.abort(new Error(reason));
  }

  #sendAfter(delay: number): void {
    this.#setTimer(delay, () => this.#pump());
    this.#watchdog?.watchTimer(delay, () => this.#pump());
  }

  /** Sends the next batch, unless a flush has just `ended` on an edge host: its request may not outlive that batch. */
  #goOn(ended: boolean): void {
    if (!ended || !this.#watchdog || this.#backingOff || this.#sending || this.length === 0) return this.sendNow();
    this.#sendAfter(HANDOVER_DELAY);
    this.#watchdog.watchTimer(0, () => this.#pump());
  }

  #setTimer(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    // On an edge host, one request cannot clear another's timer.
    const timer: Timer = setTimeout(() => this.#timer === timer && action(), Math.min(Math.ceil(delay), MAX_DELAY));
    this.#timer = timer.unref();
  }

  /** Ends any wait, and returns the attempt that was under way. */
  #reset(): AbortController | undefined {
    const attempt = this.#sending;
    clearTimeout(this.#timer);
    this.#watchdog?.clear();
    this.#sending = this.#timer = undefined;
    this.#backingOff = false;
    return attempt;
  }

  #pump(): void {
    if (this.#sending) return;
    this.#reset();
    while (!this.#sending && !this.#backingOff) {
      this.#postponed.takeFollowers(this.#queue, this.#settings.batchSize);
      if (this.#next >= this.#resumeAt) this.#resume();
      if (this.#queue.length === 0) return;
      this.#attempt();
    }
  }

  #resume(): void {
    clearTimeout(this.#resumeTimer);
    this.#resumeTimer = undefined;
    this.#resumeAt = Infinity;
    this.#postponed.returnTo(this.#queue);
  }

  #attempt(): void {
    const { sendTimeout } = this.#settings;
    const attempt = (this.#sending = new AbortController());
    // Kept apart from the batch, which `send` may empty.
    let count = 1;
    /** Returns false for an attempt that had timed out or been abandoned. */
    const conclude = (failure?: Failure): boolean => {
      if (this.#sending !== attempt) return false;
      this.#reset();
      if (failure) this.#failed(count, failure);
      else this.#succeeded(count);
      return true;
    };
    const concludeAndGoOn = (failure?: Failure): void => {
      const waiting = this.#waiters.size;
      // After a timeout, only verdicts are believed: a send may well resolve because it was aborted.
      const stands =
        !attempt.signal.aborted || (failure?.error instanceof DeliveryError && failure.error.verdicts?.length);
      if (conclude(stands ? failure : { error: attempt.signal.reason })) this.#goOn(this.#waiters.size < waiting);
    };
    try {
      const batch = this.#nextBatch();
      count = batch.length;
      const result = this.#destination.send(batch, attempt.signal);
      if (!isPromise(result)) return void conclude();
      Promise.resolve(result).then(
        () => concludeAndGoOn(),
        (error: unknown) => concludeAndGoOn({ error }),
      );
    } catch (error) {
      return void conclude({ error });
    }
    if (this.#sending !== attempt) return;
    // Another request calls this, and may not read the attempt's signal.
    this.#watchdog?.watchAttempt((error) => conclude({ error }) && this.sendNow());
    if (sendTimeout === 0) return;
    this.#timeOutIn(TIMEOUT_STEPS, () => {
      // `send` has until the next turn to say which items did arrive.
      this.#setTimer(0, concludeAndGoOn);
      attempt.abort(new Error(`no answer within ${sendTimeout} ms`));
    });
  }

  /** The oldest items that fit the limits and belong with the first, and always at least one. */
  #nextBatch(): Item[] {
    const { batchSize, maxBatchSize } = this.#settings;
    const first = this.#queue.at(0)!;
    const most = Math.min(this.#queue.length, first.number < this.#split.until ? this.#split.size : batchSize);
    const batch = [first.item];
    for (let bytes = first.size; batch.length < most;) {
      const { item, size } = this.#queue.at(batch.length)!;
      if ((bytes += size) > maxBatchSize || !this.#destination.belongTogether(first.item, item)) break;
      batch.push(item);
    }
    return batch;
  }

  #timeOutIn(steps: number, expire: () => void): void {
    if (steps === 0) expire();
    else this.#setTimer(this.#settings.sendTimeout / TIMEOUT_STEPS, () => this.#timeOutIn(steps - 1, expire));
  }

  #succeeded(count: number): void {
    if (this.#postponed.length === 0) this.#outage = undefined;
    this.#end(this.#remove(count), WRITTEN);
  }

  /** Reports last, because a status listener may log, and must find the queue in order. */
  #failed(count: number, failure: Failure): void {
    const { error } = failure;
    const { name, maxRetries = Infinity } = this.#settings;
    const details = error instanceof DeliveryError ? error : new DeliveryError('');
    // An error from release 0.1.0 has neither verdicts nor tooLarge.
    const { retry, retryAfter, delivered, verdicts: given = [], tooLarge } = details;
    if (delivered > 0) [this.#retries, this.#outage] = [0, undefined];
    const splits = tooLarge && count > 1;
    const mayRetry = splits || this.#retries < maxRetries;
    const otherwise = splits || (retry && !tooLarge) ? 'retry' : 'failed';
    const verdicts = Array.from({ length: count }, (_, index): ItemVerdict => {
      const verdict = given[index] ?? (index < delivered ? 'written' : otherwise);
      if (verdict === 'postpone') return this.#queue.at(index)!.postponements++ < maxRetries ? verdict : 'failed';
      return verdict === 'written' || (verdict === 'retry' && mayRetry) ? verdict : 'failed';
    });
    if (splits) this.#split = { size: Math.ceil(count / 2), until: this.#queue.at(count - 1)!.number + 1 };
    const ended = verdicts.filter((verdict) => verdict !== 'retry');
    if (verdicts[0] !== 'retry') this.#retries = 0;
    const entries = this.#queue.take(count, (index) => verdicts[index] === 'retry');
    const those = (verdict: ItemVerdict): Entry<Item>[] => entries.filter((_, index) => ended[index] === verdict);
    const [written, failed, postponed] = [those('written'), those('failed'), those('postpone')];
    this.#postpone(postponed);
    this.#wakeWaiters();
    const triesAgain = entries.length < count && !splits;
    if (triesAgain) this.#retries++;
    this.#notBefore = performance.now() + Math.min(retryAfter, MAX_RETRY_AFTER);
    if (triesAgain || retryAfter > 0) this.#backOff(this.#waiters.size > 0);
    this.#end(written, WRITTEN);
    this.#end(failed, { status: 'failed', cause: error });
    if (!triesAgain && postponed.length === 0) return;
    const isNews = !this.#outage;
    this.#outage = failure;
    if (isNews) StatusLogger.warn(`Appender "${name}" cannot deliver, and will keep trying`, error);
  }

  #postpone(entries: readonly Entry<Item>[]): void {
    if (entries.length === 0) return;
    this.#postponed.add(entries);
    const delay = this.#delayAfter(entries[0]!.postponements, this.#waiters.size > 0);
    this.#resumeTimer ??= setTimeout(
      () => {
        this.#resumeAt = Math.min(this.#resumeAt, this.#added);
        this.sendNow();
      },
      Math.min(delay, MAX_DELAY),
    ).unref();
  }

  #backOff(hurried: boolean): void {
    this.#backingOff = true;
    this.#sendAfter(Math.max(this.#delayAfter(this.#retries, hurried), this.#notBefore - performance.now()));
  }

  #delayAfter(failures: number, hurried: boolean): number {
    const { retryDelay, maxRetryDelay } = this.#settings;
    const longest = Math.min(maxRetryDelay, hurried ? HURRIED_RETRY_DELAY : Infinity);
    // Half of the delay is random, so that many processes do not come back at the same moment.
    return Math.min(retryDelay * 2 ** (failures - 1), longest) * (0.5 + Math.random() / 2);
  }

  #remove(count: number): Entry<Item>[] {
    this.#retries = 0;
    const entries = this.#queue.take(count);
    this.#wakeWaiters();
    return entries;
  }

  #end(entries: readonly Entry<Item>[], outcome: Outcome): void {
    const deliveries = entries.filter(({ item }) => !this.isPassedOn?.(item)).map(({ delivery }) => delivery);
    this.#deliveries.end(outcome, deliveries);
  }

  /** Call it when entries have left for good. */
  #wakeWaiters(): void {
    for (const waiter of this.#waiters) {
      if (waiter.until > this.#oldest) break;
      waiter.finish(true);
    }
  }
}
