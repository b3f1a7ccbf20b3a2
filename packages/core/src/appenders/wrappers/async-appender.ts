import { type LogEvent, retainedSize } from '../../events/log-event';
import { runInEmptyFrame } from '../../events/thread-context';
import { option, type OptionInput } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { isExiting } from '../../system/process-end';
import { settlesWithin } from '../../system/timers';
import { Appender, type appenderOptions, manageDeliveries } from '../appender';
import { AppenderRef, appenderRefOptions } from '../appender-ref';
import { BatchingAppender, SENDER } from '../batching/batching-appender';
import type { batchingOptions } from '../batching/batching-options';
import { asCalledBy, type Callers, currentCallers } from '../supervision/callers';
import { type Backlog, type Delivery, type DeliveryRequest, UNFOLLOWED } from '../delivery';
import { LifeCycle } from '../supervision/life-cycle';
import { allOf } from '../supervision/maybe-async';
import { Supervisor } from '../supervision/supervisor';
import { deliverToAll, layoutlessOptions, warnOfLayout } from './wrapping-appender';

/** The options of `AsyncAppender`. */
const asyncAppenderOptions = {
  appenderRefs: option.groups('AppenderRef', appenderRefOptions, {
    required: true,
    description: 'The appenders that get the events.',
  }),
  bufferSize: option.integer({ default: 1024, min: 1, description: 'The most events that may wait.' }),
  blocking: option.boolean({
    default: true,
    description: 'When the queue is full: if true, the logging call empties it; if false, the event is dropped.',
  }),
  errorRef: option.reference(Appender, {
    description: 'Gets the events that a full queue turns away, and those for which every appender throws.',
  }),
  includeLocation: option.boolean({ default: false, description: 'Captures call sites for layouts that print them.' }),
  maxQueueSize: option.size({ default: '32MB', min: 1, description: 'The most bytes that may wait.' }),
  batchDelay: option.duration({ default: 0, description: 'How long an event may wait for others to join it.' }),
  shutdownTimeout: option.duration({
    default: 0,
    description: "How long to wait for async appenders when stopping; 0 leaves it to the configuration's.",
  }),
  ...layoutlessOptions,
};

const NO_RETRIES = option.unsupported('each appender that gets the events deals with its own failures');
const ONE_QUEUE = option.unsupported('there is one kind of queue');

const unsupported = {
  retryDelay: NO_RETRIES,
  maxRetryDelay: NO_RETRIES,
  maxRetries: NO_RETRIES,
  sendTimeout: NO_RETRIES,
  ArrayBlockingQueue: ONE_QUEUE,
  DisruptorBlockingQueue: ONE_QUEUE,
  JCToolsBlockingQueue: ONE_QUEUE,
  LinkedTransferQueue: ONE_QUEUE,
};

interface QueuedEvent {
  readonly event: LogEvent;
  readonly callers: Callers;
  readonly delivery: DeliveryRequest | undefined;
  isPassedOn: boolean;
}

/**
 * Its `send` never waits, so the queue can always be emptied at once: by a caller, on stop and at exit. The events for
 * an async appender then wait their turn at that appender, where they still count against this queue's bounds.
 */
