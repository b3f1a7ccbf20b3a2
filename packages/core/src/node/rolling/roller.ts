import { existsSync, type Stats } from 'node:fs';
import type { LogEvent } from '../../events/log-event';
import { ageOfRun, onSibling } from '../file/sharing/siblings';
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../system/timers';
import { DAY } from '../../time/wall-clock';
import { LiveFile } from './live-file';
import type { RolloverPlan } from './policies/triggering-policy';
import type { RollingSetup } from './setup';
import { Trouble } from './trouble';

/** How often an idle writer of a shared file looks whether another has rolled it. */
const WATCH_INTERVAL = 200;
/** An alarm looks at the clock at least this often, as that may be set or the machine may sleep. */
const LONGEST_SLEEP = 1000;
const LONGEST_RETRY_DELAY = 5000;
/** A file's time lags the clock by up to a tick of the kernel, which must not put a new file in the old period. */
const FILE_TIME_LAG = 20;

/** Rolls the live file over when the policy's plan says so. It owes a `close`. */
export class Roller {
  readonly #setup: RollingSetup;
  readonly #live: LiveFile;
  /** Writes the appender's buffered events, which belong in the file that is about to be rolled. */
  readonly #drain: () => void;
  readonly #trouble: Trouble;
  #plan: RolloverPlan = {};
  /** The opening of the file that the plan is for. */
  #planned: Stats | undefined = undefined;
  /** An empty file belongs to no period yet. */
  #wasEmpty = false;
  /** It was empty at start-up, and there has been no event since. */
  #awaitsFirstEvent = false;
  /** The time of the live file. From its first line on it never goes back, even if the clock does. */
  #time = -Infinity;
  #deadline = -Infinity;
  #maxSize = Infinity;
  #retry = { at: 0, delay: 0 };
  #isRunning = false;
  #alarm: NodeJS.Timeout | undefined = undefined;
  #watch: NodeJS.Timeout | undefined = undefined;
  #leaveSiblings: (() => void) | undefined = undefined;

  constructor(setup: RollingSetup, drain: () => void) {
    this.#setup = setup;
    this.#drain = drain;
    this.#live = new LiveFile(setup, Date.now());
    this.#trouble = new Trouble(`Appender "${setup.name}" failed to roll over, and goes on in the same file`);
  }

