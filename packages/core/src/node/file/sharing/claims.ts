import fs = require('node:fs');
import { join } from 'node:path';
import { sleepSync } from '../../../platform/node/timers';
import { removeQuietly } from '../folders';
import { changing, namesIn } from '../listing';
import { digest, isAlive, ownName } from './owner';

/** What the name of every claim and temporary file begins with. */
export const HELPER_PREFIX = '.logwright-';

/** A claim whose owner cannot be looked up lapses this long after it was last renewed. */
const LAPSE_TIME = 30_000;
export const RENEWAL_INTERVAL = 5000;
const LOCK_PATIENCE = 5000;
const CLAIM_NAME = /^\.logwright-\w+-([a-z]+\d*)-(\w+)-\w+\.claim$/;

export interface Claim {
  renew(): void;
  release(): void;
}

export interface Holder {
  readonly topic: string;
  readonly owner: string;
  /** Whether the owner is this thread. */
  readonly isOwn: boolean;
  readonly path: string;
}

/** The topic of those who have the file with that inode number open for writing. */
export function writing(inode: number | bigint): string {
  return `write${Number(inode)}`;
}

/** The topic of the claim, on any log, that has that file name. */
export function topicOf(name: string): string | undefined {
  return CLAIM_NAME.exec(name)?.[1];
}

/** `Date.now` is often replaced in tests, and claims are compared with the file system's clock. */
export function realTime(): number {
  return new Date().getTime();
}

function stands({ owner, path }: Holder): boolean {
  const alive = isAlive(owner);
  if (alive !== undefined) return alive;
  const renewed = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return realTime() - renewed < LAPSE_TIME;
}

let serial = 0;

/**
 * How the writers of one log tell each other what they are doing: with empty files, each named for a topic and its
 * owner. No name is used twice, so anyone may remove a dead owner's claim with no risk of removing a living one's.
 */
export class Claims {
  readonly folder: string;
  /** What the names of all this log's helper files begin with. */
  readonly prefix: string;
  /** Whether other writers are expected. Then no remembered listing of a folder is trusted. */
  isShared: boolean;
  #isLocked = false;
  #patience = LOCK_PATIENCE;

  constructor(folder: string, logName: string, isShared = false) {
    this.isShared = isShared;
    this.folder = folder;
    this.prefix = `${HELPER_PREFIX}${digest(logName)}-`;
  }

  /** Never fails: where no file can be made, as on a full disk, it is better to go on without. */
  place(topic: string): Claim & { readonly path: string } {
    const id = (serial++).toString(36) + Math.random().toString(36).slice(2, 8);
    const path = join(this.folder, `${this.prefix}${topic}-${ownName()}-${id}.claim`);
    const renew = (): void => {
      try {
        changing([path], () => fs.closeSync(fs.openSync(path, 'w')));
      } catch {
        // See above.
      }
    };
    renew();
    return { path, renew, release: () => removeQuietly(path) };
  }

  /** The claims that stand, on one topic or on all. Those that do not are removed. */
  holders(wanted?: string): Holder[] {
    const holders: Holder[] = [];
    for (const name of namesIn(this.folder, this.prefix, this.isShared)) {
      const [, topic, owner] = CLAIM_NAME.exec(name) ?? [];
      if (!topic || !owner || (wanted !== undefined && topic !== wanted)) continue;
      const holder = { topic, owner, isOwn: owner === ownName(), path: join(this.folder, name) };
      if (stands(holder)) holders.push(holder);
      else removeQuietly(holder.path);
    }
    return holders;
  }

  /** Whether another thread or process has the log open. */
  hasOtherWriters(): boolean {
    return this.holders().some(({ topic, isOwn }) => topic.startsWith('write') && !isOwn);
  }

  /** Each contender claims first and looks second, so of two at least one sees the other, and gives way. */
  tryExclusive(topic: string, isRival: (holder: Holder) => boolean = () => true): Claim | undefined {
    const claim = this.place(topic);
    let isWon = false;
    try {
      isWon = !this.holders(topic).some((holder) => holder.path !== claim.path && isRival(holder));
    } finally {
      if (!isWon) claim.release();
    }
    return isWon ? claim : undefined;
  }

  /** Runs `work` while nobody else opens, renames or removes the log's files. Throws if the lock cannot be had. */
  locked<Result>(work: () => Result): Result {
    if (this.#isLocked) return work();
    const lock = this.#lock();
    this.#isLocked = true;
    try {
      return work();
    } finally {
      this.#isLocked = false;
      lock.release();
    }
  }

  #lock(): Claim {
    for (let waited = 0; ;) {
      // This thread could not wait for itself.
      const lock = this.tryExclusive('roll', ({ isOwn }) => !isOwn);
      // A holder that is suspended, as in a debugger, is waited for only once.
      if (lock || waited >= this.#patience) this.#patience = lock ? LOCK_PATIENCE : 0;
      if (lock) return lock;
      if (this.#patience === 0) throw new Error(`another writer does not let go of the lock in ${this.folder}`);
      const pause = 0.1 + Math.random() * Math.min(1 + waited / 4, 20);
      sleepSync(pause);
      waited += pause;
    }
  }
}
