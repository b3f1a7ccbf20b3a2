import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { readText, writeFiles } from '../support/scratch';
import { listen } from '../support/servers';
import { type ConsoleCall, consoleOf } from './browser';
import { build, commandOf, filesOf } from './recipes';
import { expectToRunAlone, server } from './server';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('bundlers', ['@logwright/toml']);
  writeFiles(cwd, { ...filesOf('Vite'), ...server });
}, INSTALL_TIMEOUT);

/** Opens what a bundler has put in `folder`: its page or, if it made none, the fixture's, which loads main.js. */
async function open(folder: string, last: string) {
  const files = createServer(({ url }, response) => {
    const file = join(cwd, folder, url === '/' ? 'index.html' : url!);
    const found = statSync(file, { throwIfNoEntry: false }) ? file : join(cwd, 'index.html');
    response.setHeader('content-type', extname(found) === '.js' ? 'text/javascript' : 'text/html');
    response.end(readFileSync(found));
  });
  return consoleOf(cwd, `http://127.0.0.1:${(await listen(files)).port}/`, last);
}

/** What webpack says of any bundle over 244 KiB, which one with every plugin is. The page on bundlers tells of it. */
const SIZE_ADVICE =
  /WARNING in (?:(?:asset|entrypoint) size limit|webpack performance recommendations)|with 3 warnings/g;

const textOf = ({ args }: ConsoleCall) => args.filter((arg) => typeof arg === 'string').join(' ');

test.each([
  ['Vite', 'vite build', 'dist'],
  ['webpack', commandOf('webpack', '--target web'), 'web'],
  ['esbuild', commandOf('esbuild', '--platform=browser'), 'web'],
])(
  '%s builds for a browser with no warning but of size, and the page logs an object',
  async (_name, command, folder) => {
    const output = await build(cwd, `rm -rf ${folder} && ${command}`);
    expect(output.replace(SIZE_ADVICE, '')).not.toMatch(/warning|externalized|polyfill/i);
    const calls = await open(folder, 'cart opened');
    expect(calls).toEqual([{ method: 'debug', args: expect.arrayContaining([{ cart: { items: 2 } }]) }]);
  },
);

test.each([
  ['webpack', commandOf('webpack', '--target node'), 'server.cjs'],
  ['esbuild, as CommonJS,', commandOf('esbuild', '--format=cjs'), 'server.cjs'],
  ['esbuild, as an ES module with no banner,', commandOf('esbuild', '--format=esm'), 'server.mjs'],
])('%s builds for Node without a warning, and the bundle needs no node_modules', async (_name, command, file) => {
  expect(await build(cwd, `rm -rf node && ${command}`)).not.toMatch(/warning/i);
  await expectToRunAlone({ [file]: readFileSync(join(cwd, 'node', file)) }, `node ${file}`);
});

describe('a page that only calls getLogger', () => {
  beforeAll(() => build(cwd, 'esbuild smallest.js --bundle --minify --format=esm --outfile=smallest/main.js'));

  test('is at most 60 kB, minified', () => {
    expect(statSync(join(cwd, 'smallest/main.js')).size).toBeLessThanOrEqual(60_000);
  });

  test.each([
    ['Vite', 'vite build small-page --outDir ../small --assetsDir . --emptyOutDir'],
    ['webpack', 'webpack ./smallest.js --mode production --target web --output-path small'],
  ])('is at most 60 kB under %s too', async (_name, command) => {
    writeFiles(cwd, { 'small-page/index.html': '<script type="module" src="../smallest.js"></script>' });
    expect(await build(cwd, `rm -rf small && ${command}`)).not.toMatch(/warning/i);
    const scripts = readdirSync(join(cwd, 'small')).filter((name) => name.endsWith('.js'));
    expect(scripts).toHaveLength(1);
    expect(readText(cwd, `small/${scripts[0]}`)).toContain('order {} paid');
    expect(statSync(join(cwd, 'small', scripts[0]!)).size).toBeLessThanOrEqual(60_000);
  });

  test('imports no module of Node', () => {
    expect(readText(cwd, 'smallest/main.js')).not.toMatch(/(?:from|import\(?|require\()\s*["']node:/);
  });

  test('calls the console method of each level, with objects as objects and errors as errors', async () => {
    const calls = await open('smallest', 'failed');
    expect(calls.map((call) => [call.method, textOf(call)])).toEqual([
      ['info', expect.stringContaining('order 7 paid')],
      ['warning', expect.stringContaining('slow')],
      ['error', expect.stringContaining('failed')],
    ]);
    expect(calls[0]!.args).toContainEqual({ order: { id: 7, lines: [{ sku: 'a' }] } });
    expect(calls[2]!.args).toContainEqual({ error: 'RangeError', message: 'over the limit' });
  });
});

describe('the engine in a browser', () => {
  let calls: ConsoleCall[];
  beforeAll(async () => {
    await build(cwd, 'esbuild engine.ts --bundle --minify --format=esm --target=es2022 --outfile=engine/main.js');
    calls = await open('engine', 'step end');
  });

  function callsIn(step: string) {
    const rest = calls.slice(calls.findIndex((call) => textOf(call) === `step ${step}`) + 1);
    const end = rest.findIndex((call) => textOf(call).startsWith('step '));
    return end < 0 ? rest : rest.slice(0, end);
  }

  test('takes a factory and a layout from decorators, and a configuration from the builder', () => {
    expect(callsIn('factory')).toEqual([{ method: 'info', args: ['FROM A FACTORY'] }]);
  });

  test('applies markers, filters and patterns', () => {
    expect(callsIn('filter')).toEqual([{ method: 'warning', args: ['WARN AUDIT marked'] }]);
  });

  test('masks a secret inside an object', () => {
    expect(callsIn('redaction')[0]!.args).toContainEqual({ user: { name: 'ada', password: '[REDACTED]' } });
  });

  test('keeps ThreadContext for the synchronous part of a run, and gives it to no other work', () => {
    expect(
      callsIn('context')
        .filter(({ method }) => method === 'info')
        .map(textOf),
    ).toEqual(['began a {id=a}', 'began b {id=b}', 'resumed a {}', 'resumed b {}', 'outside {}']);
  });

  test('says that a file needs Node.js', () => {
    expect(callsIn('file').map(textOf)).toEqual([expect.stringMatching(/ConfigurationError.*File.*Node\.js/s)]);
  });
});
