import fs = require('node:fs');
import { join } from 'node:path';
import { changing, namesIn } from '../../file/listing';
import { type Claims, writing } from '../../file/sharing/claims';
import type { Archives } from './archives';
import { moveFile } from './folder';

interface WaitingFile {
  readonly name: string;
  readonly serial: number;
  readonly time: number;
}

/**
 * Takes rolled files to archives on another file system, where no rename reaches. A file waits under a hidden name,
 * is copied under the same name, is removed, and only then does the copy become an archive. So a copy is whole if its
 * original is gone, and a crash at any step neither loses nor doubles it.
 */
export class Transfer {
  readonly #archives: Archives;
  readonly #claims: Claims;

  constructor(archives: Archives, claims: Claims) {
    this.#archives = archives;
    this.#claims = claims;
  }

  /** Returns the file's new path. The caller holds the lock. */
  setAside(path: string, time: number): string {
    const serial = (this.pending().at(-1)?.serial ?? 0) + 1;
    const target = join(this.#claims.folder, `${this.#claims.prefix}${serial}-${Math.floor(time)}.rolled`);
    moveFile(path, target);
    return target;
  }

  /** The oldest first. */
  pending(): WaitingFile[] {
    const { folder, prefix, isShared } = this.#claims;
    if (folder === this.#archives.pattern.folder) return [];
    const names = new Set([folder, this.#archives.pattern.folder].flatMap((place) => namesIn(place, prefix, isShared)));
    return [...names]
      .flatMap((name) => {
        const match = /^(\d+)-(-?\d+)\.rolled$/.exec(name.slice(prefix.length));
        return match ? { name, serial: Number(match[1]), time: Number(match[2]) } : [];
      })
      .sort((a, b) => a.serial - b.serial);
  }

  /** The caller holds the `pack` claim. Returns false if the file has to wait, as a writer still has it open. */
  async deliver({ name, time }: WaitingFile): Promise<boolean> {
    const original = join(this.#claims.folder, name);
    const copy = join(this.#archives.pattern.folder, name);
    const stats = fs.statSync(original, { throwIfNoEntry: false });
    if (stats) {
      if (this.#claims.holders(writing(stats.ino)).length > 0) return false;
      await fs.promises.copyFile(original, copy);
      const handle = await fs.promises.open(copy, 'r+');
      await handle.datasync().finally(() => handle.close());
      if (fs.statSync(copy).size !== fs.statSync(original).size) return false;
      fs.utimesSync(copy, stats.atimeMs / 1000, stats.mtimeMs / 1000);
      changing([original, copy], () => fs.unlinkSync(original));
    }
    this.#claims.locked(() => {
      const series = this.#archives.seriesOf(time);
      this.#archives.add(copy, series);
      this.#archives.settle(series);
    });
    return true;
  }
}
