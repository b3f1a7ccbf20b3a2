import { existsSync } from 'node:fs';
import path = require('node:path');
import { ancestorsOf, findApplication, type Package, readPackage, workingFolder } from '../application';
import { messageOf } from '../../values/kinds';

const ESM_REFUSED = /top-level await|ERR_REQUIRE_|import statement outside|Unexpected token 'export'|Must use import/i;

/** A `require` that resolves as a file in `folder` does. */
export function requireFrom(folder: string): NodeJS.Require {
  // Required here, because most programs never need it.
  const { createRequire } = require('node:module') as typeof import('node:module');
  return createRequire(path.join(folder, 'package.json'));
}

/** Loads the module at an absolute path. */
export function requireFile(file: string): unknown {
  try {
    return requireFrom(path.dirname(file))(file);
  } catch (error) {
    const message = messageOf(error).split('\n')[0]!;
    if (!ESM_REFUSED.test(`${(error as NodeJS.ErrnoException | undefined)?.code} ${message}`)) throw error;
    const advice = 'An ES module cannot be loaded this way if it has top-level await, or under Jest';
    throw new Error(`${message} ${advice}: import it before the first logging call.`, { cause: error });
  }
}

/** Loads a path or a package name as the application would, from the folder `from` or its own root. */
export function loadModule(specifier: string, from = workingFolder()): unknown {
  for (const folder of [from, findApplication()?.folder ?? from]) {
    for (const request of [path.resolve(folder, specifier), specifier]) {
      let file: string;
      try {
        file = requireFrom(folder).resolve(request);
      } catch {
        continue;
      }
      return requireFile(file);
    }
  }
  throw new Error(`there is no file or installed package named "${specifier}"`);
}

/** The package that `name` means to code in the folder `from`, if it is installed. */
export function findDependency(name: string, from: string): Package | undefined {
  // Looked up by folder, because a package's "exports" may hide its package.json.
  for (const ancestor of ancestorsOf(from)) {
    const folder = path.join(ancestor, 'node_modules', name);
    if (existsSync(folder)) return readPackage(folder);
  }
  if (!process.versions.pnp) return undefined;
  const yarn = requireFrom(from)('pnpapi') as { resolveToUnqualified(name: string, issuer: string): string | null };
  const folder = yarn.resolveToUnqualified(name, from + path.sep);
  return folder === null ? undefined : readPackage(folder);
}