  /** Does what is due at start-up, and sets the timers. A roller that is used for one event only is not started. */
  start(): void {
    const { shared, createOnDemand, housekeeper } = this.#setup;
    const live = this.#live;
    this.#isRunning = true;
    if (shared === undefined) this.#leaveSiblings = onSibling(() => this.#share());
    housekeeper.request();
    if (!createOnDemand || existsSync(live.file.path)) live.preferablyLocked(() => this.#takeOver(Date.now()));
  }

  close(): void {
    clearTimeout(this.#alarm);
    clearInterval(this.#watch);
    this.#leaveSiblings?.();
    // After a reload, this may be the last to hold a file that the new appender has left behind.
    if (this.#isRunning && this.#setup.fileName === undefined) this.#setup.housekeeper.request();
    this.#live.close(this.#isRunning);
    this.#isRunning = false;
  }

  /** The check that every event pays for. If it is true, the caller owes a `prepareFor`. */
  mayBeDue(time: number, bufferedBytes: number): boolean {
    return time >= this.#deadline || this.#live.file.size + bufferedBytes > this.#maxSize;
  }

  /** Rolls over if that is due before `event`. A failure is reported, and the event goes to the old file. */
  prepareFor(event: LogEvent, bufferedBytes: number): void {
    const { time } = event;
    const { file } = this.#live;
    if (!file.opened || file.opened !== this.#planned) this.#open(time);
    if (this.#awaitsFirstEvent) this.#dateByFirstLine(time);
    const size = this.#live.file.size + bufferedBytes;
    const isAsked =
      this.#plan.asksEachEvent === true &&
      this.#setup.policy.isTriggeringEvent(event, { size, time: this.#time, isStartup: false });
    if (!isAsked && !this.#isDue(time, size)) return;
    this.#tryToRoll(time, isAsked);
    if (!this.#live.file.opened) this.#open(time);
  }

  write(bytes: Buffer, length: number, time: number): void {
    const live = this.#live;
    if (!live.isReady() || live.file.opened !== this.#planned) this.#open(time);
    if (live.isShared && this.#watch === undefined) this.#share();
    this.#wasEmpty = false;
    live.write(bytes, length, time);
  }

  /** Takes up the work that other writers could not do, or died over. */
  catchUp(): void {
    if (!this.#live.isShared) return;
    this.#lookUp();
    this.#setup.housekeeper.request();
  }

  #takeOver(now: number): void {
    const { claims, append, createOnDemand, fileName } = this.#setup;
    const live = this.#live;
    const hasCompany = claims.hasOtherWriters() || live.file.hasOtherUsers;
    const existed = existsSync(live.file.path);
    live.open(now);
    // Siblings start one after another, and only the first finds what an earlier run left.
    const isSiblings = live.isShared && existed && live.file.stat().mtimeMs > now - ageOfRun();
    const isFirst = !hasCompany && !isSiblings;
    this.#replan(now, isFirst && !live.file.wasUsedBefore);
    if (this.#plan.atOnce || now >= (this.#plan.alarm ?? Infinity)) this.#tryToRoll(now, false);
    else if (isFirst && !append && live.file.size > 0) {
      live.truncate();
      this.#replan(now);
    }
    if (!createOnDemand) this.#open(now);
    if (live.isShared) this.#share();
    // A file that is written directly has its date in its name already.
    this.#awaitsFirstEvent = this.#wasEmpty && fileName !== undefined;
    if (this.#awaitsFirstEvent) this.#deadline = -Infinity;
  }

  /** That line may be older than the start: it waited in a queue, or in the buffer of the appender before a reload. */
  #dateByFirstLine(time: number): void {
    this.#awaitsFirstEvent = false;
    // Another writer may have begun the file for a new period.
    if (!this.#live.isShared || !this.#live.isEmpty) this.#time = -Infinity;
    this.#replan(time);
  }

  #open(time: number): void {
    this.#live.open(Math.max(time, this.#time));
    const isNew = this.#live.file.opened !== this.#planned;
    if (isNew || (this.#wasEmpty && !this.#live.isEmpty)) this.#replan(time);
  }

  #replan(now: number, isStartup = false): void {
    const { file, isEmpty } = this.#live;
    const stats = file.stat();
    this.#time = Math.max(this.#time, isEmpty ? now : this.#timeOfLastLine(Math.round(stats.mtimeMs), now));
    this.#planned = file.opened;
    this.#wasEmpty = isEmpty;
    // A terminal, a pipe or /dev/null is never rolled.
    this.#plan = stats.isFile() ? this.#setup.policy.plan({ size: file.size, time: this.#time, isStartup }) : {};
    const { deadline = Infinity, alarm = Infinity, maxSize = Infinity, asksEachEvent } = this.#plan;
    this.#deadline = asksEachEvent || this.#awaitsFirstEvent ? -Infinity : Math.min(deadline, alarm);
    this.#maxSize = maxSize;
    this.#setAlarm();
  }

  #timeOfLastLine(modified: number, now: number): number {
    // That is more than a clock which was set back would explain.
    if (modified > now + DAY) return now;
    const end = Math.min(this.#plan.deadline ?? Infinity, this.#plan.alarm ?? Infinity);
    return now >= end && modified > end - FILE_TIME_LAG ? Math.max(modified, end) : modified;
  }

  #isDue(time: number, size: number): boolean {
    const { deadline = Infinity, alarm = Infinity, atOnce = false } = this.#plan;
    return atOnce || time >= deadline || time >= alarm || size > this.#maxSize;
  }

  #tryToRoll(time: number, isAsked: boolean): void {
    const retry = this.#retry;
    if (process.uptime() * 1000 < retry.at) return;
    try {
      const planned = this.#planned;
      this.#drain();
      this.#setup.claims.locked(() => {
        // Another writer, or logrotate, may have been there first.
        this.#open(time);
        if ((isAsked && planned === this.#planned) || this.#isDue(time, this.#live.file.size)) this.#roll(time);
      });
      this.#trouble.clear();
      retry.delay = 0;
    } catch (error) {
      retry.delay = Math.min(retry.delay * 1.5 + 0.1, LONGEST_RETRY_DELAY);
      retry.at = process.uptime() * 1000 + retry.delay;
      this.#trouble.report(error);
    }
  }

  #roll(time: number): void {
    const { fileName, createOnDemand, housekeeper } = this.#setup;
    const live = this.#live;
    const { atOnce, alarm = Infinity, deadline = Infinity, archiveTime, alarmArchiveTime } = this.#plan;
    const isLate = time >= Math.min(alarm, deadline);
    housekeeper.request();
    // An empty file is not archived, but one that is written directly has the date in its name.
    if (live.isEmpty && !atOnce && !(isLate && fileName === undefined)) return this.#replan(time);
    const named = archiveTime ?? (time >= alarm ? alarmArchiveTime : undefined);
    live.retire(named ?? Math.min(Math.round(live.file.stat().mtimeMs), time), Math.max(time, this.#time));
    this.#time = Math.max(time, this.#time);
    this.#plan = {};
    this.#deadline = -Infinity;
    if (!createOnDemand || live.file.opened) this.#open(time);
  }

  #setAlarm(): void {
    clearTimeout(this.#alarm);
    const { alarm = Infinity } = this.#plan;
    if (alarm === Infinity || !this.#isRunning) return;
    const delay = Math.max(alarm - Date.now(), this.#retry.at - process.uptime() * 1000, 1);
    this.#alarm = setTimeout(
      () => {
        if (Date.now() >= alarm) this.#tryToRoll(Date.now(), false);
        this.#setAlarm();
      },
      Math.min(delay, LONGEST_SLEEP),
    ).unref();
  }

  #share(): void {
    this.#live.share();
    if (this.#isRunning) this.#watch ??= setInterval(() => this.#lookUp(), WATCH_INTERVAL).unref();
  }

  /** The last writer to let go of a rolled file is the one that can compress it. */
  #lookUp(): void {
    const live = this.#live;
    try {
      if (live.letGoIfRolled(Math.max(Date.now(), this.#time))) this.#setup.housekeeper.request();
      if (existsSync(live.file.path)) this.#open(Date.now());
    } catch {
      // The next write meets the same fault, and reports it.
    }
  }
}
