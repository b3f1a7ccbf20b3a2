import { readFileSync, realpathSync, existsSync } from 'node:fs';
import path = require('node:path');
import { SystemProperties } from '../system/system-properties';

type Dependencies = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name?: string;
  readonly dependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly optionalDependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean }>>;
  readonly logwright?: { readonly plugins?: unknown; readonly provides?: unknown };
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

/** The working directory or, if that has been deleted, the entry script's. */
export function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    return path.dirname(process.argv[1] ?? process.execPath);
  }
}

/** Yields `folder` and then each folder above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let current = folder; ; current = path.dirname(current)) {
    yield current;
    if (path.dirname(current) === current) return;
  }
}

/** Returns undefined if the folder has no package.json, and throws if it has a broken one. */
export function readPackage(folder: string): Package | undefined {
  const file = path.join(folder, 'package.json');
  if (!existsSync(file)) return undefined;
  try {
    return { folder, manifest: { ...(JSON.parse(readFileSync(file, 'utf8').trim()) as Manifest) } };
  } catch (error) {
    throw new Error(`Cannot read ${file}: ${(error as Error).message}`, { cause: error });
  }
}

export function packageAround(start: string): Package | undefined {
  for (const folder of ancestorsOf(start)) {
    const found = readPackage(folder);
    // A package.json with nothing but "type" marks a build folder, not a package.
    if (found && Object.keys(found.manifest).some((key) => key !== 'type')) return found;
  }
  return undefined;
}

function realPathOf(script: string): string {
  try {
    return realpathSync.native(script);
  } catch {
    // `node app` leaves out the extension, and the script of a compiled Bun program is on no disk.
    return script;
  }
}

function packageOfEntryScript(): Package | undefined {
  const script = process.argv[1];
  if (!script) return undefined;
  const found = packageAround(path.dirname(realPathOf(script)));
  // An installed entry script is a test runner or a process manager, unless it uses logwright itself.
  const isTool = found?.folder.split(path.sep).includes('node_modules') && !found.manifest.dependencies?.logwright;
  return isTool ? undefined : found;
}

/** The application's package: the one named by `applicationRoot`, the entry script's, or the working directory's. */
export function findApplication(): Package | undefined {
  const root = SystemProperties.get('logwright.applicationRoot');
  if (root) return packageAround(path.resolve(root));
  return packageOfEntryScript() ?? packageAround(workingFolder());
}
