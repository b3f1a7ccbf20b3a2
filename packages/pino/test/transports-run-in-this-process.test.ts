import { once } from 'node:events';
import { createServer } from 'node:http';
import { runProgram } from '../../../test/support/child';
import { application, jsonLinesOf, readText } from '../../../test/support/scratch';
import { afterTest } from './support';

const PACKAGES = ['@logwright/pino', 'pino-pretty', 'pino-loki', 'pino-abstract-transport'];
const COUNTERS = `console.log(JSON.stringify(LogManager.getContext().getConfiguration().getAppender('out').getCounters()))`;

/** Runs `source` with a `log` whose events go to a PinoTransport. The program never imports this package. */
async function run(settings: object, source: string, files = {}) {
  const configuration = {
    Appenders: { PinoTransport: { name: 'out', retryDelay: 1, ...settings } },
    Loggers: { Root: { level: 'info', AppenderRef: 'out' } },
  };
  const cwd = application({ 'logwright.json': JSON.stringify(configuration), ...files }, PACKAGES);
  return { cwd, ...(await runProgram(`const log = getLogger('shop'); (async () => { ${source} })()`, { cwd })) };
}

test('pino-pretty reads the levels, with options as JSON text', async () => {
  const options = JSON.stringify({ minimumLevel: 'warn', colorize: false, ignore: 'pid,hostname,time' });
  const outcome = await run({ target: 'pino-pretty', options }, `log.info('hidden'); log.warn({ a: 1 }, 'shown')`);
  expect(outcome).toMatchObject({ status: 0, stderr: '', stdout: 'WARN (shop): shown\n    a: 1\n' });
});

test.each([
  ['at shutdown', 'await LogManager.shutdown(); process.exit()'],
  ['when the program just ends', ''],
  ['when it ends after a flush', 'await LogManager.flush()'],
])('pino-loki delivers its batch %s, and holds no process', async (_, end) => {
  const lines: any[] = [];
  const server = createServer(async (request, response) => {
    const { streams } = JSON.parse(Buffer.concat(await request.toArray()).toString());
    for (const { stream, values } of streams) lines.push({ ...JSON.parse(values[0][1]), stream });
    response.writeHead(204).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => server.close().closeAllConnections());
  const host = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
  const options = { host, labels: { app: 'shop' }, batching: { interval: 3600 } };
  const outcome = await run(
    { target: 'pino-loki', options },
    `for (let n = 0; n < 100; n++) log.warn({ n }, 'm'); ${end}`,
  );
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  expect(lines.map(({ n }) => n)).toEqual([...Array(100).keys()]);
  expect(lines[0].stream).toMatchObject({ app: 'shop', level: 'warning' });
});

const SAVE = `require('node:fs').appendFileSync('out.log', JSON.stringify(record) + '\\n')`;

const CHOKING = {
  'a loop': `module.exports = () => require('pino-abstract-transport')(async (source) => {
    for await (const record of source) { if (record.msg === 'bad') throw new Error('choked'); ${SAVE}; } })`,
  'a Writable': `module.exports = async () => new (require('node:stream').Writable)({ write(line, _, done) {
    const record = JSON.parse(line); if (record.msg === 'bad') return done(new Error('choked')); ${SAVE}; done(); } })`,
};

test.each(Object.entries(CHOKING))('%s that fails on a line costs that line, and is made anew', async (_, module) => {
  const source = `for (const message of ['a', 'bad', 'b', 'c']) log.info(message); await LogManager.shutdown(); ${COUNTERS}`;
  const { cwd, stdout, stderr, status } = await run({ target: './t.js' }, source, { 't.js': module });
  expect(jsonLinesOf(readText(cwd, 'out.log')).map(({ msg }) => msg)).toEqual(['a', 'b', 'c']);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { written: 3, failed: 1 }]);
  expect(stderr).toContain('choked');
});

test('an ES module with top-level await loads, and one that fails to open at first loses nothing', async () => {
  const module = `import { createWriteStream } from 'node:fs'; await 0; let attempts = 0;
    export default ({ file }) => { if (++attempts < 3) throw new Error('not yet'); return createWriteStream(file); }`;
  const settings = { target: './t.mjs', options: { file: 'out.log' } };
  const { cwd, status } = await run(settings, `log.info('a'); await LogManager.shutdown()`, { 't.mjs': module });
  expect([status, jsonLinesOf(readText(cwd, 'out.log'))]).toMatchObject([0, [{ level: 30, name: 'shop', msg: 'a' }]]);
});

test('the queue of a transport that takes nothing is bounded, and the loss is counted', async () => {
  const stuck = `module.exports = () => new (require('node:stream').Writable)({ write() {} })`;
  const { stdout, stderr, status } = await run(
    { target: './t.js', maxQueueSize: '10KB', shutdownTimeout: '100ms' },
    `for (let n = 0; n < 1000; n++) log.info('m'); ${COUNTERS}; console.log(await LogManager.shutdown()); ${COUNTERS}`,
    { 't.js': stuck },
  );
  const [before, isDone, after] = jsonLinesOf(stdout);
  expect(before.queued).toBeLessThan(200);
  expect([status, isDone, after.written, after.dropped + after.failed]).toEqual([0, false, 0, 1000]);
  expect(stderr).toContain('queue is full');
});

test('a target that is not installed is an error of the configuration', async () => {
  const { stderr } = await run({ target: 'pino-missing' }, `log.info('m')`);
  expect(stderr).toMatch(/logwright\.json:1:\d+.*"pino-missing", which is no installed package/);
});
