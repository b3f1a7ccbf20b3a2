import { StatusLogger } from '../../status/status-logger';
import { clearTimeout, setTimeout, type Timer } from '../../system/timers';
import { messageOf } from '../../values/kinds';
import { type Deliveries, type DeliveryRequest, type Outcome, tell } from '../delivery';
import { isolate } from './callers';

/** What became of the events that passed an appender's filter. Each is in exactly one of these. */
export interface AppenderCounters {
  /** Handed to the destination. */
  readonly written: number;
  /** Given up on purpose: a queue was full, or a deadline passed. */
  readonly dropped: number;
  /** Lost to an error. */
  readonly failed: number;
  /** Waiting in memory. */
  readonly queued: number;
}

export const EXITED_FIRST = 'the process exited first; await LogManager.shutdown() before process.exit()';
export const STOPPED = 'it has stopped, so later events go to stderr';
export const FEEDBACK = 'it was logged by the appender itself';

const SUMMARY_INTERVAL = 60_000;
const MAX_CAUSES = 5;

export type Loss = 'dropped' | 'failed';

/**
 * Counts an appender's events and reports its losses: each cause once, and then only totals while they go on.
 * Release 0.1.0 has such an object too, and each release may meet the other's: see `FirstReleaseCounters`.
 */
export class Counters implements Deliveries {
  written = 0;
  dropped = 0;
  failed = 0;
  /** Left out by design, by a wrapper or behind it. */
  filtered = 0;
  /** Taken by the appender, and not yet ended. */
  queued = 0;
  /** Held by the framework, or in an async `append`. */
  waiting = 0;
  /** Whether the appender ends its deliveries itself. */
  isManaged = false;
  hasBeenCaller = false;
  /** The delivery of the event that is being appended, or null if there is none to take. */
  offered: DeliveryRequest | undefined | null = null;
  readonly #name: string;
  readonly #causes = new Set<string>();
  #unreported = 0;
  #timer: Timer | undefined;

  constructor(appenderName: string) {
    this.#name = appenderName;
  }

  get hasFallback(): boolean {
    return this.offered?.hasFallback === true;
  }

  take(): DeliveryRequest | undefined {
    const delivery = this.offered ?? undefined;
    this.offered = null;
    this.queued++;
    return delivery;
  }

  end(outcome: Outcome, deliveries: readonly (DeliveryRequest | undefined)[], count = deliveries.length): void {
    const { status, cause } = outcome;
    this.queued -= count;
    if (status === 'written') this.written += count;
    else if (status === 'filtered' || outcome.lostBy !== undefined) this[status] += count;
    else {
      this.record(count, status, cause ?? 'no cause was given');
      outcome = { status, cause, lostBy: this.#name };
    }
    for (let index = 0; index < deliveries.length; index++) tell(deliveries[index], outcome);
  }

  reportLoss(count: number, reason: string): void {
    this.written -= count;
    this.drop(count, reason);
  }

  isolate<Result>(work: () => Result): Result {
    return isolate(this, work);
  }

  wrote(count: number): void {
    this.written += count;
  }

  drop(count: number, reason: string): void {
    this.record(count, 'dropped', reason);
  }

  /** Counts and reports the loss of events that are not counted as queued. */
  record(count: number, kind: Loss, cause: unknown): void {
    if (count === 0) return;
    this[kind] += count;
    if (!this.report(`${kind === 'dropped' ? 'dropped' : 'failed to write'} ${events(count)}`, cause))
      this.#unreported += count;
  }

  /** Says what the appender did, unless the cause has been reported or too many have. Returns whether it said so. */
  report(what: string, cause: unknown): boolean {
    const message = messageOf(cause);
    this.#summariseLater();
    if (this.#causes.has(message) || this.#causes.size >= MAX_CAUSES) return false;
    this.#causes.add(message);
    StatusLogger.error(`Appender "${this.#name}" ${what}`, message);
    return true;
  }

  /** Reports the losses that no message has covered yet. */
  summarise(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const count = this.#unreported;
    this.#unreported = 0;
    if (count === 0) return this.#causes.clear();
    this.#summariseLater();
    StatusLogger.warn(
      `Appender "${this.#name}" lost ${events(count, 'more ')}; in all, ${this.dropped} dropped and ${this.failed} failed`,
    );
  }

  #summariseLater(): void {
    this.#timer ??= setTimeout(() => this.summarise(), SUMMARY_INTERVAL).unref();
  }
}

function events(count: number, adjective = ''): string {
  return `${count} ${adjective}event${count === 1 ? '' : 's'}`;
}
