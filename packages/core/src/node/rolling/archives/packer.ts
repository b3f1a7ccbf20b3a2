import fs = require('node:fs');
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, makeFolder, removeQuietly } from '../../file/folders';
import { type Claims, writing } from '../../file/sharing/claims';
import { StatusLogger } from '../../../status/status-logger';
import { onProcessEnd } from '../../../system/process-end';
import type { Archives } from './archives';
import { type Compression, COMPRESSIONS } from './compression';
import type { FilePattern, PatternMatch } from './file-pattern';
import { identityOf, removeFile } from './folder';
import { changing } from '../../file/listing';
import { runAtOnce, type Steps } from '../../file/steps';

/** From this size on, an archive is on the disk before its source is removed. For less, the wait is not worth it. */
const SYNC_FROM = 256 * 1024;

function checksumOf(path: string, compression: Compression): Buffer {
  const descriptor = fs.openSync(path, 'r');
  try {
    const { position, length } = compression.checksum(fs.fstatSync(descriptor).size);
    const bytes = Buffer.alloc(length);
    fs.readSync(descriptor, bytes, 0, length, position);
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Compresses archives. A plain file with an archive's name is all the record there is of work to do, so nothing is
 * forgotten in a crash. Rollovers go on meanwhile and may rename or remove that file, so it is known by its inode.
 */
export class Packer {
  readonly #archives: Archives;
  readonly #claims: Claims;
  readonly #temporaryPattern: FilePattern | undefined;
  readonly #compression: Compression | undefined;
  /** The plain files whose compressed name is another file's. */
  readonly #blocked = new Set<string | undefined>();

  constructor(archives: Archives, claims: Claims, temporaryPattern: FilePattern | undefined) {
    this.#archives = archives;
    this.#claims = claims;
    this.#temporaryPattern = temporaryPattern;
    this.#compression = COMPRESSIONS.get(archives.pattern.extension.toLowerCase());
  }

  /** The archives that are still to be compressed. */
  *pending(): Steps<PatternMatch[]> {
    if (!this.#compression) return [];
    const isBlocked = (path: string): boolean => this.#blocked.size > 0 && this.#blocked.has(identityOf(path));
    return (yield* this.#archives.list()).filter(({ path, isCompressed }) => !isCompressed && !isBlocked(path));
  }

  /** The temporary files. To the holder of the `pack` claim, they are what a killed process left. */
  leftovers(pending: readonly PatternMatch[]): string[] {
    if (!this.#compression) return [];
    const folders = new Set([this.#archives.pattern.folder, ...pending.map(({ path }) => dirname(path))]);
    return [...folders].map((folder) => this.#temporaryIn(folder)).filter((path) => fs.existsSync(path));
  }

  /** The caller holds the `pack` claim. A file that a writer still has open is left for later. */
  async pack(archive: PatternMatch): Promise<void> {
    let source: number;
    try {
      source = fs.openSync(archive.path, 'r');
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      throw error;
    }
    const beside = this.#temporaryIn(dirname(archive.path));
    let temporary = beside;
    const cleanUp = (): void => [temporary, beside].forEach(removeQuietly);
    const leaveProcessEnd = onProcessEnd({ exit: cleanUp });
    try {
      if (this.#isWrittenTo(source)) return;
      const stats = fs.fstatSync(source);
      temporary = this.#chosenTemporary(stats.mtimeMs, archive.index) ?? beside;
      let identity = await this.#compress(source, stats, basename(archive.path), temporary);
      if (fs.statSync(temporary).dev !== stats.dev) {
        await fs.promises.copyFile(temporary, beside);
        identity = identityOf(beside);
      }
      const packed = identityOf(beside) === identity ? beside : temporary;
      this.#claims.locked(() => {
        const isIntact = identityOf(packed) === identity && fs.fstatSync(source).size === stats.size;
        if (!isIntact || this.#isWrittenTo(source)) return;
        fs.utimesSync(packed, stats.atimeMs / 1000, stats.mtimeMs / 1000);
        this.#replace(source, archive.path, packed);
      });
    } finally {
      leaveProcessEnd();
      cleanUp();
      fs.closeSync(source);
    }
  }

  #temporaryIn(folder: string): string {
    return join(folder, `${this.#claims.prefix}packing.tmp`);
  }

  /** A name that is also an archive's, or a live file's, is not used. */
  #chosenTemporary(time: number, index: number): string | undefined {
    const path = this.#temporaryPattern?.format(time, this.#temporaryPattern.hasIndex ? index : 0);
    if (path === undefined || !fs.existsSync(path)) return path;
    return this.#archives.isOwn(path) ? undefined : path;
  }

  #isWrittenTo(source: number): boolean {
    return this.#claims.holders(writing(fs.fstatSync(source).ino)).length > 0;
  }

  /** Returns the identity of the file that it made. */
  async #compress(source: number, stats: fs.Stats, name: string, path: string): Promise<string | undefined> {
    makeFolder(dirname(path));
    removeFile(path);
    const target = changing([path], () => fs.openSync(path, 'wx', stats.mode));
    try {
      // The umask has narrowed it.
      if (fs.fstatSync(target).mode !== stats.mode) fs.fchmodSync(target, stats.mode);
      const level = this.#archives.settings.compressionLevel;
      await this.#compression!.compress({ source, target, size: stats.size, name, modified: stats.mtime, level });
      if (stats.size >= SYNC_FROM) await promisify(fs.fdatasync)(target);
      return identityOf(target);
    } finally {
      fs.closeSync(target);
    }
  }

  #replace(source: number, lastSeenAt: string, packed: string): void {
    const isSource = (path: string): boolean => identityOf(path) === identityOf(source);
    const plain = isSource(lastSeenAt)
      ? lastSeenAt
      : runAtOnce(this.pending()).find(({ path }) => isSource(path))?.path;
    if (plain === undefined) return;
    const target = plain + this.#archives.pattern.extension;
    // If it exists, a process was killed between these two steps.
    if (!fs.existsSync(target)) changing([packed, target], () => fs.renameSync(packed, target));
    else if (!checksumOf(target, this.#compression!).equals(checksumOf(packed, this.#compression!))) {
      this.#blocked.add(identityOf(source));
      return StatusLogger.warn(`${plain} is not compressed, because ${target} exists with other content`);
    }
    removeFile(plain);
  }
}
