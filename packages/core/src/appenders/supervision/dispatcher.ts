import { Level } from '../../events/level';
import type { LogEvent } from '../../events/log-event';
import { isExiting } from '../../system/process-end';
import { isPromise } from '../../system/timers';
import { Appender, IS_DIRECT, COUNTERS } from '../appender';
import { type DeliveryRequest, FILTERED, WRITTEN } from '../delivery';
import { writeToStderr } from './last-resort';
import { EXITED_FIRST, FEEDBACK, type Loss, STOPPED, type Counters } from './counters';
import { asCalledBy, currentCallers, withEmptyThreadContext } from './callers';
import { followFirstRelease } from './first-release';
import type { LifeCycle } from './life-cycle';
import { type HeldEvent, PendingEvents } from './pending-events';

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
  #isolated = false;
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
    const isFeedback = this.#echoing || (this.#isolated && currentCallers().includes(this.#appender));
    if (isFeedback) return this.#refuseFeedback(event, delivery);
    if (this.#appending || this.#pending.first !== undefined || !this.#allowsCall(delivery))
      return this.#hold(event, delivery);
    try {
      this.#append(event, delivery, undefined);
    } finally {
      if (this.#pending.first !== undefined) this.releaseHeld();
    }
  }

  /** Runs the appender's own work so that what it logs, now or after an await, does not come back to it. */
  isolate<Result>(work: () => Result): Result {
    this.#isolated = true;
    const outer = currentCallers();
    return outer.includes(this.#appender) ? work() : asCalledBy([...outer, this.#appender], work);
  }

  /** As `isolate`, for `start`, `flush` and `stop`. A direct appender isolates what it must for itself. */
  runStep<Result>(work: () => Result): Result {
    return this.#direct ? work() : this.isolate(work);
  }

  /** A promise for the events that are held or in async calls, if there are any. */
  settled(): Promise<void> | undefined {
    return this.#counters.waiting === 0 ? undefined : this.#pending.settled();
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
      if (this.#paused && 'event' in entry && !entry.delivery?.hasFallback) writeToStderr((entry as HeldEvent).event);
      this.#tell(entry.delivery, 'dropped', reason);
      this.#pending.leave(entry);
    }
  }

  /** Appends the held events that may go now. At process exit that is all of them. */
  releaseHeld(): void {
    if (this.#releasing || this.#appending || !this.#canRelease()) return;
    const release = (): void => {
      while (this.#canRelease()) this.#appendHeld(this.#pending.shift()!);
    };
    this.#releasing = true;
    try {
      if (this.#direct) release();
      else withEmptyThreadContext(release);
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
    const { first } = this.#pending;
    return first !== undefined && !this.#paused && this.#allowsCall(first.delivery);
  }

  #hold(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    if (!this.#pending.hold(event, delivery, this.#appending)) this.#drop(delivery, NO_ROOM);
  }

  #drop(delivery: DeliveryRequest | undefined, reason: string): void {
    this.#counters.record(1, 'dropped', reason);
    this.#tell(delivery, 'dropped', reason);
  }

  #tell(delivery: DeliveryRequest | undefined, status: Loss, cause: unknown): void {
    delivery?.done?.({ status, cause, lostBy: this.#appender.name });
  }

  /** After an await, it may be the application's own line, logged from a connection that the appender opened first. */
  #refuseFeedback(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    this.#drop(delivery, FEEDBACK);
    if (this.#appending || this.#echoing || delivery?.hasFallback) return;
    // While the appender is at work the line is most likely its own, and only a warning is worth the noise.
    const isAtWork = this.#counters.waiting + this.#counters.queued > 0;
    if (!isAtWork || event.level.intLevel <= Level.WARN.intLevel) writeToStderr(event);
  }

  #appendHeld(held: HeldEvent): void {
    this.#echoing = held.isEcho;
    try {
      asCalledBy(held.callers, () => this.#append(held.event, held.delivery, held));
    } catch {
      // The failure is counted, and the call that could have been told has returned.
    }
    this.#echoing = false;
    this.#pending.leave(held);
  }

  #append(event: LogEvent, delivery: DeliveryRequest | undefined, held: HeldEvent | undefined): void {
    if (this.#life.state !== 'running' && this.#turnsAway(event, delivery, held === undefined)) return;
    this.#appending = true;
    try {
      if (this.#counters.isManaged) this.#offer(event, delivery);
      else if (this.#direct) this.#appendToFirstRelease(event, delivery);
      else this.#appendGuarded(event, delivery, held);
    } catch (error) {
      if (!this.#counters.isManaged) this.#fail(delivery, error);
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
    } else if (this.#isClosed) this.#drop(delivery, STOPPED);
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
      if (this.#withdrawOffer()) this.#fail(delivery, error);
      else if (counters.dropped + counters.failed === lostBefore)
        counters.report('failed after it had taken an event', error);
      throw error;
    }
    const untaken = this.#withdrawOffer() ? delivery : undefined;
    if (result === undefined || !isPromise(result)) return untaken?.done?.(FILTERED);
    // A subclass may have an async `append`, whose rejection must not end the process.
    result.then(
      () => untaken?.done?.(WRITTEN),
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

  #appendGuarded(event: LogEvent, delivery: DeliveryRequest | undefined, held: HeldEvent | undefined): void {
    event.detach();
    const result = this.isolate(() => this.#appender.append(event));
    if (!isPromise(result)) return this.#wrote(delivery);
    if (isExiting()) return this.#drop(delivery, EXITED_FIRST);
    const call = this.#pending.beginCall(event, delivery, held);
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
    delivery?.done?.(WRITTEN);
  }

  #fail(delivery: DeliveryRequest | undefined, error: unknown): void {
    this.#counters.record(1, 'failed', error);
    this.#tell(delivery, 'failed', error);
  }

  /** The report is isolated, because a status listener may log it. */
  #reject(delivery: DeliveryRequest | undefined, error: unknown): void {
    this.isolate(() => this.#counters.record(1, 'failed', error));
    this.#tell(delivery, 'failed', error);
  }
}
