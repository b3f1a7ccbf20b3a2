import { COUNTERS } from '../appenders/appender';
import { TAKE_OVER } from '../appenders/delivery';
import { allOf } from '../appenders/supervision/maybe-async';
import type { Supervisor } from '../appenders/supervision/supervisor';
import { StatusLogger } from '../status/status-logger';
import { onProcessEnd } from '../system/process-end';
import { settlesWithin } from '../system/timers';
import type { RunningAppenders } from './running-appenders';

function concluded({ appender }: Supervisor): number {
  const { written, failed } = appender.getCounters();
  // An appender of release 0.1.0 has no count of filtered events.
  return written + failed + (appender[COUNTERS].filtered ?? 0);
}

function accepted(supervisor: Supervisor): number {
  return concluded(supervisor) + supervisor.appender.getCounters().queued;
}

/** Lets each new wrapper take over from the one of the same name and class that it replaces. */
function passStateOn(previous: RunningAppenders, next: RunningAppenders): void {
  const byName = new Map(previous.supervisors().map(({ appender }) => [appender.name, appender]));
  for (const { appender } of next.supervisors()) {
    const old = byName.get(appender.name);
    if (old === appender || old?.constructor !== appender.constructor || !(TAKE_OVER in appender)) continue;
    try {
      (appender[TAKE_OVER] as (old: object) => void)(old);
    } catch (error) {
      StatusLogger.error(`Appender "${appender.name}" failed to take over from the one that it replaces`, error);
    }
  }
}

/** Sees a context's events out: on a flush, when a configuration is replaced, and when the process ends. */
export class Drain {
  #current: RunningAppenders | undefined;
  /** The appenders of stopped configurations that have not finished. */
  readonly #stopping = new Map<Promise<void>, Supervisor[]>();
  /** After a shutdown: the appenders that loggers go on using. */
  #stopped: Supervisor[] = [];
  #leaveProcessEnd: (() => void) | undefined;
  #activityAtLastIdle = -1;
  /** The events that were lost so far: by each appender, in all, and as of the end of the last flush. */
  readonly #lostBy = new WeakMap<Supervisor, number>();
  #lost = 0;
  #lostAtLastFlush = 0;

  /** Makes `next` the running configuration, and stops the one before it. */
  switchTo(next: RunningAppenders | undefined): void {
    const previous = this.#current;
    this.#current = next;
    this.#stopped = next ? [] : (previous?.supervisors() ?? this.#stopped);
    this.#activityAtLastIdle = -1;
    if (previous && previous !== next) {
      if (next) passStateOn(previous, next);
      this.retire(previous);
    }
    this.#matchProcessEnd();
  }

  retire(appenders: RunningAppenders): void {
    const supervisors = appenders.supervisors();
    const stopped = appenders.stop();
    if (!stopped) return this.#countLosses(supervisors);
    this.#stopping.set(stopped, supervisors);
    void stopped.then(() => {
      this.#stopping.delete(stopped);
      this.#countLosses(supervisors);
      this.#matchProcessEnd();
    });
  }

  /** Resolves to true if every event since the last flush has reached its destination within `timeout` milliseconds. */
  async flush(timeout: number): Promise<boolean> {
    const lostBefore = this.#lostAtLastFlush;
    const hasConcluded = await this.#conclude(timeout);
    this.#countLosses([...this.#supervisors(), ...this.#stopped]);
    this.#lostAtLastFlush = this.#lost;
    return hasConcluded && this.#lost === lostBefore;
  }

  /** Flushes the appenders. Resolves to false if some of their events are still under way after `timeout`. */
  async #conclude(timeout: number): Promise<boolean> {
    const targets = this.#supervisors()
      .filter(({ isReliedOn }) => isReliedOn)
      .map((supervisor) => ({ supervisor, due: accepted(supervisor) }));
    // A line that is logged after a shutdown may have to wait too, as for the reader of stdout.
    const reused = this.#stopped.filter((each) => this.#stopping.size === 0 && accepted(each) > concluded(each));
    const work = allOf([this.#current?.flush(), ...this.#stopping.keys(), ...reused.map((each) => each.flush())]);
    // An appender may give up at a deadline of its own, which it reports itself.
    if (!work || (await settlesWithin(work, timeout)))
      return targets.every(({ supervisor, due }) => concluded(supervisor) >= due);
    const late = [...this.#supervisors(), ...reused].filter(({ isBusy }) => isBusy);
    const names = [...new Set(late.map(({ appender }) => `"${appender.name}"`))];
    StatusLogger.warn(`Flushing timed out after ${timeout} ms, waiting for ${names.join(', ')}`);
    return false;
  }

  /** What an appender loses to a fallback is not lost. */
  #countLosses(supervisors: readonly Supervisor[]): void {
    for (const supervisor of supervisors) {
      const { dropped, failed } = supervisor.appender.getCounters();
      if (supervisor.isReliedOn) this.#lost += dropped + failed - (this.#lostBy.get(supervisor) ?? 0);
      this.#lostBy.set(supervisor, dropped + failed);
    }
  }

  #supervisors(): Supervisor[] {
    return [...new Set([...[...this.#stopping.values()].flat(), ...(this.#current?.supervisors() ?? [])])];
  }

  /** Listens only while there is something to see out, so that a stopped context can be collected. */
  #matchProcessEnd(): void {
    if (this.#current || this.#stopping.size > 0) {
      this.#leaveProcessEnd ??= onProcessEnd({ idle: () => this.#idle(), exit: () => this.#exit() });
    } else {
      this.#leaveProcessEnd?.();
      this.#leaveProcessEnd = undefined;
    }
  }

  /** A flush may start work, after which the loop runs dry again; without new events, that must be the end. */
  #idle(): void {
    const activity = this.#supervisors().reduce((sum, supervisor) => sum + accepted(supervisor), 0);
    if (activity <= this.#activityAtLastIdle) return;
    this.#activityAtLastIdle = activity;
    void this.#current?.flush();
  }

  #exit(): void {
    for (const supervisor of this.#supervisors()) supervisor.halt();
  }
}
