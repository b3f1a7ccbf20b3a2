import type { LogEvent } from '../../events/log-event';
import { applyFilter } from '../../filters/apply-filter';
import { StatusLogger } from '../../status/status-logger';
import { processWide } from '../../system/process-wide';
import { isPromise, settlesWithin } from '../../system/timers';
import { type Appender, COUNTERS } from '../appender';
import { type DeliveryRequest, FILTERED, tell } from '../delivery';
import { Dispatcher } from './dispatcher';
import { LifeCycle } from './life-cycle';
import { after, allOf } from './maybe-async';
import { EXITED_FIRST } from './counters';

/** How long unsettled `append` calls are waited for before `flush` is called anyway: they may be waiting for it. */
const NUDGE_DELAY = 100;
/** An appender that is due to stop, and gets nowhere for this long, is stopped without more waiting. */
const STOP_PATIENCE = 30_000;

const supervisors = processWide('supervisors', () => new WeakMap<Appender, Supervisor>());

/**
 * Everything that the framework does around one appender. All calls to an appender go through its supervisor.
 * It may belong to another loaded copy of logwright, so one supervisor never uses another's private members.
 */
export class Supervisor {
  readonly appender: Appender;
  /** Set where a wrapper has another place for this one's events, so that a failure to start is no configuration error. */
  mayFailToStart = false;
  /** Whether it has been given an event that has no fallback. Only then does a flush depend on it. */
  isReliedOn = false;
  readonly #life: LifeCycle;
  readonly #dispatcher: Dispatcher;
  #users = 0;
  /** The delegates that it has retained, and the wrappers that have retained it. */
  #retained: readonly Supervisor[] = [];
  readonly #wrappers: Supervisor[] = [];
  /** Ends when the outcome of an async `start` has been dealt with. */
  #starting: Promise<void> | undefined = undefined;
  #stepsUnderWay = 0;
  #halted = false;
  /** Holds until the appender writes again. */
  #writeOff: { readonly reason: string; readonly written: number } | undefined = undefined;

  private constructor(appender: Appender) {
    this.appender = appender;
    this.#life = LifeCycle.of(appender).adoptSteps();
    this.#dispatcher = new Dispatcher(appender, this.#life);
  }

  static of(appender: Appender): Supervisor {
    let supervisor = supervisors.get(appender);
    if (!supervisor) supervisors.set(appender, (supervisor = new Supervisor(appender)));
    return supervisor;
  }

  /** Whether an async call to the appender, or to one that it passes events to, is still under way. */
  get isBusy(): boolean {
    if (this.#starting !== undefined || this.appender[COUNTERS].waiting > 0 || this.#stepsUnderWay > 0) return true;
    return this.#delegates().some((delegate) => delegate.isBusy);
  }

  /** Whether all its events have come from wrappers with a fallback, which flush it when they need to. */
  get isOnlyBehindFallback(): boolean {
    return !this.isReliedOn && this.#wrappers.length > 0;
  }

  get #isWrittenOff(): boolean {
    const { written, queued, waiting } = this.appender[COUNTERS];
    return !this.isReliedOn && this.#writeOff?.written === written && queued + waiting > 0;
  }

  /** Gives the event to the appender. Throws only if the appender fails and says `ignoreExceptions="false"`. */
  deliver(event: LogEvent, delivery?: DeliveryRequest): void {
    const { filter } = this.appender;
    if (filter !== undefined && applyFilter(filter, event) === 'DENY') return tell(delivery, FILTERED);
    if (!delivery?.hasFallback) this.isReliedOn = true;
    this.#dispatcher.take(event, delivery);
  }

