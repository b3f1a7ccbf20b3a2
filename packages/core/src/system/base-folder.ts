import { resolvePath, workingFolder } from '#platform';
import { processWide } from './process-wide';

const base = processWide('baseFolder', () => ({ folder: undefined as string | undefined }));

/** Where a relative path starts: the folder of the configuration that is being built, or else the working directory. */
export function baseFolder(): string {
  return base.folder ?? workingFolder();
}

/** Makes `folder` the base for the synchronous part of `work`, so that `process.chdir` moves no log at a reload. */
export function withBaseFolder<Result>(folder: string, work: () => Result): Result {
  const outer = base.folder;
  base.folder = folder;
  try {
    return work();
  } finally {
    base.folder = outer;
  }
}

/** The absolute path for a configured one, in which `~/` is the home folder. Call it in a constructor. */
export function resolveFromBase(path: string): string {
  return resolvePath(path, baseFolder());
}
