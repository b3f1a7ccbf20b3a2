import { type LogEvent, retainedSize } from '../../../events/log-event';
import { clearInterval, setInterval, type Timer } from '../../../system/timers';
import type { AppenderRef } from '../../appender-ref';
import type { Backlog, Delivery, Outcome } from '../../delivery';
import { Outstanding } from '../../supervision/outstanding';

/** The most that is kept for one appender, in case it loses it. */
const MAX_KEPT_BYTES = 32 * 1024 * 1024;
/** A stall is timed in steps, so that a program that blocks the event loop cannot use up all the time in one go. */
const STALL_STEPS = 4;
/** What following an event costs, beyond the event. */
const OVERHEAD = 400;

/** Stands for an event that was handed over, without keeping it in memory. */
interface Receipt {
  outcome?: Outcome;
}

/** An appender of a Failover that has another behind it, with the events that it has accepted and not yet written. */
export class WatchedTarget {
  readonly #ref: AppenderRef;
  readonly #stallTimeout: number;
  readonly #kept = new Map<Receipt, Delivery['done']>();
  readonly #outstanding = new Outstanding();
  #bytes = 0;
  #watch: Timer | undefined = undefined;
  #idleSteps = 0;

  constructor(ref: AppenderRef, stallTimeout: number) {
    this.#ref = ref;
    this.#stallTimeout = stallTimeout;
  }

  /** Calls `done` once, with a failure if the appender stalls. */
  deliver(event: LogEvent, backlog: Backlog | undefined, done: Delivery['done']): void {
    if (this.#bytes > MAX_KEPT_BYTES) this.giveUp('it is too far behind');
    const receipt: Receipt = {};
    this.#ref.deliver(event, { hasFallback: true, backlog, done: this.#hear.bind(this, receipt) });
    if (receipt.outcome) return done(receipt.outcome);
    const size = retainedSize(event.detach()) + OVERHEAD;
    const ticket = this.#outstanding.begin();
    this.#bytes += size;
    this.#kept.set(receipt, (outcome) => {
      this.#kept.delete(receipt);
      this.#bytes -= size;
      this.#idleSteps = 0;
      done((receipt.outcome = outcome));
      this.#outstanding.end(ticket);
    });
    if (this.#stallTimeout > 0) this.#watch ??= setInterval(this.#check, this.#stallTimeout / STALL_STEPS).unref();
  }

  /** Has the appender hand over what it has. Returns a promise, unless that settles every event. */
  flush(): Promise<void> | undefined {
    if (this.#kept.size > 0) void this.#ref.flush();
    return this.#outstanding.settled();
  }

  /** Stops following the events that the appender has. It may still write them. */
  giveUp(cause: string): void {
    if (this.#kept.size > 0) this.#ref.abandon('they failed over');
    for (const [receipt, end] of [...this.#kept]) if (!receipt.outcome) end({ status: 'failed', cause });
  }

  #hear(receipt: Receipt, outcome: Outcome): void {
    const end = this.#kept.get(receipt);
    if (end) end(outcome);
    else receipt.outcome = outcome;
  }

  readonly #check = (): void => {
    if (++this.#idleSteps > STALL_STEPS) this.giveUp(`it has written nothing for ${this.#stallTimeout} ms`);
    if (this.#kept.size > 0) return;
    clearInterval(this.#watch);
    this.#watch = undefined;
    this.#idleSteps = 0;
  };
}
