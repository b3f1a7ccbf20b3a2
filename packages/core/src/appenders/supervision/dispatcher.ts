import { Level } from '../../events/level';
import type { LogEvent } from '../../events/log-event';
import { runInEmptyFrame } from '../../events/thread-context';
import { isExiting } from '../../system/process-end';
import { isPromise } from '../../system/timers';
import { Appender, IS_DIRECT, COUNTERS } from '../appender';
import { type DeliveryRequest, FILTERED, tell, WRITTEN } from '../delivery';
import { writeToStderr } from './last-resort';
import { EXITED_FIRST, FEEDBACK, type Loss, STOPPED, type Counters } from './counters';
import { asCalledBy, isCalledBy, isolate } from './callers';
import { followFirstRelease } from './first-release';
import type { LifeCycle } from './life-cycle';
import { type PendingEvent, PendingEvents } from './pending-events';

const NO_ROOM = 'too many events are waiting for the appender';

/** Takes one appender's events to its `append`: at once if it can, else in order and within a bound. It counts them. */
export class Dispatcher {
  readonly #life: LifeCycle;
  readonly #appender: Appender;
  readonly #counters: Counters;
  readonly #pending: PendingEvents;
  readonly #direct: boolean;
  #appendFirstRelease: ReturnType<typeof followFirstRelease> | undefined = undefined;
  #paused = false;
  #appending = false;
  #releasing = false;
  #echoing = false;

  constructor(appender: Appender, life: LifeCycle) {
    this.#life = life;
    this.#appender = appender;
    this.#counters = appender[COUNTERS];
    this.#pending = new PendingEvents(this.#counters);
    this.#direct = appender[IS_DIRECT];
  }

