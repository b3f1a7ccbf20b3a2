import { byteLength } from '#platform';
import type { LogEvent } from '../events/log-event';
import { declareOptions } from '../registry/component';
import type { NoOptions, OptionInput, OptionSchema, OptionValues } from '../registry/option';
import { withoutSecrets } from '../status/status-logger';
import { isExiting, onProcessEnd } from '../system/process-end';
import { isPromise, setImmediate } from '../system/timers';
import { messageOf } from '../values/kinds';
import { Appender, type appenderOptions, IS_DIRECT, TALLY } from './appender';
import { BatchSender } from './batch-sender';
import { batchingOptions } from './batching-options';
import { writeToStderr } from './last-resort';
import { Supervisor } from './supervisor';
import { EXITED_FIRST } from './tally';

type Step = () => void | Promise<void>;

const OUT_OF_TIME = 'they were not delivered within shutdownTimeout';

/** Runs `last` after `first`, even if that fails, and at once if it is synchronous, as it must be at process exit. */
function andFinally(first: Step, last: Step): void | Promise<void> {
  let result: void | Promise<void>;
  try {
    result = first();
  } catch (error) {
    result = Promise.reject(error);
  }
  return isPromise(result) ? Promise.resolve(result).finally(last) : last();
}

/**
 * The base of appenders that deliver in batches. A subclass writes `send`; this class queues within a bound in bytes,
 * retries with back-off, counts, and meets the deadline on stop. Overrides of `start`, `flush` and `stop` need not call
 * `super`, and one of `stop` runs after the last batch.
 *
 * An item is the layout's text, unless `toItem` and `sizeOf` are overridden. Sockets and timers of the subclass should
 * be unref'd: when the program ends, this class keeps it alive for as long as delivery may take.
 */
export abstract class BatchingAppender<Own extends OptionSchema = NoOptions, Item = string> extends Appender<
  Own & typeof batchingOptions
