import { OptionError, SystemProperties } from 'logwright';
import { isObject } from '../values';

const { realpathSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { dirname, join, resolve } = process.getBuiltinModule('node:path');
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule('node:url');

/** A transport's default export. */
export type Builder = (options: object) => unknown;

function entryFolder(): string | undefined {
  try {
    return dirname(realpathSync(process.argv[1]!));
  } catch {
    return undefined;
  }
}

/** The file that `target` means to the application: a package that it has installed, or a path. */
export function resolveTarget(target: string): string {
  const request = target.startsWith('file:') ? fileURLToPath(target) : target;
  const own = request.startsWith('.') ? [process.cwd(), entryFolder()] : [entryFolder(), process.cwd()];
  const folders = [...new Set([SystemProperties.get('logwright.applicationRoot'), ...own])].filter(Boolean) as string[];
  for (const folder of folders) {
    try {
      return createRequire(join(resolve(folder), 'package.json')).resolve(request);
    } catch {
      // The next folder may have it.
    }
  }
  throw new OptionError(
    'target',
    `names "${target}", which is no installed package or file in ${folders.join(' or ')}`,
  );
}

/** Loads the function that a transport's module exports. */
export async function loadBuilder(file: string): Promise<Builder> {
  let exported: unknown;
  try {
    exported = createRequire(file)(file);
  } catch (error) {
    const isModule = /^ERR_REQUIRE_/.test(String((error as NodeJS.ErrnoException).code)) || /\.m[jt]s$/.test(file);
    if (!isModule) throw error;
    exported = await import(pathToFileURL(file).href);
  }
  // A compiled module may have its default export inside another.
  for (let depth = 0; depth < 2 && isObject(exported); depth++) exported = exported.default;
  if (typeof exported !== 'function') throw new TypeError(`${file} is no pino transport: it exports no function`);
  return exported as Builder;
}