  /** A promise for an async `start` and for the events that wait or are in async calls, if any. It never rejects. */
  pending(): Promise<void> | undefined {
    return allOf([this.#starting, this.#dispatcher.settled()]);
  }

  /** This supervisor and those of every appender that its events can reach. */
  reach(): Supervisor[] {
    return [...new Set([this, ...this.#delegates().flatMap((delegate) => delegate.reach())])];
  }

  /** Starts the appender unless it is running. If that throws, its events go to stderr; call `release` even then. */
  retain(): void {
    const isFirst = this.#users++ === 0;
    if (!isFirst && this.#life.state !== 'failed') return;
    this.#dispatcher.pause();
    if (isFirst) this.#retained = this.#delegates();
    if (isFirst) for (const delegate of this.#retained) delegate.retainFor(this);
    this.#start((cause, canThrow) => {
      if (canThrow && !this.mayFailToStart) throw cause;
      const outcome = this.mayFailToStart ? 'fail over' : 'go to stderr';
      StatusLogger.error(`Appender "${this.appender.name}" failed to start, so its events ${outcome}`, cause);
    });
  }

  /** As `retain`, for a wrapper. It reports in place of throwing; end it with `release(wrapper)`. */
  retainFor(wrapper: Supervisor): void {
    this.#wrappers.push(wrapper);
    if (this.#users > 0) return void this.#users++;
    try {
      this.retain();
    } catch (error) {
      StatusLogger.error(`Appender "${this.appender.name}" failed to start, so its events go to stderr`, error);
    }
  }

  /** Tries once more to start an appender that failed to. The first failure was reported, and another is not. */
  revive(): void {
    if (this.#users === 0 || this.#life.state !== 'failed') return;
    this.#dispatcher.pause();
    this.#start(() => {});
  }

  /** Flushes and stops the appender once its last user has let go, and then its delegates. Never rejects. */
  release(wrapper?: Supervisor): void | Promise<void> {
    if (wrapper) this.#wrappers.splice(this.#wrappers.indexOf(wrapper), 1);
    if (--this.#users > 0) return;
    const delegates = this.#retained;
    const isWrittenOff = this.#isWrittenOff;
    if (isWrittenOff) this.#dispatcher.abandon(this.#writeOff!.reason);
    // Once more for the events that came during the flush, but no more: a program may never stop logging.
    const flushed = after(this.#flushOwn(), () => (this.#dispatcher.settled() ? this.#flushOwn() : undefined));
    const released = after(flushed && this.#whileProgressing(flushed), () =>
      after(this.#stopIfUnused(), () => {
        this.appender[COUNTERS].summarise();
        return allOf(delegates.map((delegate) => delegate.release(this)));
      }),
    );
    return isWrittenOff ? undefined : released;
  }

  /** Flushes the appender, and then its delegates. Never rejects. */
  flush(): void | Promise<void> {
    const flushed = after(this.#flushOwn(), () => allOf(this.#delegates().map((delegate) => delegate.flush())));
    return this.#isWrittenOff ? undefined : flushed;
  }

  /** Gives up on the events that wait or are in async calls, unless a second user is still there to wait for them. */
  abandon(reason: string): void {
    if (this.#users <= 1) this.#dispatcher.abandon(reason);
  }

  /** The events that wait here, or further on, have gone elsewhere too, so `flush` and `release` need not wait. */
  writeOff(reason: string): void {
    const delegates = this.#delegates();
    for (const delegate of delegates) delegate.writeOff(reason);
    if (delegates.length === 0) this.#writeOff = { reason, written: this.appender[COUNTERS].written };
  }

  /** The process is exiting: stops the appender and its delegates now, whoever still uses them. */
  halt(): void {
    this.haltOwn();
    for (const delegate of this.#delegates()) delegate.halt();
  }

  /** Stops the appender, after the wrappers that may hold events for it. Accounts for what cannot be waited for. */
  haltOwn(): void {
    if (this.#halted) return;
    this.#halted = true;
    for (const wrapper of [...this.#wrappers]) wrapper.haltOwn();
    this.#dispatcher.releaseHeld();
    if (this.#life.state !== 'failed' && !this.#starting)
      for (const step of ['flush', 'stop'] as const) void this.#step(step);
    this.#dispatcher.abandon(EXITED_FIRST);
    const counters = this.appender[COUNTERS];
    // A wrapper's events end when its delegates are halted.
    const queued = this.#delegates().length === 0 ? counters.queued : 0;
    counters.queued -= queued;
    counters.drop(queued, EXITED_FIRST);
    counters.summarise();
  }

  #delegates(): Supervisor[] {
    return this.appender.getDelegates().map(Supervisor.of);
  }

  /** The dispatcher is paused. A reload may take an appender up again while it is stopping, or still starting. */
  #start(onFailure: (cause: unknown, canThrow: boolean) => void): void {
    if (this.#starting) return;
    const conclude = (failure?: { readonly cause: unknown }, canThrow = false): void => {
      this.#starting = undefined;
      try {
        if (failure) onFailure(failure.cause, canThrow);
      } finally {
        this.#dispatcher.resume();
      }
    };
    let result: unknown;
    try {
      result = after(this.#life.pending && this.#life.isStopped ? this.#life.pending : undefined, () =>
        this.#dispatcher.runStep(() => this.appender.start()),
      );
    } catch (cause) {
      return conclude({ cause }, true);
    }
    if (!isPromise(result)) return conclude();
    this.#starting = Promise.resolve(result).then(
      () => conclude(),
      (cause: unknown) => conclude({ cause }),
    );
  }

  #stopIfUnused(): void | Promise<void> {
    if (this.#users > 0 || this.#life.state === 'failed') return;
    const stopped = this.#step('stop');
    this.#dispatcher.releaseHeld();
    const late = this.#dispatcher.settled();
    if (late) void this.#whileProgressing(late);
    return stopped;
  }

  #flushOwn(): void | Promise<void> {
    return after(this.#starting, () => {
      if (this.#life.state === 'failed') return;
      const appended = this.#dispatcher.settled();
      return appended ? this.#flushAfter(appended) : this.#step('flush');
    });
  }

  async #flushAfter(appended: Promise<void>): Promise<void> {
    if (!(await settlesWithin(appended, NUDGE_DELAY))) await allOf([this.#step('flush'), appended]);
    // The wait may have outlasted the appender.
    if (!this.#life.isStopped) await this.#step('flush');
  }

  async #whileProgressing(work: Promise<void>): Promise<void> {
    const counters = this.appender[COUNTERS];
    for (let before = -1; counters.written + counters.failed > before;) {
      before = counters.written + counters.failed;
      if (await settlesWithin(work, STOP_PATIENCE, false)) return;
    }
    if (this.#users === 0) this.#dispatcher.abandon('the appender did not answer when it was to stop');
  }

  #step(step: 'flush' | 'stop'): Promise<void> | undefined {
    const report = (error: unknown): undefined =>
      void StatusLogger.error(`Appender "${this.appender.name}" failed to ${step}`, error);
    try {
      const result = this.#dispatcher.runStep(() => this.appender[step]());
      if (!isPromise(result)) return undefined;
      this.#stepsUnderWay++;
      return Promise.resolve(result)
        .then(undefined, report)
        .finally(() => this.#stepsUnderWay--);
    } catch (error) {
      return report(error);
    }
  }
}
