// Reading a folder of 10,000 files takes several milliseconds, and every route and rollover needs a few of its names.
// So the listing of a large folder is kept, for as long as the folder's times show no change but this thread's own.
// Another's change in the same tick of the file system's clock can be missed, so writers of a shared log ask `afresh`.
import fs = require('node:fs');
import { basename, dirname } from 'node:path';
import { processWide } from '../../system/process-wide';
import { sortInSteps, type Steps } from './steps';

/** A name in a folder. */
export interface Entry {
  readonly name: string;
  isFile(): boolean;
}

interface Listing {
  /** Sorted by name. */
  readonly entries: Entry[];
  /** The uptime at which its last reading began. */
  readAt: number;
  stamp: string | undefined;
  ownChanges: number;
}

/** A folder with fewer entries is read every time. */
const LARGE = 256;
const MAX_LISTINGS = 32;
/** In seconds: the age from which `refreshListing` reads a folder that seems unchanged. */
const REFRESH_AGE = 1;

/** By device and inode, the least recently read first. */
const listings = processWide('folderListings', () => new Map<string, Listing>());

function examine(folder: string): { id: string; stamp: string } | undefined {
  try {
    const { dev, ino, mtimeNs, ctimeNs } = fs.statSync(folder, { bigint: true });
    return { id: `${dev}:${ino}`, stamp: `${mtimeNs}:${ctimeNs}` };
  } catch {
    return undefined;
  }
}

function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** The position of the first entry whose name is not before `name`. */
function positionOf(entries: readonly Entry[], name: string): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle]!.name < name) low = middle + 1;
    else high = middle;
  }
  return low;
}

const byName = (a: Entry, b: Entry): number => (a.name < b.name ? -1 : 1);

/** `entries` must be sorted. */
function remember(id: string, stamp: string, entries: Entry[]): void {
  listings.delete(id);
  if (entries.length < LARGE) return;
  listings.set(id, { entries, stamp, readAt: process.uptime(), ownChanges: 0 });
  if (listings.size > MAX_LISTINGS) listings.delete(listings.keys().next().value!);
}

/** The entries whose names begin with `prefix`. Nothing for a folder that is missing or may not be read. */
export function entriesIn(folder: string, prefix: string, afresh: boolean): Entry[] {
  const now = afresh ? undefined : examine(folder);
  const known = now && listings.get(now.id);
  if (known && known.stamp === now.stamp)
    return known.entries.slice(positionOf(known.entries, prefix), positionOf(known.entries, `${prefix}\uffff`));
  const entries = ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  if (now) remember(now.id, now.stamp, entries.sort(byName));
  return entries.filter(({ name }) => name.startsWith(prefix));
}

/** As `entriesIn`, for the names alone. */
export function namesIn(folder: string, prefix: string, afresh: boolean): string[] {
  if (!afresh) return entriesIn(folder, prefix, false).map(({ name }) => name);
  return ifReadable(() => fs.readdirSync(folder))?.filter((name) => name.startsWith(prefix)) ?? [];
}

/** All the entries, sorted by name and read anew. One that is renamed meanwhile may be missed, or seen under both names. */
export function* readInSteps(folder: string): Steps<Entry[]> {
  const reader = ifReadable(() => fs.opendirSync(folder, { bufferSize: LARGE }));
  const entries: Entry[] = [];
  try {
    for (let entry; (entry = reader?.readSync());) {
      entries.push(entry);
      yield;
    }
  } finally {
    reader?.closeSync();
  }
  return yield* sortInSteps(entries, byName);
}

/** Reads a large folder again, which also corrects a change that was missed. */
export function* refreshListing(folder: string): Steps {
  const before = listings.size > 0 ? examine(folder) : undefined;
  const known = before && listings.get(before.id);
  if (!known || (known.stamp === before.stamp && process.uptime() - known.readAt < REFRESH_AGE)) return;
  // So that the other logs in the folder do not each read it meanwhile.
  known.readAt = process.uptime();
  const { ownChanges } = known;
  const entries = yield* readInSteps(folder);
  const isCurrent = listings.get(before.id) === known && known.ownChanges === ownChanges;
  if (isCurrent) remember(before.id, before.stamp, entries);
}

function update(listing: Listing, path: string): void {
  const name = basename(path);
  const at = positionOf(listing.entries, name);
  const listed = listing.entries[at]?.name === name ? 1 : 0;
  listing.ownChanges++;
  try {
    const isFile = fs.lstatSync(path, { throwIfNoEntry: false, bigint: true })?.isFile();
    if (isFile === undefined) listing.entries.splice(at, listed);
    else listing.entries.splice(at, listed, { name, isFile: () => isFile });
    listing.stamp &&= examine(dirname(path))?.stamp;
  } catch {
    listing.stamp = undefined;
  }
}

/** Runs `change`, which may create or remove the files at `paths`, and keeps the listings of their folders true. */
export function changing<Result>(paths: readonly string[], change: () => Result): Result {
  if (listings.size === 0) return change();
  const affected = paths.map((path) => {
    const now = examine(dirname(path));
    const known = now && listings.get(now.id);
    if (known && known.stamp !== now.stamp) known.stamp = undefined;
    return known;
  });
  try {
    return change();
  } finally {
    affected.forEach((listing, at) => listing && update(listing, paths[at]!));
  }
}
