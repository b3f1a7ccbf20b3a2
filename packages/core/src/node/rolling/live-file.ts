import fs = require('node:fs');
import { dirname } from 'node:path';
import { FileOutput } from '../file/file-output';
import { codeOf, makeFolder } from '../file/folders';
import type { LogFile } from '../file/log-file';
import { Presence } from '../file/sharing/presence';
import { hasSiblings } from '../file/sharing/siblings';
import { moveFile } from './archives/folder';
import type { RollingSetup } from './setup';
import { followLinks } from '../file/links';
import { changing } from '../file/listing';

/** How far a file's time may be from that of its last event. */
const CLOCK_TOLERANCE = 2000;

/** The file that a RollingFile writes to: opens it, shares it, and gives it up to the archives. The caller must `close` it. */
export class LiveFile {
  file: LogFile;
  isShared = false;
  readonly #setup: RollingSetup;
  readonly #presence: Presence;
  #output: FileOutput;
  #clockCheckedAt = -Infinity;
  /** The file that was rolled last, until the next has been made with its mode and owner. */
  #predecessor: fs.Stats | undefined = undefined;

  constructor(setup: RollingSetup, time: number) {
    this.#setup = setup;
    this.#presence = new Presence(setup.claims);
    this.#output = new FileOutput(setup.fileName ?? setup.archives.directPath(time), setup);
    this.file = this.#output.file;
    if (setup.shared ?? hasSiblings()) this.share();
  }

  get isEmpty(): boolean {
    return this.#output.isEmpty;
  }

  /** A terminal, a pipe, /dev/null and whatever /dev/stdout leads to are never rolled. */
  get canRoll(): boolean {
    return this.file.opened?.isFile() === true && followLinks(this.file.path) !== undefined;
  }

  /** Does nothing if the configuration says that the file is not shared. */
  share(): void {
    if (this.isShared || this.#setup.shared === false) return;
    this.isShared = this.#setup.claims.isShared = true;
    this.#setup.housekeeper.giveOthersTime();
    if (this.file.opened?.isFile()) this.#presence.announce(this.file);
  }

  /** Runs `work` under the lock. What must be done even without it is done when the lock cannot be had. */
  preferablyLocked(work: () => void): void {
    let hasBegun = false;
    try {
      makeFolder(this.#setup.claims.folder);
      this.#setup.claims.locked(() => {
        hasBegun = true;
        work();
      });
    } catch (error) {
      if (hasBegun) throw error;
      work();
    }
  }

  /** Makes sure that the open file is the one that events belong in. `time` names it, if it is written directly. */
  open(time: number): void {
    // Twice is enough under the lock. Without it, the file may be rolled between its opening and the claim.
    for (let tries = 0; tries < 10 && !this.#isCurrent(); tries++) {
      this.preferablyLocked(() => {
        if (!this.file.opened) this.#switchTo(time);
        this.#openOutput();
      });
    }
  }

  /** The caller holds the lock. */
  truncate(): void {
    this.file.truncate();
    this.#openOutput();
  }

