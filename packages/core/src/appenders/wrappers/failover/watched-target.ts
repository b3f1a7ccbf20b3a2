import { type LogEvent, retainedSize } from '../../../events/log-event';
import { clearInterval, setInterval, type Timer } from '../../../system/timers';
import type { AppenderRef } from '../../appender-ref';
import type { Backlog, Delivery, Outcome } from '../../delivery';
import { Outstanding } from '../../supervision/maybe-async';
import { Queue } from '../../supervision/queue';

/** The most that is kept for one appender, in case it loses it. */
const MAX_KEPT_BYTES = 32 * 1024 * 1024;
/** A stall is timed in steps, so that a program that blocks the event loop cannot use up all the time in one go. */
const STALL_STEPS = 4;
/** What following an event costs, beyond the event. */
const OVERHEAD = 352;

/** An event that was handed over. `done` is taken away once it is called, since it keeps the event in memory. */
interface Attempt {
  size: number;
  done: Delivery['done'] | undefined;
  outcome?: Outcome;
}

/** An appender of a Failover that has another behind it, with the events that it has accepted and not yet written. */
export class WatchedTarget {
  readonly #ref: AppenderRef;
  readonly #stallTimeout: number;
  /** The oldest is always open. Later ones may have ended, since async appends end in any order. */
  readonly #kept = new Queue<Attempt>();
  readonly #outstanding = new Outstanding();
  /** Events that were given up on, and that the appender still has. */
  #stuck = 0;
  #watch: Timer | undefined = undefined;
  #idleSteps = 0;

  constructor(ref: AppenderRef, stallTimeout: number) {
    this.#ref = ref;
    this.#stallTimeout = stallTimeout;
  }

  /** Calls `done` once, with a failure if the appender stalls. */
  deliver(event: LogEvent, backlog: Backlog | undefined, done: Delivery['done']): void {
    if (this.#kept.bytes > MAX_KEPT_BYTES) this.#kept.take(this.#kept.length, (_, { outcome }) => !outcome);
    if (this.#kept.bytes > MAX_KEPT_BYTES) this.giveUp('it is too far behind');
    const attempt: Attempt = { size: 0, done: undefined };
    this.#ref.deliver(event, { hasFallback: true, backlog, done: this.#listenerFor(attempt) });
    if (attempt.outcome) return done(attempt.outcome);
    attempt.size = retainedSize(event.detach()) + OVERHEAD;
    const generation = this.#outstanding.begin();
    this.#kept.push(attempt);
    if (this.#stallTimeout > 0) this.#watch ??= setInterval(this.#check, this.#stallTimeout / STALL_STEPS).unref();
    attempt.done = (outcome) => {
      attempt.done = undefined;
      attempt.outcome = outcome;
      while (this.#kept.at(0)?.outcome) this.#kept.shift();
      this.#idleSteps = 0;
      done(outcome);
      this.#outstanding.end(generation);
    };
  }

  /** Has the appender hand over what it has. Returns a promise, unless that settles every event. */
  flush(): Promise<void> | undefined {
    if (this.#kept.length > 0) void this.#ref.flush();
    return this.#kept.length > 0 ? this.#outstanding.settled() : undefined;
  }

  /** Stops following the events that the appender has. It may still write them. */
  giveUp(cause: string): void {
    for (const attempt of this.#kept.take(this.#kept.length)) {
      if (!attempt.done) continue;
      this.#stuck++;
      attempt.done({ status: 'failed', cause });
    }
  }

  /** Call it after `giveUp`. An appender that is stuck with nothing but those events is not worth waiting for. */
  abandonIfStuck(): void {
    if (this.#stuck > 0 && this.#stuck >= this.#ref.appender.getCounters().queued)
      this.#ref.abandon('they failed over');
  }

  /** Made apart from `deliver`, so that the appender does not keep the event by keeping this. */
  #listenerFor(attempt: Attempt): Delivery['done'] {
    return (outcome) => {
      if (attempt.done) attempt.done(outcome);
      else if (attempt.outcome) this.#stuck--;
      else attempt.outcome = outcome;
    };
  }

  readonly #check = (): void => {
    if (++this.#idleSteps > STALL_STEPS) this.giveUp(`it has written nothing for ${this.#stallTimeout} ms`);
    if (this.#kept.length > 0) return;
    clearInterval(this.#watch);
    this.#watch = undefined;
    this.#idleSteps = 0;
  };
}
