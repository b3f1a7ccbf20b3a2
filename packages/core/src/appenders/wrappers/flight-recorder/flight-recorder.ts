import { lazy } from '#lazy';
import { Level } from '../../../events/level';
import { createLogEvent, type LogEvent } from '../../../events/log-event';
import { ThreadContext } from '../../../events/thread-context';
import { CompositeFilter } from '../../../filters/composite-filter';
import type { Filter } from '../../../filters/filter';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin';
import { Appender, manageDeliveries } from '../../appender';
import { AppenderRef, appenderRefOptions } from '../../appender-ref';
import { type Delivery, FILTERED, UNFOLLOWED } from '../../delivery';
import { deliverToAll, WrappingAppender } from '../wrapping-appender';
import type { Recording } from './recordings';

/** The options of `FlightRecorder`. */
const flightRecorderOptions = {
  appenderRefs: option.groups('AppenderRef', appenderRefOptions, {
    required: true,
    description: 'The appenders that get the events.',
  }),
  level: option.level({ default: 'INFO', description: 'The least severe level that passes at once.' }),
  trigger: option.level({
    default: 'ERROR',
    description: "The least severe level that has its request's held events written. So does a filter's ACCEPT.",
  }),
  maxEvents: option.integer({ default: 1000, min: 1, description: 'The most events that are held for one request.' }),
  maxRequestSize: option.size({ default: '1MB', min: 1, description: 'The most memory for one request.' }),
  maxTotalEvents: option.integer({
    min: 1,
    description: 'The most events that are held in all. The default is 25000, or maxEvents if that is more.',
  }),
  maxSize: option.size({ default: '16MB', min: 1, description: 'The most memory for all requests together.' }),
};

/** Holds each request's lesser events, and writes them only if that request fails. */
@plugin({
  name: 'FlightRecorder',
  category: Appender.CATEGORY,
  options: flightRecorderOptions,
  description: "Holds each request's lesser events, and writes them only if that request fails.",
})
export class FlightRecorder extends WrappingAppender<typeof flightRecorderOptions> {
  /** The recorder asks its filter itself, because ACCEPT is a trigger here. */
  override readonly filter: Filter | undefined = undefined;
  /** In a composite, a filter that throws is reported and counts as NEUTRAL. */
  readonly #filter = this.options.filter && new CompositeFilter({ filters: [this.options.filter] });
  readonly #refs = this.options.appenderRefs.map((ref) => new AppenderRef(ref));
  readonly #level = this.options.level.intLevel;
  readonly #trigger = this.options.trigger.intLevel;
  #recordings = new lazy.wrappers.Recordings({
    ...this.options,
    maxTotalEvents: this.options.maxTotalEvents ?? Math.max(25_000, this.options.maxEvents),
  });
  readonly #deliveries = manageDeliveries(this);
  /** An event is held by its level alone if its `intLevel` is greater. A filter or a subclass has to see each one. */
  readonly #heldAbove =
    this.#filter || this.forward !== FlightRecorder.prototype.forward ? Infinity : Math.max(this.#level, this.#trigger);
  #isReplaying = false;
  #unsubscribe: (() => void) | undefined;

  /** Listens for requests that fail without logging an error, which count as an ERROR. */
  override start(): void {
    if (Level.ERROR.intLevel > this.#trigger) return;
    this.#unsubscribe = ThreadContext.onRequestFailure((request) =>
      this.#replay(this.#recordings.of(request), undefined),
    );
  }

  /** Writes nothing: what is held belongs to requests that have not failed. */
  override stop(): void {
    this.#unsubscribe?.();
  }

  /** The appenders that its references name. */
  override getDelegates(): readonly Appender[] {
    return this.#refs.map(({ appender }) => appender);
  }

  /** Most events are held, which ends their delivery at once and so needs nothing made to follow it. */
  override append(event: LogEvent): void {
    if (event.level.intLevel <= this.#heldAbove || this.#isReplaying) return super.append(event);
    const recording = this.#recordings.of(event.request);
    if (recording.isTriggered) return super.append(event);
    const sender = this.#deliveries.take();
    let outcome = FILTERED;
    try {
      this.#recordings.hold(recording, event);
    } catch (cause) {
      outcome = { status: 'failed', cause };
      throw cause;
    } finally {
      this.#deliveries.end(outcome, sender ? [sender] : UNFOLLOWED, 1);
    }
  }

  /** Holds the event, or passes it on; after its request's held events, if it is a trigger. */
  protected forward(event: LogEvent, delivery: Delivery): void {
    if (this.#isReplaying) return this.#pass(event, delivery);
    const verdict = this.#filter?.filter(event);
    if (verdict === 'DENY') return delivery.done(FILTERED);
    const { intLevel } = event.level;
    const isTrigger = intLevel <= this.#trigger || verdict === 'ACCEPT';
    if (!isTrigger && intLevel <= this.#level) return this.#pass(event, delivery);
    const recording = this.#recordings.of(event.request);
    if (recording.isTriggered) return this.#pass(event, delivery);
    if (!isTrigger) {
      this.#recordings.hold(recording, event);
      return delivery.done(FILTERED);
    }
    const errors = this.#replay(recording, event);
    this.#pass(event, delivery);
    if (errors.length > 0) throw errors[0];
  }

  /** Shares what the previous recorder holds, since late events may still reach that one. */
  protected override takeOver(previous: this): void {
    previous.#unsubscribe?.();
    previous.#recordings.adoptLimits(this.#recordings);
    this.#recordings = previous.#recordings;
  }

  #pass(event: LogEvent, delivery: Delivery): void {
    const errors = deliverToAll(this.#refs, event, delivery);
    if (errors.length > 0) throw errors[0];
  }

  /** Writes what is held for a request. Returns what appenders with `ignoreExceptions="false"` threw. */
  #replay(recording: Recording, trigger: LogEvent | undefined): unknown[] {
    recording.isTriggered = recording !== this.#recordings.outside;
    const { events, missing } = this.#recordings.take(recording);
    if (missing > 0) events.unshift(noticeOf(missing, events[0] ?? trigger));
    const errors: unknown[] = [];
    this.#isReplaying = true;
    for (const event of events) {
      try {
        // By way of `append`, so that the recorder's counters follow them.
        this.append(event);
      } catch (error) {
        errors.push(error);
      }
    }
    this.#isReplaying = false;
    return errors;
  }
}

/** The line that begins an incomplete replay. It has the context of `next`, so a search for the request finds it. */
function noticeOf(missing: number, next = createLogEvent({ level: Level.INFO })): LogEvent {
  return next.with({
    level: Level.INFO,
    loggerName: 'logwright.FlightRecorder',
    message: `${missing} earlier ${missing === 1 ? 'event is' : 'events are'} missing from this replay`,
    fields: { missing },
    marker: undefined,
    error: undefined,
  });
}