> {
  #sender: BatchSender<Item> | undefined = undefined;
  #state: 'open' | 'stopping' | 'closed' = 'open';
  #accepted = 0;
  #flushes = 0;
  /** A flush has just run out of time, so a stop that follows at once has no deadline left. */
  #overdue = false;
  #leaveProcessEnd: (() => void) | undefined = undefined;

  constructor(options: OptionInput<typeof appenderOptions> & OptionInput<Own & typeof batchingOptions>) {
    super(options);
    this.#surroundSteps();
  }

  /** @internal */
  override get [IS_DIRECT](): boolean {
    return true;
  }

  /**
   * Delivers one batch. Throw to have it tried again, or throw a `DeliveryError` to say more. `signal` aborts when the
   * attempt has timed out or been given up; only then may the next call begin before this one has settled.
   */
  protected abstract send(batch: readonly Item[], signal: AbortSignal): void | Promise<void>;

  /** Closes connections, after the last batch. `send` should open them, so that a dead server is only a failed batch. */
  protected close(): void | Promise<void> {}

  /** What to queue for an event. It runs within the logging call. */
  protected toItem(event: LogEvent): Item {
    return this.layout.format(event) as Item;
  }

  /** The bytes of an item. The default knows strings and byte arrays. */
  protected sizeOf(item: Item): number {
    if (item instanceof Uint8Array) return item.byteLength;
    if (typeof item !== 'string') {
      throw new TypeError(`${this.constructor.name} overrides toItem, so it must override sizeOf too`);
    }
    const encoded = byteLength(item);
    // In memory, one character beyond ASCII may make every character take two bytes.
    return encoded === item.length ? encoded : Math.max(encoded, 2 * item.length);
  }

  /** Whether `next` may be in the batch that `first` begins. */
  protected belongTogether(_first: Item, _next: Item): boolean {
    return true;
  }

  /** Replaces batching options that the subclass knows under other names. Call it from the constructor. */
  protected overrideBatching(settings: Partial<OptionValues<typeof batchingOptions>>): void {
    Object.assign(this.options, Object.fromEntries(Object.entries(settings).filter(([, each]) => each !== undefined)));
  }

  /** Counts as dropped some events that `send` had delivered, for all it knew, as when a connection breaks later. */
  protected reportLoss(count: number, reason: string): void {
    this[TALLY].takeBack(count);
    this[TALLY].drop(count, reason);
  }

  /** Whether `append` throws while the destination is failing, so that a Failover can turn to another appender. */
  protected failsFast(): boolean {
    return !this.ignoreExceptions || Supervisor.of(this).hasFallback;
  }

  append(event: LogEvent): void {
    if (this.#state !== 'open') return this.afterStop(event);
    const { outage } = this.sender;
    if (outage && this.failsFast()) {
      throw new Error(`Appender "${this.name}" cannot deliver: ${withoutSecrets(messageOf(outage.error))}`);
    }
    const item = this.toItem(event);
    const size = this.sizeOf(item);
    if (!(size >= 0)) throw new TypeError(`${this.constructor.name}.sizeOf must return a number of bytes`);
    if (!this.hasRoomFor(size) && !this.makeRoomFor(size)) return this[TALLY].drop(1, 'its queue is full');
    this.#accepted++;
    this.#leaveProcessEnd ??= onProcessEnd({ idle: () => this.#seeOut(), exit: () => undefined });
    this.sender.add(item, size);
  }

  /** Waits for the events queued so far, for at most `shutdownTimeout`. Those that are left stay queued. */
  override flush(): void | Promise<void> {
    return this.#flush();
  }

  override stop(): void | Promise<void> {
    return this.#close();
  }

  /** @internal */
  protected get sender(): BatchSender<Item> {
    return (this.#sender ??= new BatchSender(this.options, this[TALLY], {
      send: (batch, signal) => this.isolate(() => this.send(batch, signal)),
      belongTogether: (first, next) => this.belongTogether(first, next),
    }));
  }

  /** @internal */
  protected isolate<Result>(work: () => Result): Result {
    return Supervisor.of(this).isolate(work);
  }

  /** @internal One event always fits, however large. */
  protected hasRoomFor(size: number): boolean {
    return this.sender.length === 0 || this.sender.bytes + size <= this.options.maxQueueSize;
  }

  /** @internal Called when the queue is full. A synchronous burst gives timers no turn, so this is its only chance. */
  protected makeRoomFor(size: number): boolean {
    this.sender.sendNow();
    return this.hasRoomFor(size);
  }

  /** @internal */
  protected afterStop(event: LogEvent): void {
    this[TALLY].drop(1, 'it has stopped, so later events go to stderr');
    writeToStderr(event);
  }

  /**
   * Puts the queue's duties around the subclass's steps, which need not call `super`. This is outside what makes those
   * repeatable: a `start` during the last batch calls the stop off, and the subclass then sees neither.
   */
  #surroundSteps(): void {
    const [start, flush, stop] = [this.start.bind(this), this.flush.bind(this), this.stop.bind(this)];
    let stopped: { readonly result: void | Promise<void> } | undefined;
    const steps: Record<string, Step> = {
      start: () => {
        stopped = undefined;
        this.#overdue = false;
        // Started by an `exit` listener, a queue would never be sent or accounted for.
        this.#state = isExiting() ? 'stopping' : 'open';
        return start();
      },
      flush: () => this.#flushAround(flush),
      stop: () => (stopped ??= { result: this.#stopAround(stop) }).result,
    };
    for (const [name, value] of Object.entries(steps)) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    }
  }

  #flush(): void | Promise<void> {
    this.#flushes++;
    const drained = this.sender.drain(this.options.shutdownTimeout);
    if (!drained || isExiting()) return;
    return drained.then((inTime) => void (this.#overdue = !inTime));
  }

  #flushAround(ownFlush: Step): void | Promise<void> {
    const before = this.#flushes;
    return andFinally(
      () => andFinally(ownFlush, () => (this.#flushes === before ? this.#flush() : undefined)),
      () => void (this.#overdue && setImmediate(() => (this.#overdue = false))),
    );
  }

  /** The program has ended. At the deadline the attempt under way is aborted too, or it might hold the process. */
  #seeOut(): void {
    const accepted = this.#accepted;
    void this.sender.drain(this.options.shutdownTimeout)?.then((inTime) => {
      // New events mean that the program has come back to life.
      if (!inTime && accepted === this.#accepted) this.sender.abandon(OUT_OF_TIME);
    });
  }

  #stopAround(ownStop: Step): void | Promise<void> {
    this.#state = 'stopping';
    this.#leaveProcessEnd?.();
    this.#leaveProcessEnd = undefined;
    return andFinally(
      () => (this.#overdue ? undefined : this.#flush()),
      () => {
        // A reload may have started the appender again in the meantime.
        if (this.#state === 'open') return;
        this.sender.abandon(isExiting() ? EXITED_FIRST : OUT_OF_TIME);
        return andFinally(ownStop, () => this.#close());
      },
    );
  }

  #close(): void | Promise<void> {
    if (this.#state !== 'stopping') return;
    this.#state = 'closed';
    return this.close();
  }
}
declareOptions(BatchingAppender, batchingOptions);
