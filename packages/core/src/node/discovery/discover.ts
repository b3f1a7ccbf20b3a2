import { existsSync, realpathSync } from 'node:fs';
import path = require('node:path');
import { StatusLogger } from '../../status/status-logger';
import { findApplication, type Package, readPackage, workingFolder } from '../application';
import { processWide } from '../../system/process-wide';
import { SystemProperties } from '../../system/system-properties';
import { findDependency, loadModule, requireFile, requireFrom } from './modules';
import { deferProvided } from './provides';

const GLOB_SYNTAX = /[*?[\]{}]/;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;

const visited = processWide('discovered', () => new Set<string>());

/** Runs `step` the first time that `key` is seen, and reports its failure, so that the other plugins still load. */
function once(key: string, step: () => void): void {
  if (visited.has(key)) return;
  visited.add(key);
  try {
    step();
  } catch (error) {
    StatusLogger.error(`Cannot load plugins from ${key}`, error);
  }
}

function filesMatching(pattern: string, folder: string): string[] {
  if (!GLOB_SYNTAX.test(pattern)) return [path.resolve(folder, pattern)];
  const { globSync } = require('glob') as typeof import('glob');
  const files = globSync(pattern, {
    cwd: folder,
    absolute: true,
    nodir: true,
    ignore: ['**/node_modules/**', '**/*.{map,d.ts}'],
  });
  if (files.length === 0) StatusLogger.warn(`No plugin file matches ${pattern} in ${folder}; is the package built?`);
  return files.sort();
}

function loadFiles(pattern: string, folder: string): void {
  for (const file of filesMatching(pattern, folder)) once(file, () => void requireFile(file));
}

function dependenciesOf({ manifest }: Package): string[] {
  const { dependencies, optionalDependencies, peerDependencies, devDependencies } = manifest;
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies, ...devDependencies });
}

/** Whether an item of "plugins" means another package. A file of the same name comes first. */
function isPassedOn(item: string, owner: Package): boolean {
  if (!PACKAGE_NAME.test(item) || !(item.startsWith('@') || dependenciesOf(owner).includes(item))) return false;
  return !['', '.js'].some((extension) => existsSync(path.join(owner.folder, item + extension)));
}

/** `owner.folder` must be the real one: under pnpm, a package's dependencies lie beside that. */
function takePassedOn(name: string, owner: Package): void {
  const { optionalDependencies, peerDependenciesMeta } = owner.manifest;
  const dependency = findDependency(name, owner.folder);
  if (dependency?.manifest.logwright) takeDeclared(dependency);
  else if (dependency) requireFile(requireFrom(owner.folder).resolve(name));
  else if (!optionalDependencies?.[name] && !peerDependenciesMeta?.[name]?.optional)
    throw new Error('it is not installed');
}

/** Follows the "logwright" key of a package.json: loads the files that it lists, or with "provides" defers them. */
function takeDeclared({ folder: link, manifest }: Package): void {
  const { plugins, provides } = manifest.logwright ?? {};
  if (plugins === undefined && provides === undefined) return;
  const items: unknown[] = [plugins].flat();
  if (!items.every((item) => typeof item === 'string'))
    throw new Error('"logwright.plugins" in its package.json must list paths');
  const folder = realpathSync.native(link);
  const owner = { folder, manifest };
  once(`the package at ${folder}`, () => {
    const packages = items.filter((item) => isPassedOn(item, owner));
    for (const name of packages) once(`${name}, which ${folder} passes on`, () => takePassedOn(name, owner));
    const load = (): void => {
      for (const item of items.filter((each) => !packages.includes(each)))
        once(`${item} in ${folder}`, () => loadFiles(item, folder));
    };
    if (provides === undefined) return load();
    try {
      deferProvided(provides, manifest.name ?? folder, load);
    } catch (error) {
      StatusLogger.warn(`"logwright.provides" in ${path.join(folder, 'package.json')} is ignored`, error);
      load();
    }
  });
}

function takeApplication(application: Package): void {
  for (const name of dependenciesOf(application)) {
    once(`${name}, a dependency of ${application.folder}`, () => {
      const dependency = findDependency(name, application.folder);
      if (dependency) takeDeclared(dependency);
    });
  }
  takeDeclared(application);
}

function takeListed(specifier: string): void {
  if (GLOB_SYNTAX.test(specifier)) return loadFiles(specifier, workingFolder());
  const named =
    readPackage(path.resolve(specifier)) ?? findDependency(specifier, findApplication()?.folder ?? workingFolder());
  if (named?.manifest.logwright) takeDeclared(named);
  else loadModule(specifier);
}

/**
 * Finds the plugins that the application and its direct dependencies declare in package.json, and those in the
 * `plugins` property. Each is taken once, however often this is called.
 */
export function discoverPlugins(): void {
  once(`the application at ${SystemProperties.get('logwright.applicationRoot') ?? workingFolder()}`, () => {
    const application = findApplication();
    if (application) takeApplication(application);
  });
  // A comma inside braces belongs to a glob.
  for (const entry of SystemProperties.get('logwright.plugins')?.split(/,(?![^{]*\})/) ?? []) {
    const specifier = entry.trim();
    if (specifier) once(`"${specifier}"`, () => takeListed(specifier));
  }
}
