import { isUtf8 } from 'node:buffer';
import { WRITTEN } from '../../appenders/delivery';
import { EXITED_FIRST } from '../../appenders/supervision/counters';
import { echo } from '../../events/echo';
import type { LogEvent } from '../../events/log-event';
import { survivesErrors } from '../../io/byte-sink';
import { LoggerContext } from '../../runtime/logger-context';
import { isExiting, onProcessEnd } from '../../system/process-end';
import { processWide } from '../../system/process-wide';
import { threadId } from '../../system/thread';
import { clearInterval, setInterval, type Timer } from '../../system/timers';
import { type Defer, type DeferredWrite, endWrites, STALLED } from './deferred-write';
import { LateEcho } from './late-echo';
import {
  type Descriptor,
  inheritedWrite,
  isNode,
  type NodeStream,
  nodeStream,
  nodeStreamIfUsed,
  type Write,
} from './node-stream';

const MAX_PENDING_BYTES = 32 * 1024 * 1024;
/** How long a new replacement has to call back. Counted in ticks, so that a busy event loop does not use it up. */
const TRIAL_TICKS = 10;
const TICK = 20;

/** What a replaced `write` has been seen to do with a line. */
type Habit = 'unknown' | 'calls back' | 'never calls back' | 'logs';

interface Pending extends DeferredWrite {
  readonly size: number;
  /** Set if the line is with a replacement that may never call back. */
  readonly onTrial: Write | undefined;
}

const habits = processWide('writeHabits', () => new WeakMap<Write, Habit>());
const streams = processWide('followedStreams', () => new Map<Descriptor, FollowedStream>());

/** V8 leaves out the frames above a given function, and all of them if that function is not running. */
function isRunning(write: Write): boolean {
  if (!isNode || Function.prototype.toString.call(write).includes('[native code]')) return false;
  const trace: { stack?: unknown } = {};
  Error.captureStackTrace(trace, write);
  return typeof trace.stack === 'string' && /\n\s+at /.test(trace.stack);
}

/** stdout or stderr, written through `process.stdout.write` or `process.stderr.write`, whatever that is now. */
export class FollowedStream {
  readonly #descriptor: Descriptor;
  readonly #pending = new Set<Pending>();
  /** A worker thread cannot see that pm2 has replaced the main thread's `write`, which its own stream leads to. */
  readonly #isPm2Worker = process.env.exec_mode === 'cluster_mode' && 'pm_id' in process.env && threadId() > 0;
  #pendingBytes = 0;
  #original: { readonly stream: NodeStream; readonly write: Write } | undefined;
  #trial: Timer | undefined;
  /** The replacement that is followed now. */
  #watched: { readonly write: Write; readonly lateEcho: LateEcho } | undefined;

  private constructor(descriptor: Descriptor) {
    this.#descriptor = descriptor;
    streams.set(descriptor, this);
    onProcessEnd({ exit: () => this.settle() });
  }

  /** One for each descriptor. */
  static of(descriptor: Descriptor): FollowedStream {
    return streams.get(descriptor) ?? new FollowedStream(descriptor);
  }

  /** For a process that is about to be killed. */
  static abandonAll(): void {
    for (const stream of streams.values()) stream.settle();
  }

