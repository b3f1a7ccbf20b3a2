import { INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { linesOf, writeFiles } from '../support/scratch';
import { build, filesOf, shell } from './recipes';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('workerd');
  writeFiles(cwd, filesOf('Cloudflare Workers'));
}, INSTALL_TIMEOUT);

const PLAIN = {};
const NODE_COMPAT = { compatibility_flags: ['nodejs_compat'] };
// At this date workerd has no node:fs, and wrangler puts stand-ins in the bundle.
const OLDER_NODE_COMPAT = { ...NODE_COMPAT, compatibility_date: '2025-01-01' };

/** Bundles `main` as a deployment would, and has workerd answer `paths`, all at once. */
async function request(main: string, settings: object, ...paths: string[]) {
  const wrangler = { name: 'shop', main, compatibility_date: '2026-04-01', ...settings };
  writeFiles(cwd, { 'wrangler.json': JSON.stringify(wrangler) });
  expect(await build(cwd, 'wrangler deploy --dry-run --outdir out')).not.toMatch(/warning/i);
  const { status, stdout, stderr } = await shell(cwd, `node request.js wrangler.json ${paths.join(' ')}`);
  if (status !== 0) throw new Error(`workerd ended with ${status}\n${stdout}${stderr}`);
  // workerd marks the lines that were written to a descriptor.
  const lines = linesOf(stdout).map((line) => line.replace(/^stdout: /, ''));
  const events = lines.flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
  const responses = lines.flatMap((line) => /^response (.*)/s.exec(line)?.[1] ?? []);
  const summary = events
    .map(({ msg, path, user }) => `${msg}: ${[path, user].filter(Boolean).join(' ')}`.trim())
    .sort();
  return { lines, events, summary, responses, stderr };
}

describe('without nodejs_compat', () => {
  test('a Worker logs JSON lines, with ThreadContext until the first await', async () => {
    const { summary, responses, stderr } = await request('worker.js', PLAIN, '/a', '/b');
    expect(summary).toEqual(['answered:', 'answered:', 'received: /a', 'received: /b']);
    expect([responses, stderr]).toEqual([['ok', 'ok'], '']);
  });

  test('a value that is put after an await reaches no request, and that is reported once', async () => {
    const { summary, stderr } = await request('late-put.js', PLAIN, '/a', '/b');
    expect(summary).toEqual(['outside /a:', 'outside /b:', 'resumed /a:', 'resumed /b:']);
    expect(linesOf(stderr)).toEqual([expect.stringMatching(/WARN.*ThreadContext/)]);
  });
});

describe('with nodejs_compat', () => {
  test.each([
    ['a recent date', NODE_COMPAT],
    ['an older date', OLDER_NODE_COMPAT],
  ])('at %s, requests that overlap each keep their own ThreadContext', async (_name, settings) => {
    const { summary, stderr } = await request('worker.js', settings, '/a', '/b');
    expect([summary, stderr]).toEqual([['answered: /a', 'answered: /b', 'received: /a', 'received: /b'], '']);
  });

  test('a value that is put after an await stays in its request', async () => {
    const { summary } = await request('late-put.js', NODE_COMPAT, '/a', '/b');
    expect(summary).toEqual(['outside /a:', 'outside /b:', 'resumed /a: /a /a', 'resumed /b: /b /b']);
  });

  test('variables, configuration files and log files work', async () => {
    const settings = { ...NODE_COMPAT, vars: { LOGWRIGHT_LEVEL: 'debug' } };
    const { lines, events, responses, stderr } = await request('node-features.js', settings, '/');
    expect(events).toMatchObject([{ level: 'DEBUG', msg: 'at the level of the variable' }]);
    expect(lines).toEqual(expect.arrayContaining(['configured INFO from XML', 'configured INFO from code']));
    expect(JSON.parse(responses[0]!)).toEqual({ flushed: true, app: 'from XML;from code;', more: 'from code;' });
    expect(stderr).toBe('');
  });
});
