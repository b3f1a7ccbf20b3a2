import { globSync } from 'glob';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { commandIn, INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { scratchFolder, writeFiles } from '../support/scratch';
import { build, commandOf, shell } from './recipes';
import { busyProgram, configuration, expectConfigured, expectNothingLost, server } from './server';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('bun', ['@logwright/toml']);
  writeFiles(cwd, { ...server, ...configuration, ...busyProgram });
  // Bun's install script would make this link.
  const [binary] = globSync('node_modules/@oven/*/bin/bun', { cwd, absolute: true }).sort();
  rmSync(commandIn(cwd, 'bun'));
  symlinkSync(binary!, commandIn(cwd, 'bun'));
}, INSTALL_TIMEOUT);

test('Bun follows a configuration file', async () => {
  expectConfigured(cwd, await shell(cwd, commandOf('Bun', 'bun server.js')));
});

test('Bun keeps ThreadContext and call sites, and loses no line at a rollover or at exit', async () => {
  expectNothingLost(cwd, await shell(cwd, 'bun busy.js'));
});

test('a compiled executable needs only the configuration file', async () => {
  await build(cwd, commandOf('Bun', '--compile'));
  const elsewhere = scratchFolder(configuration);
  renameSync(join(cwd, 'shop'), join(elsewhere, 'shop'));
  expectConfigured(elsewhere, await shell(elsewhere, './shop'));
});
