import { Level } from '../../events/level';
import type { LogEvent } from '../../events/log-event';
import { isExiting } from '../../system/process-end';
import { isPromise } from '../../system/timers';
import { Appender, IS_DIRECT, TALLY } from '../appender';
import { type DeliveryRequest, RECEIVE, type Receiver, WRITTEN } from '../delivery';
import { writeToStderr } from './last-resort';
import { EXITED_FIRST, FEEDBACK, type Loss, STOPPED, type Tally } from './tally';
import { asCalledBy, currentCallers, withEmptyThreadContext } from './callers';
import { Ledger } from './ledger';
import type { LifeCycle } from './life-cycle';
import { type HeldEvent, WaitingRoom } from './waiting-room';

const NO_ROOM = 'too many events are waiting for the appender';

/** Takes one appender's events to its `append`: at once if it can, else in order and within a bound. It counts them. */
export class Intake {
  readonly #life: LifeCycle;
  readonly #appender: Appender;
  readonly #tally: Tally;
  readonly #room: WaitingRoom;
  readonly #direct: boolean;
  readonly #receiver: Receiver | undefined;
  #ledger: Ledger | undefined = undefined;
  #paused = false;
  #isolated = false;
  #appending = false;
  #releasing = false;
  #echoing = false;

  constructor(appender: Appender, life: LifeCycle) {
    this.#life = life;
    this.#appender = appender;
    this.#tally = appender[TALLY];
    this.#room = new WaitingRoom(this.#tally);
    this.#direct = appender[IS_DIRECT];
    this.#receiver = RECEIVE in appender ? (appender as Receiver) : undefined;
  }

  /** Throws only if the appender fails at once, says `ignoreExceptions="false"`, and the delivery has no fallback. */
  take(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    if (this.#paused) return this.#hold(event, delivery);
    // A value may log while it is being encoded. One such event is fine; a chain of them would never end.
    const isFeedback = this.#echoing || (this.#isolated && currentCallers().includes(this.#appender));
    if (isFeedback) return this.#refuseFeedback(event, delivery);
    if (this.#appending || this.#room.first !== undefined || !this.#allowsCall(delivery))
      return this.#hold(event, delivery);
    try {
      this.#append(event, delivery, undefined);
    } finally {
      if (this.#room.first !== undefined) this.releaseHeld();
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
    return this.#tally.waiting === 0 ? undefined : this.#room.settled();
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
    const tickets = this.#room.takeAll();
    this.#tally.record(tickets.length, 'dropped', reason);
    for (const ticket of tickets) {
      if (this.#paused && 'event' in ticket && !ticket.delivery?.hasFallback)
        writeToStderr((ticket as HeldEvent).event);
      this.#tell(ticket.delivery, 'dropped', reason);
      this.#room.leave(ticket);
    }
  }

  /** Appends the held events that may go now. At process exit that is all of them. */
  releaseHeld(): void {
    if (this.#releasing || this.#appending || !this.#canRelease()) return;
    const release = (): void => {
      while (this.#canRelease()) this.#appendHeld(this.#room.shift()!);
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
    return this.#room.allowsCall(delivery) || isExiting() || this.#isClosed;
  }

  /** A direct appender copes with events after its stop, and one without a `stop` has closed nothing. */
  get #isClosed(): boolean {
    return this.#life.isStopped && !this.#direct && this.#life.own.stop !== Appender.prototype.stop;
  }

  #canRelease(): boolean {
    const { first } = this.#room;
    return first !== undefined && !this.#paused && this.#allowsCall(first.delivery);
  }

  #hold(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    if (!this.#room.hold(event, delivery, this.#appending)) this.#drop(delivery, NO_ROOM);
  }

  #drop(delivery: DeliveryRequest | undefined, reason: string): void {
    this.#tally.record(1, 'dropped', reason);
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
    const isAtWork = this.#tally.waiting + this.#tally.queued > 0;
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
    this.#room.leave(held);
  }

  #append(event: LogEvent, delivery: DeliveryRequest | undefined, held: HeldEvent | undefined): void {
    if (this.#life.state !== 'running' && this.#turnsAway(event, delivery, held === undefined)) return;
    this.#appending = true;
    try {
      if (this.#receiver) this.#watch(this.#receiver[RECEIVE](event, delivery));
      else if (!this.#direct) this.#appendGuarded(event, delivery, held);
      else if (this.#ledger === undefined && delivery?.done === undefined) this.#watch(this.#appender.append(event));
      else this.#appendInLedger(event, delivery);
    } catch (error) {
      if (!this.#receiver) this.#tally.record(1, 'failed', error);
      this.#tell(delivery, 'failed', error);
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
      this.#tally.failed++;
      this.#tell(delivery, 'failed', cause);
      if (hasCaller && !delivery?.hasFallback && !this.#appender.ignoreExceptions) throw cause;
    } else if (this.#isClosed) this.#drop(delivery, STOPPED);
    else return false;
    if (!delivery?.hasFallback) writeToStderr(event);
    return true;
  }

  #appendInLedger(event: LogEvent, delivery: DeliveryRequest | undefined): void {
    this.#ledger ??= new Ledger(this.#appender.name, this.#tally);
    this.#ledger.enter(delivery?.done, () => this.#watch(this.#appender.append(event)));
  }

  #watch(result: unknown): void {
    // A plugin may extend a direct appender with an async `append`, whose rejection must not end the process.
    if (result !== undefined && isPromise(result)) result.then(undefined, (error) => this.#reportRejection(error));
  }

  #appendGuarded(event: LogEvent, delivery: DeliveryRequest | undefined, held: HeldEvent | undefined): void {
    event.detach();
    const result = this.isolate(() => this.#appender.append(event));
    if (!isPromise(result)) return this.#wrote(delivery);
    if (isExiting()) return this.#drop(delivery, EXITED_FIRST);
    const call = this.#room.beginCall(event, delivery, held);
    const settle = (failure?: { readonly error: unknown }): void => {
      if (!this.#room.endCall(call)) return;
      if (failure) {
        this.#reportRejection(failure.error);
        this.#tell(delivery, 'failed', failure.error);
      } else {
        this.#wrote(delivery);
      }
      this.#room.leave(call);
      this.releaseHeld();
    };
    Promise.resolve(result).then(
      () => settle(),
      (error: unknown) => settle({ error }),
    );
  }

  #wrote(delivery: DeliveryRequest | undefined): void {
    this.#tally.wrote(1);
    delivery?.done?.(WRITTEN);
  }

  /** Isolated, because a status listener may log the report. */
  #reportRejection(error: unknown): void {
    this.isolate(() => this.#tally.record(1, 'failed', error));
  }
}