  /** Whether `console.log` now goes somewhere other than straight to the descriptor, and not into logwright. */
  isReplaced(): boolean {
    const stream = this.#isPm2Worker ? nodeStream(this.#descriptor) : nodeStreamIfUsed(this.#descriptor);
    if (!stream) return false;
    const { write } = stream;
    if (stream === this.#original?.stream && write === this.#original.write) return false;
    // Other hosts give the stream a `write` of its own, so there only a later change can be told.
    const isOriginal = isNode
      ? write === inheritedWrite(stream) && (stream.fd === this.#descriptor || (!this.#isPm2Worker && threadId() > 0))
      : !this.#original;
    if (isOriginal) {
      this.#original = { stream, write };
      return false;
    }
    if (!habits.has(write)) {
      habits.set(write, isRunning(write) ? 'logs' : 'unknown');
      // Makes even a call at a disabled level look up from its one comparison, and be heard.
      LoggerContext.getContext().updateLoggers();
    }
    return habits.get(write) !== 'logs';
  }

  /** Call it with each event before `isReplaced`, so that a replacement is found out if the event is its doing. */
  notice(event: LogEvent): void {
    if (!this.#watched?.lateEcho.isEcho(event)) return;
    habits.set(this.#watched.write, 'logs');
    this.#watched = undefined;
  }

  /** As `write`, but returns false, with nothing written, if the replacement turns out to log what it is given. */
  writeUnlessLogged(bytes: Buffer, defer: Defer): boolean {
    const { isMuted, wasHeard } = echo;
    echo.wasHeard = false;
    echo.isMuted = true;
    const { write } = nodeStream(this.#descriptor);
    if (this.#watched?.write !== write) this.#watched = { write, lateEcho: new LateEcho() };
    try {
      return this.#watched.lateEcho.watch(bytes, () => this.write(bytes, defer));
    } finally {
      echo.isMuted = isMuted;
      echo.wasHeard = wasHeard;
    }
  }

  /** Writes `bytes`, and defers the events for as long as they are known to be on their way. */
  write(bytes: Buffer, defer: Defer): boolean {
    const stream = nodeStream(this.#descriptor);
    const { write } = stream;
    if (this.#pendingBytes > MAX_PENDING_BYTES) this.#endTrials();
    if (Math.max(this.#pendingBytes, stream.writableLength ?? 0) > MAX_PENDING_BYTES) {
      endWrites([defer()], STALLED);
      return true;
    }
    survivesErrors(stream);
    const writesBefore = stream._writableState?.pendingcb;
    let pending: Pending | undefined = undefined;
    let answer: { error: Error | null | undefined } | undefined;
    stream.write(isUtf8(bytes) ? bytes.toString() : Buffer.from(bytes), (error) => {
      answer = { error };
      if (habits.get(write) !== 'logs') habits.set(write, 'calls back');
      if (pending) this.#finish(pending, error);
    });
    const reachedStream = stream._writableState?.pendingcb !== writesBefore;
    if (echo.wasHeard) {
      habits.set(write, 'logs');
      if (!reachedStream) return false;
    }
    if (answer?.error) throw answer.error;
    const habit = habits.get(write) ?? 'unknown';
    const isOnTrial = !reachedStream && habit === 'unknown' && write.length > 1;
    const isOnItsWay = reachedStream
      ? stream.writableLength || stream.errored
      : !answer && (habit === 'calls back' || isOnTrial);
    if (!isOnItsWay) return true;
    pending = { ...defer(), size: bytes.length, onTrial: isOnTrial ? write : undefined };
    this.#hold(pending, reachedStream ? stream : undefined);
    return true;
  }

  /** When the event loop will not run again: what is still on its way is lost. */
  settle(): void {
    this.#endTrials();
    const lost = [...this.#pending];
    this.#pending.clear();
    this.#pendingBytes = 0;
    endWrites(lost, { status: 'dropped', cause: EXITED_FIRST });
  }

  #hold(pending: Pending, stream: NodeStream | undefined): void {
    this.#pending.add(pending);
    this.#pendingBytes += pending.size;
    if (isExiting()) return this.settle();
    // A wrapper may not have passed the callback on. An empty write ends when those before it have.
    const inherited = stream && inheritedWrite(stream);
    if (inherited && inherited !== stream.write) inherited.call(stream, '', (error) => this.#finish(pending, error));
    if (!pending.onTrial) return;
    let ticks = 0;
    this.#trial ??= setInterval(() => ++ticks === TRIAL_TICKS && this.#endTrials(), TICK).unref();
  }

  /** A replacement that has not called back by now is taken to have had each line when it returned. */
  #endTrials(): void {
    if (!this.#trial && !isExiting()) return;
    clearInterval(this.#trial);
    this.#trial = undefined;
    for (const pending of this.#pending) {
      const { onTrial } = pending;
      if (!onTrial || habits.get(onTrial) === 'calls back') continue;
      if (habits.get(onTrial) !== 'logs') habits.set(onTrial, 'never calls back');
      this.#finish(pending);
    }
  }

  #finish(pending: Pending, error?: Error | null): void {
    if (!this.#pending.delete(pending)) return;
    this.#pendingBytes -= pending.size;
    endWrites([pending], error ? { status: 'failed', cause: error } : WRITTEN);
  }
}
