import fs = require('node:fs');
import { dirname } from 'node:path';
import { processWide } from '../../system/process-wide';
import { makeFolder } from './folders';
import { mindingPipes } from './pipe-stats';
import { WriteError } from '../../platform/write-error';
import { writeFully } from '../../platform/node/write-fully';
import { StatusLogger } from '../../status/status-logger';
import { messageOf } from '../../values/kinds';
import { changing } from './listing';

const NEWLINE = Buffer.from('\n');
const PIPE_PATIENCE = 5000;
/** In seconds. Each write looks at the path first, until a burst has used up its looks and gets one an interval. */
const LOOK_INTERVAL = 0.001;
const SAVED_LOOKS = 64;
/** A write that is cut short by a kill or a full disk ends at the edge of a page. */
const PAGE_SIZE = 4096;
const MAX_RELEASED = 10_000;
/** In seconds: how soon a new file that could not be opened is tried again. */
const REOPEN_INTERVAL = 0.01;

const { inUse, released } = processWide('logFiles', () => ({
  inUse: new Map<string, LogFile>(),
  /** The uptime at which each path lost its last appender, the oldest first. */
  released: new Map<string, number>(),
}));

/** Records that another copy of logwright has written to `path`, so that `append="false"` does not empty it again. */
export function noteUsedBefore(path: string): void {
  released.set(path, process.uptime());
}

/** The files that appenders of this thread write to, or did within the last `seconds`. */
export function livePaths(seconds: number): Set<string> {
  const since = process.uptime() - seconds;
  return new Set([...inUse.keys(), ...[...released].filter(([, at]) => at > since).map(([path]) => path)]);
}

/** Whether `livePaths(seconds)` has the path, at a cost that does not grow with their number. */
export function isLive(path: string, seconds: number): boolean {
  if (inUse.has(path)) return true;
  const at = released.get(path);
  return at !== undefined && at > process.uptime() - seconds;
}

/**
 * A file that is appended to. Appenders share one for each path, which is how it stays open across a reload.
 * It follows its path: after logrotate renames or deletes the file, writing goes on in a new one.
 */
export class LogFile {
  readonly path: string;
  /** The length of the file, as far as this thread knows. */
  size = 0;
  /** What was true of the file when it was opened. It is a new object for each opening, and undefined while closed. */
  opened: fs.Stats | undefined = undefined;
  /** Whether something else has been seen to append to it. */
  hasOtherWriters = false;
  /** Called once each, when the descriptor has been closed. */
  readonly closeListeners = new Set<() => void>();
  #descriptor = -1;
  /** The opening whose descriptor is still held, although the path names another file or none. */
  #displaced: fs.Stats | undefined = undefined;
  /** The uptime of the next attempt, while the new file cannot be opened and the old one stands in. */
  #reopenAt: number | undefined = undefined;
  #users = 0;
  #nextLook = 0;
  /** The file ends in the middle of a line, after a crash or a full disk. */
  #torn = false;

  private constructor(path: string) {
    this.path = path;
  }

  /** Opens nothing yet. `path` is absolute, and the caller must `release` it. */
  static acquire(path: string): LogFile {
    if (!inUse.has(path)) inUse.set(path, new LogFile(path));
    return inUse.get(path)!.retain();
  }

  /** Whether another appender of this thread has acquired it too. */
  get hasOtherUsers(): boolean {
    return this.#users > 1;
  }

  /** Whether an appender of this thread had the path before its present users. */
  get wasUsedBefore(): boolean {
    return released.has(this.path);
  }

  /** Whether lines go to a file that has been renamed, because the one at the path cannot be opened. */
  get isStandIn(): boolean {
    return this.#reopenAt !== undefined;
  }

  /** Not private, because the instance may be of another loaded copy of this class. */
  retain(): this {
    this.#users++;
    return this;
  }

