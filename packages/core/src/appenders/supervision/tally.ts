import { StatusLogger } from '../../status/status-logger';
import { clearTimeout, setTimeout, type Timer } from '../../system/timers';
import { messageOf } from '../../values/kinds';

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

/** Hears what an appender says of the events that it has accepted. */
export interface TallyObserver {
  written(count: number): void;
  takenBack(count: number): void;
  lost(count: number, kind: Loss, cause: unknown): void;
}

export type Loss = 'dropped' | 'failed';

/** Counts an appender's events and reports its losses: each cause once, and then only totals while they go on. */
export class Tally {
  dropped = 0;
  failed = 0;
  /** In the appender's own queue or buffer, which events must leave in the order in which they came. */
  queued = 0;
  /** In the supervisor's waiting room. */
  waiting = 0;
  /** Passed on by a wrapper, which has not heard the outcome yet. */
  forwarded = 0;
  /** Left out by design, by a wrapper or behind it. */
  filtered = 0;
  observer: TallyObserver | undefined = undefined;
  #written = 0;
  #held = 0;
  readonly #name: string;
  readonly #causes = new Set<string>();
  #unreported = 0;
  #timer: Timer | undefined;

  constructor(appenderName: string) {
    this.#name = appenderName;
  }

  get written(): number {
    return this.#written;
  }

  wrote(count: number): void {
    this.#written += count;
    this.observer?.written(count);
  }

  /** From within `BufferedAppender.write`: these events stay queued, and the appender will count their outcome. */
  hold(count: number): void {
    this.queued += count;
    this.#held += count;
  }

  /** How many events were held since this was last asked. */
  takeHeld(): number {
    const held = this.#held;
    this.#held = 0;
    return held;
  }

  /** For events that had counted as written. Follow it with a `drop` or a `fail` of them. */
  takeBack(count: number): void {
    this.#written -= count;
    this.observer?.takenBack(count);
  }

  drop(count: number, reason: string): void {
    this.record(count, 'dropped', reason);
    this.observer?.lost(count, 'dropped', reason);
  }

  fail(count: number, cause: unknown): void {
    this.record(count, 'failed', cause);
    this.observer?.lost(count, 'failed', cause);
  }

  /** Counts and reports a loss without telling the observer: these events were never in the appender's own queue. */
  record(count: number, kind: Loss, cause: unknown): void {
    this[kind] += count;
    this.#report(count, kind === 'dropped' ? 'dropped' : 'failed to write', messageOf(cause));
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

  #report(count: number, verb: string, cause: string): void {
    if (count === 0) return;
    this.#summariseLater();
    if (this.#causes.has(cause) || this.#causes.size >= MAX_CAUSES) {
      this.#unreported += count;
      return;
    }
    this.#causes.add(cause);
    StatusLogger.error(`Appender "${this.#name}" ${verb} ${events(count)}`, cause);
  }

  #summariseLater(): void {
    this.#timer ??= setTimeout(() => this.summarise(), SUMMARY_INTERVAL).unref();
  }
}

function events(count: number, adjective = ''): string {
  return `${count} ${adjective}event${count === 1 ? '' : 's'}`;
}