@plugin({
  name: 'Async',
  category: Appender.CATEGORY,
  options: { ...asyncAppenderOptions, ...unsupported },
  description: 'Queues events, and passes them to other appenders after the logging call has returned.',
})
export class AsyncAppender extends BatchingAppender<typeof asyncAppenderOptions, unknown> {
  readonly #refs = this.options.appenderRefs.map((ref) => new AppenderRef(ref));
  readonly #errorRefs = this.options.errorRef ? [new AppenderRef({ ref: this.options.errorRef })] : [];
  readonly #backlog: Backlog = { events: 0, bytes: 0, maxBytes: this.options.maxQueueSize };
  readonly #deliveries = manageDeliveries(this);
  readonly #life = LifeCycle.of(this);
  /** For the events whose senders gave no delivery. */
  readonly #unfollowed: Delivery = {
    backlog: this.#backlog,
    done: (outcome) => this.#deliveries.end(outcome, UNFOLLOWED, 1),
  };
  #sending = false;

  constructor(
    given: OptionInput<typeof appenderOptions> & OptionInput<typeof asyncAppenderOptions & typeof batchingOptions>,
  ) {
    super(given);
    warnOfLayout(this.options);
    this[SENDER].isPassedOn = (item) => (item as QueuedEvent).isPassedOn;
  }

  override getDelegates(): readonly Appender[] {
    return [...this.#refs, ...this.#errorRefs].map(({ appender }) => appender);
  }

  override requiresLocation(): boolean {
    return this.options.includeLocation && this.getDelegates().some((delegate) => delegate.requiresLocation());
  }

  override append(event: LogEvent): void {
    const size = retainedSize(event.detach());
    if (!this.#makeRoom(size)) return this.#turnAway(event);
    // A layout may log for each event that it formats. That must not go round for ever.
    let callers = currentCallers();
    if (this.#sending) callers = [...callers, this.#deliveries];
    else if (callers.length > 0) callers = callers.filter((each) => each !== this.#deliveries);
    const delivery = this.#deliveries.take();
    this[SENDER].add({ event, callers, delivery, isPassedOn: false } satisfies QueuedEvent, size, delivery);
    if (this.#life.isStopped || isExiting()) this[SENDER].sendNow();
  }

  protected send(batch: readonly unknown[]): void {
    this.#sending = true;
    try {
      // The context is that of whichever call or timer came by. Most events have no callers, so that is set only once.
      runInEmptyFrame(() =>
        asCalledBy([], () => {
          for (const item of batch as QueuedEvent[]) {
            if (item.callers.length === 0) this.#pass(item);
            else asCalledBy(item.callers, () => this.#pass(item));
          }
        }),
      );
    } finally {
      this.#sending = false;
    }
  }

  protected override close(): void | Promise<void> {
    if (this.#backlog.events > 0 && this.options.shutdownTimeout > 0 && !isExiting()) return this.#awaitBacklog();
  }

  #makeRoom(size: number): boolean {
    const { bufferSize, maxQueueSize, blocking } = this.options;
    const sender = this[SENDER];
    const events = sender.queue.length + this.#backlog.events;
    if (events === 0 || (events < bufferSize && sender.queue.bytes + this.#backlog.bytes + size <= maxQueueSize))
      return true;
    if (!blocking) return false;
    // What a target has logged is part of the emptying that has just run, and does not start another.
    if (currentCallers().length === 0 || !sender.hasRoomFor(size)) sender.sendNow();
    return sender.hasRoomFor(size);
  }

  #turnAway(event: LogEvent): void {
    const { errorRef } = this.options;
    const delivery = this.#deliveries.take();
    if (!errorRef) return this.#deliveries.end({ status: 'dropped', cause: 'its queue is full' }, [delivery]);
    this.#deliveries.end(
      { status: 'dropped', cause: `its queue is full, so they go to "${errorRef.name}"` },
      UNFOLLOWED,
      1,
    );
    deliverToAll(this.#errorRefs, event, delivery);
  }

  #pass(item: QueuedEvent): void {
    const { event, delivery } = item;
    // A subclass's `send` may pass an event on twice, and it still ends once.
    const onward = item.isPassedOn
      ? { backlog: this.#backlog }
      : delivery
        ? this.#following(delivery)
        : this.#unfollowed;
    item.isPassedOn = true;
    const errors = deliverToAll(this.#refs, event, onward);
    if (errors.length === this.#refs.length) deliverToAll(this.#errorRefs, event, undefined);
  }

  /** Made apart from `#pass`, so that an appender does not keep the event by keeping this. */
  #following(delivery: DeliveryRequest): Delivery {
    const { hasFallback } = delivery;
    return { hasFallback, backlog: this.#backlog, done: (outcome) => this.#deliveries.end(outcome, [delivery]) };
  }

  async #awaitBacklog(): Promise<void> {
    const targets = this.getDelegates().flatMap((delegate) => Supervisor.of(delegate).reach());
    const pending = allOf(targets.map((target) => target.pending()));
    if (!pending || (await settlesWithin(pending, this.options.shutdownTimeout))) return;
    for (const target of targets)
      target.abandon(`they were not delivered within the shutdownTimeout of "${this.name}"`);
  }
}
