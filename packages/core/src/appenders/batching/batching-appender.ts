import { lazy } from '#lazy';
import { byteLength } from '#platform';
import type { LogEvent } from '../../events/log-event';
import { declareOptions, optionValuesOf } from '../../registry/component';
import type { NoOptions, OptionInput, OptionSchema, OptionValues } from '../../registry/option';
import { withoutSecrets } from '../../status/status-logger';
import { isExiting, onProcessEnd } from '../../system/process-end';
import { setImmediate } from '../../system/timers';
import { messageOf } from '../../values/kinds';
import { Appender, type appenderOptions, manageDeliveries } from '../appender';
import type { BatchSender } from './batch-sender';
import { batchingOptions } from './batching-options';
import { LifeCycle } from '../supervision/life-cycle';
import { andFinally } from '../supervision/maybe-async';
import { writeToStderr } from '../supervision/last-resort';
import { EXITED_FIRST, STOPPED } from '../supervision/counters';

type Step = () => void | Promise<void>;

const OUT_OF_TIME = 'they were not delivered within shutdownTimeout';

/** @internal */
export const SENDER: unique symbol = Symbol('sender');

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
  readonly #settings: OptionValues<typeof appenderOptions> & OptionValues<typeof batchingOptions> = optionValuesOf<
    Own & typeof batchingOptions,
    typeof appenderOptions
  >(this);
  readonly #life = LifeCycle.of(this);
  readonly #deliveries = manageDeliveries(this);
  readonly #sender = new lazy.batching.BatchSender<Item>(this.#settings, this.#deliveries, {
    send: (batch, signal) => this.send(batch, signal),
    belongTogether: (first, next) => this.belongTogether(first, next),
    orderingKeyOf: (item) => this.orderingKeyOf(item),
  });
  /** Started by an `exit` listener, a queue would never be sent or accounted for. */
  #startedTooLate = false;
  #needsClose = false;
  #flushes = 0;
  /** A flush has just run out of time, so a stop that follows at once has no deadline left. */
  #overdue = false;
  #leaveProcessEnd: (() => void) | undefined = undefined;

  constructor(options: OptionInput<typeof appenderOptions> & OptionInput<Own & typeof batchingOptions>) {
    super(options);
    this.#life.queue = {
      open: () => {
        this.#overdue = this.#needsClose = false;
        this.#startedTooLate = isExiting();
      },
      flush: (ownFlush) => this.#flushAround(ownFlush),
      drain: () => {
        this.#leaveProcessEnd?.();
        this.#leaveProcessEnd = undefined;
        return this.#overdue ? undefined : this.#flush();
      },
      close: (ownStop) => {
        this.#sender.abandon(isExiting() ? EXITED_FIRST : OUT_OF_TIME);
        this.#needsClose = true;
        return andFinally(ownStop, () => this.#close());
      },
    };
    this.#life.adoptSteps();
  }

  /**
   * Delivers one batch. Throw to have it tried again, or throw a `DeliveryError` to say more. `signal` aborts when the
   * attempt has timed out or been given up; only then may the next call begin before this one has settled.
   */
  protected abstract send(batch: readonly Item[], signal: AbortSignal): void | Promise<void>;

  /** Closes connections, after the last batch. `send` should open them, so that a dead server is only a failed batch. */
  protected close(): void | Promise<void> {}

  /** What to queue for an event. It runs within the logging call, and the event is safe to keep. */
  protected toItem(event: LogEvent): Item {
    return this.layout.format(event) as Item;
  }

  /** Whether `toItem` may keep its event, which is then copied for it. To say no is quicker. */
  protected keepsEvents(): boolean {
    return this.toItem !== BatchingAppender.prototype.toItem;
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

  /** Items with the same key, such as a string, wait behind one of them that is postponed. Undefined is no key. */
  protected orderingKeyOf(_item: Item): unknown {
    return undefined;
  }

  /** Replaces batching options that the subclass knows under other names. Call it from the constructor. */
  protected overrideBatching(settings: Partial<OptionValues<typeof batchingOptions>>): void {
    Object.assign(
      this.#settings,
      Object.fromEntries(Object.entries(settings).filter(([, each]) => each !== undefined)),
    );
  }

  /** Counts as dropped some events that `send` had delivered, for all it knew, as when a connection breaks later. */
  protected reportLoss(count: number, reason: string): void {
    this.#deliveries.reportLoss(count, reason);
  }

  /** Whether `append` throws while the destination is failing, so that a Failover can turn to another appender. */
  protected failsFast(): boolean {
    return !this.ignoreExceptions || this.#deliveries.hasFallback;
  }

  append(event: LogEvent): void {
    if (this.#life.isStopped || this.#startedTooLate) {
      if (!this.#deliveries.hasFallback) writeToStderr(event);
      return this.#drop(STOPPED);
    }
    const { outage } = this.#sender;
    if (outage && this.failsFast()) {
      throw new Error(`Appender "${this.name}" cannot deliver: ${withoutSecrets(messageOf(outage.error))}`);
    }
    const item = this.toItem(this.keepsEvents() ? event.detach() : event);
    const size = this.sizeOf(item);
    if (!(size >= 0)) throw new TypeError(`${this.constructor.name}.sizeOf must return a number of bytes`);
    if (!this.#sender.makeRoomFor(size)) return this.#drop('its queue is full');
    this.#leaveProcessEnd ??= onProcessEnd({ idle: () => this.#seeOut(), exit: () => undefined });
    this.#sender.add(item, size, this.#deliveries.take());
  }

  /** Waits for the events queued so far, for at most `shutdownTimeout`. Those that are left stay queued. */
  override flush(): void | Promise<void> {
    return this.#flush();
  }

  override stop(): void | Promise<void> {
    return this.#close();
  }

  /** @internal */
  get [SENDER](): BatchSender<Item> {
    return this.#sender;
  }

  #drop(cause: string): void {
    this.#deliveries.end({ status: 'dropped', cause }, [this.#deliveries.take()]);
  }

  #flush(): void | Promise<void> {
    this.#flushes++;
    const drained = this.#sender.drain(this.#settings.shutdownTimeout);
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
    const { outstanding } = this.#sender.queue;
    const { next } = outstanding;
    void this.#sender.drain(this.#settings.shutdownTimeout)?.then((inTime) => {
      // New events mean that the program has come back to life.
      if (!inTime && next === outstanding.next) this.#sender.abandon(OUT_OF_TIME);
    });
  }

  #close(): void | Promise<void> {
    if (!this.#needsClose) return;
    this.#needsClose = false;
    return this.close();
  }
}
declareOptions(BatchingAppender, batchingOptions);
