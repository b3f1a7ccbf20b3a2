import { existsSync } from 'node:fs';
import type { LogEvent } from '../../events/log-event';
import { ageOfRun, onSibling } from '../file/sharing/siblings';
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../system/timers';
import { DAY } from '../../time/wall-clock';
import { Backoff } from './backoff';
import { FailureReporter } from './failure-reporter';
import { LiveFile } from './live-file';
import { type Content, Schedule } from './schedule';
import type { RollingSetup } from './setup';

/** How often an idle writer of a shared file looks whether another has rolled it. */
const WATCH_INTERVAL = 200;
/** An alarm looks at the clock at least this often, as that may be set or the machine may sleep. */
const LONGEST_SLEEP = 1000;
/** A clock that goes back by more than this was wrong before. After a smaller step, lines stay in the newer period. */
const LONGEST_STEP_BACK = 3_600_000;
/** A file's time lags the clock by up to a tick of the kernel, which must not put a new file in the old period. */
const FILE_TIME_LAG = 20;

/** What a roller has only from `start` to `close`. */
interface Running {
  alarm?: NodeJS.Timeout;
  /** Set once the file is shared. */
  watch?: NodeJS.Timeout;
  leaveSiblings?: () => void;
}

/** Rolls the live file over when the policy's plan says so. The caller must `close` it. */
export class Roller {
  readonly #setup: RollingSetup;
  readonly #live: LiveFile;
  /** Writes the appender's buffered events, which belong in the file that is about to be rolled. */
  readonly #drain: () => void;
  readonly #failures: FailureReporter;
  readonly #backoff = new Backoff();
  #running: Running | undefined = undefined;
  #schedule = Schedule.NONE;
  #content: Content = 'written';
  /** The time of the live file. From its first line on it goes back only if the clock was far ahead. */
  #time = -Infinity;

  constructor(setup: RollingSetup, drain: () => void) {
    this.#setup = setup;
    this.#drain = drain;
    this.#live = new LiveFile(setup, Date.now());
    this.#failures = new FailureReporter(`Appender "${setup.name}" failed to roll over, and goes on in the same file`);
  }

