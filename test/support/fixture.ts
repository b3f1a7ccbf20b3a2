import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { repository, scratchFolder } from './scratch';

/** How long a `beforeAll` that installs a fixture may take with an empty npm cache. */
export const INSTALL_TIMEOUT = 600_000;

// The variables that `npm run` sets would point an install back at the repository.
export const installerEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/.test(name)),
) as Record<string, string>;

async function npm(cwd: string, ...args: string[]) {
  const quiet = ['--prefer-offline', '--no-audit', '--no-fund', '--no-update-notifier', '--loglevel=error'];
  return (await promisify(execFile)('npm', [...args, ...quiet], { cwd, env: installerEnv })).stdout;
}

/** Packs built packages of this checkout, such as `logwright` and `@logwright/toml`. Gives each one's tarball by name. */
export async function pack(...packages: string[]): Promise<Record<string, string>> {
  const destination = scratchFolder();
  const workspaces = packages.map((name) => `--workspace=${name}`);
  const json = await npm(
    repository,
    'pack',
    ...workspaces,
    '--json',
    '--ignore-scripts',
    `--pack-destination=${destination}`,
  );
  return Object.fromEntries(JSON.parse(json).map(({ name, filename }) => [name, join(destination, filename)]));
}

/**
 * Copies `test/fixtures/NAME` to a scratch folder, installs what its lock file names, and adds the packed `logwright`
 * and `packages` as dependencies. Gives the folder. No install script runs.
 */
export async function installFixture(name: string, packages: string[] = []) {
  const folder = scratchFolder();
  cpSync(join(repository, 'test/fixtures', name), folder, {
    recursive: true,
    filter: (source) => basename(source) !== 'node_modules',
  });
  const tarballs = await pack('logwright', ...packages);
  await npm(folder, 'install', '--ignore-scripts', ...Object.values(tarballs));
  return folder;
}

/** The path of a command that is installed in `folder`. */
export const commandIn = (folder: string, name: string) => join(folder, 'node_modules/.bin', name);
