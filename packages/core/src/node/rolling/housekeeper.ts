import { removeQuietly } from '../file/folders';
import { refreshListing } from '../file/listing';
import { type Claims, RENEWAL_INTERVAL } from '../file/sharing/claims';
import { isExiting, onProcessEnd } from '../../system/process-end';
import { clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from '../../system/timers';
import type { Archives } from './archives/archives';
import type { Packer } from './archives/packer';
import type { Transfer } from './archives/transfer';
import { chooserOf } from './deletion/delete-action';
import { type ChosenFile, removeChosen } from './deletion/removal';
import { beyondRetention, type Retention } from './deletion/retention';
import { FailureReporter } from './failure-reporter';
import { runInSlices, type Steps } from '../file/steps';

/** Other writers let go of a rolled file within a fraction of a second, unless they are blocked. */
const TRIES = 20;
const PAUSE = 50;
const LATER = 5000;
/** The time that a writer which does not know yet that it has company is given to notice. */
const NOTICE_TIME = 200;

/** What a housekeeper works on. */
export interface HousekeeperSetup {
  readonly name: string;
  readonly archives: Archives;
  readonly claims: Claims;
  readonly packer: Packer;
  readonly transfer: Transfer;
  readonly retention: Retention | undefined;
}

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Does what follows a rollover, off the logging call: compresses, and then deletes. It goes by what is on the disk. */
export class Housekeeper {
  /** Settles when all that has been asked for is done; undefined if it is. It never rejects. */
  finished: Promise<void> | undefined = undefined;
  readonly #setup: HousekeeperSetup;
  readonly #packing: FailureReporter;
  readonly #deleting: FailureReporter;
  #isQueued = false;
  #notBefore = 0;
  #retry: NodeJS.Timeout | undefined = undefined;

  constructor(setup: HousekeeperSetup) {
    this.#setup = setup;
    this.#packing = new FailureReporter(
      `Appender "${setup.name}" failed to compress or move an archive, which is kept`,
    );
    this.#deleting = new FailureReporter(`Appender "${setup.name}" failed to clear out old files`);
  }

  /** Asks for a round that begins after this call. */
  request(): void {
    if (this.#isQueued || isExiting()) return;
    this.#isQueued = true;
    clearTimeout(this.#retry);
    const round = (this.finished ?? new Promise((resolve) => setImmediate(resolve))).then(async () => {
      await this.#readAhead();
      this.#isQueued = false;
      await this.#clearOut(await this.#packWithRetries());
      if (this.finished === round) this.finished = undefined;
    });
    this.finished = round;
  }

  /** For when the appender begins to share its file. */
  giveOthersTime(): void {
    this.#notBefore = process.uptime() * 1000 + NOTICE_TIME;
  }

  /** Reads and matches the names that the next rollover needs, so that the logging call does not have to. */
  async #readAhead(): Promise<void> {
    const { archives, claims } = this.#setup;
    try {
      for (const folder of new Set([claims.folder, archives.pattern.folder])) await runInSlices(refreshListing(folder));
      await runInSlices(archives.pattern.findInSteps(Date.now(), false));
    } catch {
      // The work that needs the names meets the same fault, and reports it.
    }
  }

  /** Returns false after a failure. */
  async #packWithRetries(): Promise<boolean> {
    try {
      for (let tries = 1; !(await this.#pack()) && !this.#isQueued; tries++) {
        // After a reload, the appender that this one replaced may still be at work, and is sure to finish.
        if (this.#setup.claims.holders('pack').some(({ isOwn }) => isOwn)) tries = 0;
        if (tries === TRIES) {
          this.#retry = setTimeout(() => this.request(), LATER).unref();
          break;
        }
        await pause(PAUSE * (0.5 + Math.random()));
      }
      this.#packing.clear();
      return true;
    } catch (error) {
      this.#packing.report(error);
      return false;
    }
  }

  /** Returns false if some of the work is left: it waits for another writer, or came up meanwhile. */
  async #pack(): Promise<boolean> {
    const { claims, packer, transfer } = this.#setup;
    let pending = await runInSlices(packer.pending());
    if (pending.length + transfer.pending().length + packer.leftovers(pending).length === 0) return true;
    const claim = process.uptime() * 1000 >= this.#notBefore && claims.tryExclusive('pack');
    if (!claim) return false;
    const renewal = setInterval(claim.renew, RENEWAL_INTERVAL).unref();
    const leaveProcessEnd = onProcessEnd({ exit: claim.release });
    try {
      packer.leftovers(pending).forEach(removeQuietly);
      for (const file of transfer.pending()) if (!(await transfer.deliver(file))) return false;
      const failures: unknown[] = [];
      pending = await runInSlices(packer.pending());
      for (const archive of pending) await packer.pack(archive).catch((error: unknown) => failures.push(error));
      if (failures.length > 0) throw failures[0];
      return (await runInSlices(packer.pending())).length + transfer.pending().length === 0;
    } finally {
      leaveProcessEnd();
      clearInterval(renewal);
      claim.release();
    }
  }

  /** `keep` and `maxTotalSize` apply even after a failure, which may well be for lack of room. */
  async #clearOut(isPacked: boolean): Promise<void> {
    const { archives, claims, retention } = this.#setup;
    const { actions, stopCustomActionsOnError } = archives.settings;
    const failures: unknown[] = [];
    const attempt = async (work: () => void | Promise<void>): Promise<void> => {
      try {
        await work();
      } catch (error) {
        failures.push(error);
      }
    };
    if (retention) await attempt(() => this.#remove(beyondRetention(archives, retention), archives.pattern.folder));
    for (const action of actions) {
      if (stopCustomActionsOnError && (!isPacked || failures.length > 0)) break;
      const chooser = chooserOf(action);
      await attempt(() => (chooser ? this.#remove(chooser) : claims.locked(() => action.execute())));
    }
    if (failures.length > 0) this.#deleting.report(failures[0]);
    else this.#deleting.clear();
  }

  /** Only the deleting needs the lock, which is never held while the event loop turns. */
  async #remove(chooser: Steps<ChosenFile[]>, keptFolder?: string): Promise<void> {
    const files = await runInSlices(chooser);
    if (files.length > 0)
      await runInSlices(removeChosen(files, keptFolder), (slice) => this.#setup.claims.locked(slice));
  }
}