  /** What comes before each write. Returns false if `open` is needed. */
  isReady(): boolean {
    if (this.isShared) return this.#isCurrent();
    const { file } = this;
    file.followPathCheaply();
    if (!file.hasOtherWriters || this.#setup.shared === false) return file.opened !== undefined;
    return this.#isCurrent();
  }

  /** `time` is that of the last event in `bytes`. */
  write(bytes: Buffer, length: number, time: number): void {
    if (this.file.size === 0) this.#output.open();
    this.file.write(bytes, length);
    if (Math.abs(time - this.#clockCheckedAt) > CLOCK_TOLERANCE / 2) this.#alignClock(time);
  }

  /** Ends the file as an archive of `archiveTime`. If that throws, it is still live. The caller holds the lock. */
  retire(archiveTime: number, time: number): void {
    const { fileName } = this.#setup;
    this.#predecessor = this.file.stat();
    if (fileName === undefined) this.#moveOn(time);
    else this.#rename(fileName, archiveTime);
  }

  /** For a writer that may be idle. Lets go of a file that another has rolled, and returns whether it did. */
  letGoIfRolled(time: number): boolean {
    const { fileName, archives, claims } = this.#setup;
    if (!this.file.opened) return false;
    this.file.followPath();
    const path = fileName ?? archives.directPath(time);
    if (path !== this.file.path && fs.existsSync(path)) claims.locked(() => this.#switchTo(time));
    // With no new file to open, the old one would be held from its compression for ever.
    if (!this.file.opened && !fs.existsSync(this.file.path)) this.file.close();
    return !this.file.opened;
  }

  /** The last writer to leave writes the footer. */
  close(withFooter: boolean): void {
    const { claims } = this.#setup;
    const leave = (isLast: boolean): void => {
      try {
        this.#output.close(withFooter && isLast);
      } finally {
        this.#presence.withdraw();
      }
    };
    if (!this.isShared || !withFooter || !this.file.opened) return leave(true);
    this.preferablyLocked(() => leave(!claims.hasOtherWriters()));
  }

  #rename(path: string, archiveTime: number): void {
    if (this.file.isStandIn) throw new Error(`${path} has been replaced by a file that cannot be opened`);
    // A symbolic link stays, and the file that it leads to is rolled.
    const fileName = followLinks(path) ?? path;
    const { archives, transfer, createOnDemand } = this.#setup;
    const series = archives.seriesOf(archiveTime);
    let archive: string;
    try {
      archive = archives.add(fileName, series);
    } catch (error) {
      if (codeOf(error) !== 'EXDEV') throw error;
      archive = transfer.setAside(fileName, archiveTime);
    }
    try {
      if (!createOnDemand) this.#create(fileName);
    } catch (error) {
      moveFile(archive, fileName);
      throw error;
    }
    this.#output.writeFooter();
    this.file.close();
    archives.settle(series);
  }

  #moveOn(time: number): void {
    const { archives } = this.#setup;
    const next = archives.directPath(time, this.file.path);
    // Of those who leave a file, the first makes the next, so that the others follow, and writes the footer.
    if (!fs.statSync(next, { throwIfNoEntry: false })?.isFile()) {
      this.#create(next);
      this.#output.writeFooter();
    }
    this.#use(next);
    this.#openOutput();
    archives.settle(archives.seriesOf(time));
  }

  /** Done before the old file is given up, which stays in use if no new one can be had. */
  #create(path: string): void {
    makeFolder(dirname(path));
    const old = fs.existsSync(path) ? undefined : this.#predecessor;
    // The file is opened again for writing, so its owner must be allowed to.
    const mode = this.#setup.mode ?? (old && (old.mode & 0o777) | 0o200);
    const descriptor = changing([path], () => fs.openSync(path, 'a', mode));
    this.#predecessor = undefined;
    try {
      // The umask has narrowed it.
      if (old) fs.fchmodSync(descriptor, mode!);
      if (old) fs.fchownSync(descriptor, process.geteuid?.() === 0 ? old.uid : -1, old.gid);
    } catch {
      // Some file systems have no modes, and only a member of a group may give a file to it.
    } finally {
      fs.closeSync(descriptor);
    }
  }

  #isCurrent(): boolean {
    const { file } = this;
    if (file.hasOtherWriters) this.share();
    const isCovered = !this.isShared || this.#presence.covers(file) || !file.opened?.isFile();
    if (this.isShared) this.#presence.renew();
    file.followPath();
    return isCovered && file.opened !== undefined;
  }

  #openOutput(): void {
    if (!this.isShared && this.#setup.claims.hasOtherWriters()) this.share();
    if (this.#predecessor && !this.file.opened) this.#create(this.file.path);
    this.#output.open();
    this.#clockCheckedAt = -Infinity;
    if (this.isShared && this.file.opened?.isFile()) this.#presence.announce(this.file);
  }

  #switchTo(time: number): void {
    this.#use(this.#setup.fileName ?? this.#setup.archives.directPath(time));
  }

  #use(path: string): void {
    if (path === this.file.path) return;
    this.file.release(true);
    this.#presence.withdraw();
    this.#output = new FileOutput(path, this.#setup);
    this.file = this.#output.file;
  }

  /**
   * The next run learns the period of a file from its time, and so does retention. That has to be the events' time
   * where the file system's clock is another, as under fake timers or on a file server.
   */
  #alignClock(time: number): void {
    const stats = this.file.stat();
    if (stats.isFile() && Math.abs(stats.mtimeMs - time) > CLOCK_TOLERANCE) this.file.setModified(time);
    else this.#clockCheckedAt = time;
  }
}