  /** Throws only if the appender fails at once, says `ignoreExceptions="false"`, and the delivery has no fallback. */
  take(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    if (this.#paused) return this.#hold(event, delivery);
    // A value may log while it is being encoded. One such event is fine; a chain of them would never end.
    if (this.#echoing || isCalledBy(this.#counters)) return this.#refuseFeedback(event, delivery);
    if (this.#appending || this.#pending.held.length > 0 || !this.#allowsCall(delivery))
      return this.#hold(event, delivery);
    try {
      this.#append(event, delivery, undefined);
    } finally {
      if (this.#pending.held.length > 0) this.releaseHeld();
    }
  }

  /** Runs `start`, `flush` or `stop`. A direct appender isolates what it must for itself. */
  runStep<Result>(work: () => Result): Result {
    return this.#direct ? work() : isolate(this.#counters, work);
  }

  /** A promise for the events that are held or in async calls, if there are any. */
  settled(): Promise<void> | undefined {
    return this.#pending.outstanding.settled();
  }

  /** Holds events until `resume`. */
  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    this.releaseHeld();
  }

  /** Gives up on the events that are held or in async calls. */
  abandon(reason: string): void {
    const abandoned = this.#pending.takeAll();
    this.#counters.record(abandoned.length, 'dropped', reason);
    for (const entry of abandoned) {
      if (this.#paused && !entry.delivery?.hasFallback) writeToStderr(entry.event);
      this.#tell(entry.delivery, 'dropped', reason);
      this.#pending.leave(entry);
    }
  }

  /** Appends the held events that may go now. At process exit that is all of them. */
  releaseHeld(): void {
    if (this.#releasing || this.#appending || !this.#canRelease()) return;
    const release = (): void => {
      while (this.#canRelease()) this.#appendHeld(this.#pending.held.shift()!);
    };
    this.#releasing = true;
    try {
      // The context is that of whichever call or timer came by.
      if (this.#direct) release();
      else runInEmptyFrame(release);
    } finally {
      this.#releasing = false;
    }
  }

  #allowsCall(delivery: DeliveryRequest | undefined): boolean {
    return this.#pending.allowsCall(delivery) || isExiting() || this.#isClosed;
  }

  /** A direct appender copes with events after its stop, and one without a `stop` has closed nothing. */
  get #isClosed(): boolean {
    return this.#life.isStopped && !this.#direct && this.#life.own.stop !== Appender.prototype.stop;
  }

  #canRelease(): boolean {
    const first = this.#pending.held.at(0);
    return first !== undefined && !this.#paused && this.#allowsCall(first.delivery);
  }

  #hold(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    if (!this.#pending.hold(event, delivery, this.#appending)) this.#lose(delivery, 'dropped', NO_ROOM);
  }

  #lose(delivery: DeliveryRequest | undefined, status: Loss, cause: unknown): void {
    this.#counters.record(1, status, cause);
    this.#tell(delivery, status, cause);
  }

  #tell(delivery: DeliveryRequest | undefined, status: Loss, cause: unknown): void {
    tell(delivery, { status, cause, lostBy: this.#appender.name });
  }

  /** After an await, it may be the application's own line, logged from a connection that the appender opened first. */
  #refuseFeedback(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    this.#lose(delivery, 'dropped', FEEDBACK);
    if (this.#appending || this.#echoing || delivery?.hasFallback) return;
    // While the appender is at work the line is most likely its own, and only a warning is worth the noise.
    const isAtWork = this.#counters.waiting + this.#counters.queued > 0;
    if (!isAtWork || event.level.intLevel <= Level.WARN.intLevel) writeToStderr(event);
  }

  #appendHeld(held: PendingEvent): void {
    this.#echoing = held.isEcho;
    try {
      asCalledBy(held.callers, () => this.#append(held.event, held.delivery, held));
    } catch {
      // The failure is counted, and the call that could have been told has returned.
    }
    this.#echoing = false;
    if (!this.#pending.isInCall(held)) this.#pending.leave(held);
  }

  #append(event: LogEvent, delivery: DeliveryRequest | undefined, held: PendingEvent | undefined): void {
    if (this.#life.state !== 'running' && this.#turnsAway(event, delivery, held === undefined)) return;
    this.#appending = true;
    try {
      if (this.#counters.isManaged) this.#offer(event, delivery);
      else if (this.#direct) this.#appendToFirstRelease(event, delivery);
      else this.#appendGuarded(event, delivery, held);
    } catch (error) {
      if (!this.#counters.isManaged) this.#lose(delivery, 'failed', error);
      if (!delivery?.hasFallback && !this.#appender.ignoreExceptions) throw error;
    } finally {
      this.#appending = false;
    }
  }

  /** Deals with the event, and says so, if the appender has failed to start or is closed. */
  #turnsAway(event: LogEvent, delivery: DeliveryRequest | undefined, hasCaller: boolean): boolean {
    const { state, cause } = this.#life;
    if (state === 'failed') {
      // The failure to start has been reported already.
      this.#counters.failed++;
      this.#tell(delivery, 'failed', cause);
      if (hasCaller && !delivery?.hasFallback && !this.#appender.ignoreExceptions) throw cause;
    } else if (this.#isClosed) this.#lose(delivery, 'dropped', STOPPED);
    else return false;
    if (!delivery?.hasFallback) writeToStderr(event);
    return true;
  }

  /** For an appender that manages its deliveries. The delivery is no argument, which an override would not pass on. */
  #offer(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    const counters = this.#counters;
    const lostBefore = counters.dropped + counters.failed;
    let result: unknown;
    counters.offered = delivery;
    try {
      result = this.#appender.append(event);
    } catch (error) {
      if (this.#withdrawOffer()) this.#lose(delivery, 'failed', error);
      else if (counters.dropped + counters.failed === lostBefore)
        counters.report('failed after it had taken an event', error);
      throw error;
    }
    const untaken = this.#withdrawOffer() ? delivery : undefined;
    if (result === undefined || !isPromise(result)) return tell(untaken, FILTERED);
    // A subclass may have an async `append`, whose rejection must not end the process.
    result.then(
      () => tell(untaken, WRITTEN),
      (error) => this.#reject(untaken, error),
    );
  }

  /** Returns false if the appender has taken the event. */
  #withdrawOffer(): boolean {
    const isOpen = this.#counters.offered !== null;
    this.#counters.offered = null;
    return isOpen;
  }

  #appendToFirstRelease(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    (this.#appendFirstRelease ??= followFirstRelease(this.#counters, this.#appender.name))(delivery, () => {
      const result = this.#appender.append(event);
      if (isPromise(result)) result.then(undefined, (error) => this.#reject(undefined, error));
    });
  }

  #appendGuarded(event: LogEvent, delivery: DeliveryRequest | undefined, held: PendingEvent | undefined): void {
    event.detach();
    const result = isolate(this.#counters, () => this.#appender.append(event));
    if (!isPromise(result)) return this.#wrote(delivery);
    if (isExiting()) return this.#lose(delivery, 'dropped', EXITED_FIRST);
    const call = held ?? this.#pending.enter(event, delivery);
    this.#pending.beginCall(call);
    const settle = (failure?: { readonly error: unknown }): void => {
      if (!this.#pending.endCall(call)) return;
      if (failure) this.#reject(delivery, failure.error);
      else this.#wrote(delivery);
      this.#pending.leave(call);
      this.releaseHeld();
    };
    Promise.resolve(result).then(
      () => settle(),
      (error: unknown) => settle({ error }),
    );
  }

  #wrote(delivery: DeliveryRequest | undefined): void {
    this.#counters.wrote(1);
    tell(delivery, WRITTEN);
  }

  /** The report is isolated, because a status listener may log it. */
  #reject(delivery: DeliveryRequest | undefined, error: unknown): void {
    isolate(this.#counters, () => this.#counters.record(1, 'failed', error));
    this.#tell(delivery, 'failed', error);
  }
}