  /** Does what is due at start-up, and sets the timers. A roller that is used for one event only is not started. */
  start(): void {
    const { shared, createOnDemand, housekeeper } = this.#setup;
    const live = this.#live;
    this.#running = {};
    if (shared === undefined) this.#running.leaveSiblings = onSibling(() => this.#share());
    housekeeper.request();
    if (!createOnDemand || existsSync(live.file.path)) live.preferablyLocked(() => this.#takeOver(Date.now()));
  }

  /** Stops the timers, and lets go of the file. */
  close(): void {
    const running = this.#running;
    this.#running = undefined;
    clearTimeout(running?.alarm);
    clearInterval(running?.watch);
    running?.leaveSiblings?.();
    // After a reload, this may be the last to hold a file that the new appender has left behind.
    if (running && this.#setup.fileName === undefined) this.#setup.housekeeper.request();
    this.#live.close(running !== undefined);
  }

  /** The check that every event pays for. If it is true, the caller must call `prepareFor`. */
  mayBeDue(time: number, bufferedBytes: number): boolean {
    const { checkFrom, maxSize } = this.#schedule;
    return (
      time >= checkFrom ||
      this.#live.file.size + bufferedBytes > maxSize ||
      time < this.#time - LONGEST_STEP_BACK ||
      this.#content === 'undated'
    );
  }

  /** Rolls over if that is due before `event`. A failure is reported, and the event goes to the old file. */
  prepareFor(event: LogEvent, bufferedBytes: number): void {
    const { time } = event;
    const { file } = this.#live;
    if (!file.opened || file.opened !== this.#schedule.opened) this.#open(time);
    if (this.#content === 'undated') this.#dateByFirstLine(time);
    if (time < this.#time - LONGEST_STEP_BACK) this.#followClockBack();
    const size = this.#live.file.size + bufferedBytes;
    const isAsked =
      this.#schedule.plan.asksEachEvent === true &&
      this.#setup.policy.isTriggeringEvent(event, { size, time: this.#time, isStartup: false });
    if (!isAsked && !this.#schedule.isDue(time, size)) return;
    this.#tryToRoll(time, isAsked);
    if (!this.#live.file.opened) this.#open(time);
  }

  write(bytes: Buffer, length: number, time: number): void {
    const live = this.#live;
    if (!live.isReady() || live.file.opened !== this.#schedule.opened) this.#open(time);
    if (live.isShared && this.#running?.watch === undefined) this.#share();
    this.#content = 'written';
    live.write(bytes, length, time);
  }

  /** Takes up the work that other writers could not do, or died over. */
  catchUp(): void {
    if (!this.#live.isShared) return;
    this.#checkForRollover();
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
    if (this.#schedule.plan.atOnce || now >= this.#schedule.alarm) this.#tryToRoll(now, false);
    else if (isFirst && !append && !live.file.wasUsedBefore && live.file.size > 0) {
      live.truncate();
      this.#replan(now);
    }
    if (!createOnDemand) this.#open(now);
    if (live.isShared) this.#share();
    // A file that is written directly has its date in its name already.
    if (this.#content === 'empty' && fileName !== undefined) this.#content = 'undated';
  }

  /** That line may be older than the start: it waited in a queue, or in the buffer of the appender before a reload. */
  #dateByFirstLine(time: number): void {
    this.#content = 'empty';
    // Another writer may have begun the file for a new period.
    if (!this.#live.isShared || !this.#live.isEmpty) this.#time = -Infinity;
    this.#replan(time);
  }

  /** After a jump forward and back, the file's period would not end until the clock got there again. */
  #followClockBack(): void {
    const now = Date.now();
    const { fileName, archives } = this.#setup;
    if (now >= this.#time - LONGEST_STEP_BACK || !this.#live.file.opened) return;
    this.#time = now;
    this.#schedule = Schedule.NONE;
    this.#live.file.setModified(now);
    this.#replan(now, false, now);
    // A file that is written directly has the wrong date in its name.
    if (fileName !== undefined || archives.pattern.dates.length === 0) return;
    this.#schedule = new Schedule({ atOnce: true }, this.#schedule.opened);
    this.#tryToRoll(now, false);
  }

  #open(time: number): void {
    this.#live.open(Math.max(time, this.#time));
    const isNew = this.#live.file.opened !== this.#schedule.opened;
    if (isNew || (this.#content !== 'written' && !this.#live.isEmpty)) this.#replan(time);
  }

  #replan(now: number, isStartup = false, lastWritten?: number): void {
    const { file, isEmpty, canRoll } = this.#live;
    const modified = lastWritten ?? Math.round(file.stat().mtimeMs);
    this.#time = Math.max(this.#time, isEmpty ? now : this.#timeOfLastLine(modified, now));
    if (this.#content !== 'undated') this.#content = isEmpty ? 'empty' : 'written';
    const plan = canRoll ? this.#setup.policy.plan({ size: file.size, time: this.#time, isStartup }) : {};
    this.#schedule = new Schedule(plan, file.opened);
    this.#setAlarm();
  }

  #timeOfLastLine(modified: number, now: number): number {
    // That is more than a clock which was set back would explain.
    if (modified > now + DAY) return now;
    const { end } = this.#schedule;
    return now >= end && modified > end - FILE_TIME_LAG ? Math.max(modified, end) : modified;
  }

  #tryToRoll(time: number, isAsked: boolean): void {
    if (this.#backoff.remaining > 0) return;
    try {
      const planned = this.#schedule.opened;
      this.#drain();
      this.#setup.claims.locked(() => {
        // Another writer, or logrotate, may have been there first.
        this.#open(time);
        if ((isAsked && planned === this.#schedule.opened) || this.#schedule.isDue(time, this.#live.file.size))
          this.#roll(time);
      });
      this.#failures.clear();
      this.#backoff.succeeded();
    } catch (error) {
      this.#backoff.failed();
      this.#failures.report(error);
    }
  }

  #roll(time: number): void {
    const { fileName, createOnDemand, housekeeper } = this.#setup;
    const live = this.#live;
    const { alarm, end, plan } = this.#schedule;
    const { atOnce, archiveTime, alarmArchiveTime } = plan;
    const isLate = time >= end;
    housekeeper.request();
    // An empty file is not archived, but one that is written directly has the date in its name.
    if (live.isEmpty && !atOnce && !(isLate && fileName === undefined)) return this.#replan(time);
    const named = archiveTime ?? (time >= alarm ? alarmArchiveTime : undefined);
    live.retire(named ?? Math.min(Math.round(live.file.stat().mtimeMs), time), Math.max(time, this.#time));
    this.#time = Math.max(time, this.#time);
    this.#schedule = Schedule.NONE;
    if (!createOnDemand || live.file.opened) this.#open(time);
  }

  #setAlarm(): void {
    const running = this.#running;
    const { alarm } = this.#schedule;
    clearTimeout(running?.alarm);
    if (!running || alarm === Infinity) return;
    const delay = Math.max(alarm - Date.now(), this.#backoff.remaining, 1);
    running.alarm = setTimeout(
      () => {
        this.#followClockBack();
        if (Date.now() >= this.#schedule.alarm) this.#tryToRoll(Date.now(), false);
        this.#setAlarm();
      },
      Math.min(delay, LONGEST_SLEEP),
    ).unref();
  }

  #share(): void {
    this.#live.share();
    if (this.#running) this.#running.watch ??= setInterval(() => this.#checkForRollover(), WATCH_INTERVAL).unref();
  }

  /** The last writer to let go of a rolled file is the one that can compress it. */
  #checkForRollover(): void {
    const live = this.#live;
    try {
      if (live.letGoIfRolled(Math.max(Date.now(), this.#time))) this.#setup.housekeeper.request();
      if (existsSync(live.file.path)) this.#open(Date.now());
    } catch {
      // The next write meets the same fault, and reports it.
    }
  }
}
