import { readdirSync } from 'node:fs';
import { outcomeOf, start, waitUntil } from '../support/child';
import { commandIn, INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { linesOf, readText, scratchFolder } from '../support/scratch';

let cwd: string;
let home: string;

function pm2(...args: string[]) {
  // The first keeps a new home from checking for updates, the second the daemon, and the third starts no agent.
  const offline = { PM2_DISCRETE_MODE: 'true', PM2_DISABLE_VERSION_CHECK: 'true', PM2_NO_INTERACTION: 'true' };
  return outcomeOf(start(commandIn(cwd, 'pm2'), args, { cwd, env: { ...offline, HOME: home, PM2_HOME: home } }));
}

beforeAll(async () => {
  cwd = await installFixture('pm2');
  home = scratchFolder();
}, INSTALL_TIMEOUT);

/** Each instance has files of its own, named after pm2's id for it. */
const linesIn = (name: string) =>
  readdirSync(cwd)
    .filter((file) => file.startsWith(name))
    .flatMap((file) => linesOf(readText(cwd, file)));

test("in cluster mode every line reaches the application's logs, and none the daemon's", async () => {
  try {
    expect(await pm2('start', 'ecosystem.config.js')).toMatchObject({ status: 0 });
    await waitUntil(() => linesIn('out').filter((line) => line.startsWith('thread')).length === 2);
    expect(await pm2('stop', 'shop')).toMatchObject({ status: 0 });
  } finally {
    await pm2('kill');
  }
  for (const instance of ['0', '1']) {
    const ofInstance = (line: string) => line.split(' ')[1] === instance;
    expect(linesIn('out').filter(ofInstance)).toEqual([
      ...['console', 'started', 'trouble', 'thread'].map((word) => `${word} ${instance}`),
      ...Array.from({ length: 2000 }, (_, line) => `line ${instance} ${line}`),
    ]);
    expect(linesIn('error').filter(ofInstance)).toEqual([`trouble ${instance}`]);
  }
  expect(readText(home, 'pm2.log')).not.toMatch(/(started|trouble|thread|line) \d|logwright (WARN|ERROR)/);
  expect(readText(home, 'pm2.log').match(/exited with code \[0\]/g)).toHaveLength(2);
});