  /** `forGood` says that the file is an archive from now on. */
  release(forGood = false): void {
    if (--this.#users > 0) return;
    inUse.delete(this.path);
    released.delete(this.path);
    if (!forGood) released.set(this.path, process.uptime());
    if (released.size > MAX_RELEASED) released.delete(released.keys().next().value!);
    this.close();
  }

  /** Opens the file, with its folders, unless it is open. */
  open(mode: number | undefined): void {
    if (!this.opened) this.#openPath(mode);
    // The mode given to `open` is narrowed by the umask, and does nothing to a file that exists.
    if (mode === undefined || this.isStandIn || !this.opened?.isFile() || (this.stat().mode & 0o777) === mode) return;
    fs.fchmodSync(this.#descriptor, mode);
  }

  /** Closes the descriptor, if there is one. */
  close(): void {
    if (this.#descriptor === -1) return;
    const descriptor = this.#descriptor;
    this.opened = this.#displaced = this.#reopenAt = undefined;
    this.#descriptor = -1;
    try {
      fs.closeSync(descriptor);
    } finally {
      for (const listener of this.closeListeners) listener();
      this.closeListeners.clear();
    }
  }

  stat(): fs.Stats {
    return mindingPipes(fs.fstatSync(this.#descriptor));
  }

  truncate(): void {
    if (this.opened?.isFile()) fs.ftruncateSync(this.#descriptor);
    this.size = 0;
    this.#torn = false;
  }

  setModified(time: number): void {
    try {
      fs.futimesSync(this.#descriptor, time / 1000, time / 1000);
    } catch {
      // Only the file's owner may, and the time of the write is nearly as good.
    }
  }

  /** As `followPath`, as often as costs next to nothing. */
  followPathCheaply(): void {
    const now = process.uptime();
    if (now < this.#nextLook) return;
    this.#nextLook = Math.max(this.#nextLook, now - SAVED_LOOKS * LOOK_INTERVAL) + LOOK_INTERVAL;
    this.followPath();
  }

  /** Learns the file's size afresh. If the path names another file or none, the caller must `open` or `close`. */
  followPath(): void {
    if (!this.opened || (this.#reopenAt !== undefined && process.uptime() < this.#reopenAt)) return;
    let current: fs.Stats | undefined;
    try {
      current = mindingPipes(fs.statSync(this.path, { throwIfNoEntry: false }));
    } catch {
      // The path cannot be examined, as after dropping privileges, but the descriptor still works.
      return;
    }
    if (current?.ino !== this.opened.ino || current.dev !== this.opened.dev) {
      this.#displaced = this.opened;
      this.opened = undefined;
      return;
    }
    this.#reopenAt = undefined;
    if (current.size === this.size || !current.isFile()) return;
    this.hasOtherWriters ||= current.size > this.size;
    this.size = current.size;
    this.#torn = this.size % PAGE_SIZE === 0 && this.#endsInMidLine();
  }

  /** Writes all of `bytes[0..length)` to the open file, or throws. */
  write(bytes: Buffer, length: number): void {
    if (this.#torn) this.#endTornLine(bytes[length - 1] === NEWLINE[0]);
    try {
      writeFully(this.#descriptor, bytes, length, PIPE_PATIENCE);
      this.size += length;
    } catch (error) {
      const written = error instanceof WriteError ? error.bytesWritten : 0;
      this.size += written;
      if (written > 0) this.#torn = bytes[written - 1] !== NEWLINE[0];
      throw error;
    }
  }

  /** The old descriptor is given up only once the new one is open. */
  #openPath(mode: number | undefined): void {
    let descriptor: number;
    try {
      makeFolder(dirname(this.path));
      descriptor = changing([this.path], () => fs.openSync(this.path, 'a', mode));
    } catch (error) {
      if (!this.#displaced) throw error;
      if (this.stat().nlink > 0) return this.#stayInOldFile(error);
      // Nobody can read a deleted file, and its descriptor or its room may be just what is lacking.
      this.close();
      return this.#openPath(mode);
    }
    try {
      this.close();
    } finally {
      this.#descriptor = descriptor;
      this.opened = this.stat();
      this.size = this.opened.size;
      this.#torn = this.#endsInMidLine();
    }
  }

  #stayInOldFile(cause: unknown): void {
    const isReported = this.isStandIn;
    this.opened = this.#displaced;
    this.#displaced = undefined;
    this.#reopenAt = process.uptime() + REOPEN_INTERVAL;
    if (!isReported) StatusLogger.warn(`Lines go on in the renamed file until ${this.path} opens: ${messageOf(cause)}`);
  }

  #endTornLine(layoutWritesLines: boolean): void {
    if (layoutWritesLines) {
      writeFully(this.#descriptor, NEWLINE, 1, PIPE_PATIENCE);
      this.size++;
    }
    this.#torn = false;
  }

  #endsInMidLine(): boolean {
    if (this.size === 0 || !this.opened?.isFile()) return false;
    let reader: number | undefined;
    try {
      reader = fs.openSync(this.path, 'r');
      const last = Buffer.from(NEWLINE);
      fs.readSync(reader, last, 0, 1, this.size - 1);
      if (last.equals(NEWLINE)) return false;
      this.#awaitWriteUnderWay();
      return this.stat().size === this.size;
    } catch {
      // A file that may be written but not read is taken to be whole.
      return false;
    } finally {
      if (reader !== undefined) fs.closeSync(reader);
    }
  }

  /** Half of another process's write can be seen. Changing an attribute, even to what it is, waits for the rest. */
  #awaitWriteUnderWay(): void {
    try {
      fs.fchmodSync(this.#descriptor, this.stat().mode);
    } catch {
      // It waits before it refuses.
    }
  }
}
