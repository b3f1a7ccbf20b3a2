import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runNode } from '../support/child';
import { commandIn, INSTALL_TIMEOUT, installerEnv, installFixture, pack } from '../support/fixture';
import { scratchFolder } from '../support/scratch';
import { build, filesOf } from './recipes';
import { configuration, expectConfigured } from './server';

const logsStarted = (from: string) => `require('${from}').getLogger('shop').info('started');`;

let workspace: string;
beforeAll(async () => {
  const pnpm = commandIn(await installFixture('pnpm'), 'pnpm');
  const tarballs = Object.entries(await pack('logwright', '@logwright/toml')).map(([name, file]) => [
    name,
    `file:${file}`,
  ]);
  const packed = Object.fromEntries(tarballs);
  const shared = JSON.parse(filesOf('pnpm')['packages/logger/package.json']!);
  workspace = scratchFolder({
    'package.json': '{ "private": true }',
    'pnpm-workspace.yaml': JSON.stringify({
      packages: ['apps/*', 'packages/*'],
      hoist: false,
      autoInstallPeers: false,
    }),
    'packages/logger/package.json': JSON.stringify({ ...shared, dependencies: { ...shared.dependencies, ...packed } }),
    'packages/logger/index.js': "module.exports = require('logwright');",
    'apps/direct/package.json': JSON.stringify({ name: 'direct', dependencies: packed }),
    'apps/direct/main.js': logsStarted('logwright'),
    'apps/direct/logwright.toml': configuration['logwright.toml'],
    'apps/indirect/package.json': JSON.stringify({ name: 'indirect', dependencies: { [shared.name]: 'workspace:*' } }),
    'apps/indirect/main.js': logsStarted(shared.name),
    'apps/indirect/logwright.toml': configuration['logwright.toml'],
  });
  // With this machine's settings for the registry.
  const settings = { ...installerEnv, npm_config_update_notifier: 'false' };
  await build(
    workspace,
    `${pnpm} install --no-frozen-lockfile --ignore-scripts --store-dir .store --cache-dir .cache`,
    settings,
  );
}, INSTALL_TIMEOUT);

test('a plugin package that the application depends on is found', async () => {
  const cwd = join(workspace, 'apps/direct');
  expectConfigured(cwd, await runNode(['main.js'], { cwd }));
});

test("a plugin package that a monorepo's shared logger passes on is found, out of the application's reach", async () => {
  const cwd = join(workspace, 'apps/indirect');
  expect([cwd, workspace].filter((folder) => existsSync(join(folder, 'node_modules/@logwright/toml')))).toEqual([]);
  expectConfigured(cwd, await runNode(['main.js'], { cwd }));
});
