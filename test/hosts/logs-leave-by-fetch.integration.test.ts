import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { httpReceiver } from '../../plugins/network/test/support/receivers';
import { loki } from '../../plugins/network/test/support/stores';
import { outcomeOf, start, waitUntil } from '../support/child';
import { INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { linesOf, readText, repository, writeFiles } from '../support/scratch';
import { consoleOf } from './browser';
import { build } from './recipes';

const PACKAGES = ['@logwright/network', '@logwright/opentelemetry'];

describe('a Worker', () => {
  let cwd: string;
  beforeAll(async () => {
    cwd = await installFixture('workerd', PACKAGES);
    const [, recipe] = /```js\n\/\/ worker\.js\n([^]*?)```/.exec(readText(repository, 'docs/http.md'))!;
    writeFiles(cwd, { 'worker.js': `import '@logwright/opentelemetry';\n${recipe}` });
  }, INSTALL_TIMEOUT);

  /** Has `main` answer five requests, of which the last four overlap, and gives what it printed. */
  async function serve(main: string, compatibility_flags: string[], server: Awaited<ReturnType<typeof loki>>) {
    const vars = { LOKI_URL: server.url };
    const settings = { name: 'shop', main, compatibility_date: '2026-04-01', compatibility_flags, vars };
    writeFiles(cwd, { 'wrangler.json': JSON.stringify(settings) });
    expect(await build(cwd, 'wrangler deploy --dry-run --outdir out')).not.toMatch(/warning/i);
    const paths = ['/a', '/b', '/c', '/d', '/e'];
    const worker = start(process.execPath, ['send-logs.js', 'wrangler.json', ...paths], { cwd });
    const ended = outcomeOf(worker);
    // The comparison below says more than a timeout would.
    await waitUntil(() => server.entries().length === paths.length, 30_000).catch(() => {});
    worker.stdin.end();
    const { stdout, stderr } = await ended;
    const arrived = server.entries().map(({ line }) => JSON.parse(line).path);
    expect([arrived.sort(), server.violations]).toEqual([paths, []]);
    return linesOf(stdout + stderr).filter((line) => line !== 'ok');
  }

  describe.each([
    ['without flags', []],
    ['with nodejs_compat', ['nodejs_compat']],
  ])('%s', (_, flags) => {
    test("delivers every request's events after it has responded, through a retry", async () => {
      const server = await loki({ fault: (at) => (at === 1 ? 503 : undefined) });
      expect(await serve('worker.js', flags, server)).toEqual([expect.stringContaining('answered 503')]);
    });

    test('carries on from a request that ended while it was sending', async () => {
      const recipe = readText(cwd, 'worker.js');
      const forgetful = recipe.replace(
        /context\.waitUntil\(.*/,
        `if (request.url.endsWith('/a')) LogManager.flush(); else $&`,
      );
      writeFiles(cwd, { 'forgetful.js': forgetful });
      // workerd may add a warning of its own about the promise that nobody waited for.
      expect(await serve('forgetful.js', flags, await loki())).toContainEqual(expect.stringContaining('to waitUntil'));
    });
  });

  test('aborts a send that another request has given up, within the request that began it', async () => {
    const source = `import { AppenderRef, BatchingAppender, createLogEvent, Level } from 'logwright';
      let ref, aborted;
      class Stalled extends BatchingAppender {
        send(_, signal) { return (aborted = new Promise((resolve) => signal.addEventListener('abort', resolve))); }
        close() { console.log('closed'); }
      }
      export default {
        async fetch(request, env, context) {
          if (ref) await ref.release();
          else {
            (ref = new AppenderRef({ ref: new Stalled({ name: 'Out', shutdownTimeout: 50 }) })).retain();
            ref.deliver(createLogEvent({ level: Level.INFO }));
            await ref.flush();
            context.waitUntil(aborted.then(() => console.log('aborted')));
          }
          return new Response('ok');
        },
      };`;
    const settings = { name: 'shop', main: 'stalled.js', compatibility_date: '2026-04-01', vars: {} };
    writeFiles(cwd, { 'stalled.js': source, 'wrangler.json': JSON.stringify(settings) });
    await build(cwd, 'wrangler deploy --dry-run --outdir out');
    const worker = start(process.execPath, ['send-logs.js', 'wrangler.json', '/a', '/b'], { cwd });
    const ended = outcomeOf(worker);
    let printed = '';
    worker.stdout.on('data', (text) => (printed += text));
    await waitUntil(() => printed.includes('aborted'), 30_000).catch(() => {});
    worker.stdin.end();
    const { stdout, stderr } = await ended;
    expect(linesOf(stdout).sort()).toEqual(['aborted', 'closed', 'ok', 'ok']);
    expect(linesOf(stderr)).toEqual([expect.stringContaining('dropped 1 event')]);
  });
});

describe('a page', () => {
  let cwd: string;
  beforeAll(async () => {
    cwd = await installFixture('bundlers', PACKAGES);
  }, INSTALL_TIMEOUT);

  test.each([
    ['esbuild', 'esbuild send-logs.js --bundle --minify --format=esm --outfile=sending/main.js'],
    ['Vite', 'vite build --config send-logs.vite.js'],
    ['webpack', 'webpack ./send-logs.js --mode production --target web --no-performance -o sending'],
  ])('built by %s sends by Http, Loki and Otlp, also as it closes', async (_, command) => {
    expect(await build(cwd, `rm -rf sending && ${command}`)).not.toMatch(/warning|externalized/i);
    const pages = {
      '/': readText(cwd, 'index.html'),
      '/main.js': readText(join(cwd, 'sending'), 'main.js'),
      '/elsewhere': '<script>fetch("/all-in").then(() => console.log("left"))</script>',
    };
    const posts = () => server.requests.filter(({ method }) => method === 'POST');
    const server = await httpReceiver({
      async answer(response, at) {
        const { url } = server.requests[at];
        if (url === '/all-in') await waitUntil(() => posts().length === 8, 10_000).catch(() => {});
        response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'text/html').end(pages[url]);
      },
    });
    const calls = await consoleOf(cwd, server.url, 'left');
    expect(calls.flatMap(({ args }) => args)).toEqual([
      expect.stringMatching(/Socket.*needs Node\.js/s),
      'flushed true',
      'left',
    ]);
    const sent = posts().map(({ url, headers, bytes }) => {
      const text = String(headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes);
      return `${url} ${/paid é語😀|leaving/.exec(text)}`;
    });
    const urls = ['/http', '/json', '/loki/api/v1/push', '/protobuf'];
    expect(sent.sort()).toEqual(urls.flatMap((url) => [`${url} leaving`, `${url} paid é語😀`]));
    expect(posts()[0].headers['content-encoding']).toBe('gzip');
  });
});
