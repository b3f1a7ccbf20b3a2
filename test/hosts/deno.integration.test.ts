import { INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { writeFiles } from '../support/scratch';
import { commandOf, shell } from './recipes';
import { busyProgram, configuration, expectConfigured, expectNothingLost, server } from './server';

const command = commandOf('Deno', 'deno run');

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('deno', ['@logwright/toml']);
  writeFiles(cwd, { ...server, ...configuration, ...busyProgram });
}, INSTALL_TIMEOUT);

test('Deno follows a configuration file with the permissions of the recipe', async () => {
  expectConfigured(cwd, await shell(cwd, command));
});

test('Deno keeps ThreadContext and call sites, and loses no line at a rollover or at exit', async () => {
  expectNothingLost(cwd, await shell(cwd, command.replace('server.js', 'busy.js')));
});
