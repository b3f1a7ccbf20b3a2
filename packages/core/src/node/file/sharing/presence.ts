import type { Stats } from 'node:fs';
import type { LogFile } from '../log-file';
import { type Claim, type Claims, RENEWAL_INTERVAL, writing } from './claims';

/**
 * Tells the other writers which file this one has open. They may rename that file, but do not compress it until the
 * claim is gone, so a line that lands in it just after a rollover is still archived. The caller must look at the
 * path between `announce` and its next write, as the file may have been rolled before the claim was there.
 */
export class Presence {
  readonly #claims: Claims;
  #current: { readonly file: LogFile; readonly opened: Stats; readonly claim: Claim } | undefined = undefined;
  #renewedAt = 0;

  constructor(claims: Claims) {
    this.#claims = claims;
  }

  covers(file: LogFile): boolean {
    return this.#current !== undefined && this.#current.opened === file.opened;
  }

  /** The claim lasts until the file is closed, by whichever appender. */
  announce(file: LogFile): void {
    if (!file.opened || this.covers(file)) return;
    this.withdraw();
    this.#current = { file, opened: file.opened, claim: this.#claims.place(writing(file.opened.ino)) };
    file.closeListeners.add(this.withdraw);
  }

  renew(): void {
    const now = process.uptime() * 1000;
    if (now - this.#renewedAt < RENEWAL_INTERVAL) return;
    this.#renewedAt = now;
    this.#current?.claim.renew();
  }

  readonly withdraw = (): void => {
    this.#current?.file.closeListeners.delete(this.withdraw);
    this.#current?.claim.release();
    this.#current = undefined;
  };
}
