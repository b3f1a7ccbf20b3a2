import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterTest } from '../support/appender-under-test';
import { outcomeOf, start, waitUntil } from '../support/child';
import { INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { linesOf, scratchFolder, writeFiles } from '../support/scratch';
import { vacantPort } from '../support/servers';
import { consoleOf } from './browser';
import { build, filesOf, quietTools } from './recipes';

let project: string;
let deployed: string;
let buildOutput: string;

// One build serves every test. Its output is moved away from the project, as a container image would have it.
beforeAll(async () => {
  project = await installFixture('next', ['@logwright/toml']);
  writeFiles(project, filesOf('Next.js'));
  buildOutput = await build(project, 'next build');
  deployed = join(scratchFolder(), 'app');
  renameSync(join(project, '.next/standalone'), deployed);
  cpSync(join(project, '.next/static'), join(deployed, '.next/static'), { recursive: true });
}, INSTALL_TIMEOUT);

async function serve() {
  const port = await vacantPort();
  const env = { ...quietTools, HOSTNAME: '127.0.0.1', PORT: String(port) };
  const server = start(process.execPath, ['server.js'], { cwd: deployed, env, timeout: 170_000 });
  const outcome = outcomeOf(server);
  let stdout = '';
  server.stdout.on('data', (text) => (stdout += text));
  afterTest(() => server.kill('SIGKILL'));
  const printed = (text: string) => waitUntil(() => stdout.includes(text), 60_000);
  await printed('Ready');
  const stop = () => (server.kill(), outcome);
  return { url: `http://127.0.0.1:${port}`, printed, stop };
}

const eventsOf = (text: string) => linesOf(text).flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));

test('the build has nothing to say about logwright', () => {
  expect(buildOutput).not.toMatch(/node_modules\/@?logwright|logwright (WARN|ERROR)/);
});

test('a server component follows the configuration file, and edge middleware logs the same request', async () => {
  const { url, printed, stop } = await serve();
  expect((await fetch(url)).status).toBe(200);
  await printed('page rendered');
  const { stdout, stderr } = await stop();
  expect(linesOf(stdout)).toContain('configured INFO shop page rendered');
  expect(eventsOf(stdout)).toMatchObject([{ level: 'INFO', logger: 'shop', msg: 'request', path: '/' }]);
  expect(stderr).toBe('');
});

test('a client component gives its objects to the console of the browser', async () => {
  const { url } = await serve();
  const calls = await consoleOf(project, url, 'paid', 'button');
  expect(calls).toEqual([{ method: 'info', args: expect.arrayContaining([{ order: { id: 7 } }]) }]);
});

test('requests that overlap in the edge runtime each keep their own ThreadContext', async () => {
  const { url, printed, stop } = await serve();
  await Promise.all(['a', 'b'].map((id) => fetch(`${url}/overlap?id=${id}`)));
  await Promise.all([printed('resumed a'), printed('resumed b')]);
  const events = eventsOf((await stop()).stdout);
  for (const id of ['a', 'b']) {
    expect(events).toContainEqual(expect.objectContaining({ msg: `resumed ${id}`, id, user: id }));
  }
});

test('a standalone server that was built without the configuration file says so, once', async () => {
  rmSync(join(deployed, 'logwright.toml'));
  afterTest(() => cpSync(join(project, 'logwright.toml'), join(deployed, 'logwright.toml')));
  const { url, printed, stop } = await serve();
  await fetch(url);
  await printed('page rendered');
  expect(linesOf((await stop()).stderr)).toEqual([expect.stringMatching(/WARN.*outputFileTracingIncludes/)]);
});
