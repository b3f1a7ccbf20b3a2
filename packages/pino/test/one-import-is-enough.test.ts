import { runNode, runProgram } from '../../../test/support/child';
import { application, jsonLinesOf, readText } from '../../../test/support/scratch';

const app = (files = {}, ...more: string[]) => application(files, ['@logwright/pino', ...more]);
const run = (source: string, cwd = app(), env = {}) =>
  runProgram(`const pino = require('@logwright/pino');${source}`, { cwd, env });

test("without a configuration, stdout has pino's lines, even if the process exits at once", async () => {
  const source = `const log = pino({ name: 'a', level: 'debug' }); log.child({ b: 1 }).debug('%d {}', 2); process.exit(3)`;
  const { stdout, stderr, status } = await run(source);
  expect(stdout).toMatch(/^\{"level":20,"time":\d+,"pid":\d+,"hostname":"[^"]*","name":"a","b":1,"msg":"2 \{\}"\}\n$/);
  expect([stderr, status]).toEqual(['', 3]);
});

test("LOGWRIGHT_LEVEL and setLevel outrank the code, and the lines stay pino's", async () => {
  const source = `const log = pino({ name: 'a', level: 'error' }); log.debug('one');
    Configurator.setLevel('a', 'trace'); log.trace('two')`;
  const { stdout } = await run(source, app(), { LOGWRIGHT_LEVEL: 'debug' });
  expect(jsonLinesOf(stdout)).toMatchObject([{ level: 20 }, { level: 10 }]);
});

test('a logger that is made, and even used, before the configuration goes through it afterwards', async () => {
  const { stdout, stderr } = await run(`
    const early = pino({ name: 'a' }).child({ b: 1 });
    early.info('before');
    const late = early.child({ c: 2 });
    Configurator.reconfigure({
      Appenders: { Console: { name: 'out', PatternLayout: { pattern: '%p %c %K %m%n' } } },
      Loggers: { Root: { level: 'info', AppenderRef: 'out' } },
    });
    late.info('after')`);
  expect(stdout).toMatch(/^\{"level":30.*"before"\}\nINFO a \{b=1, c=2\} after\n$/);
  expect(stderr).toBe('');
});

test('a file destination keeps what is buffered at exit, and can be reopened', async () => {
  const cwd = app();
  const outcome = await run(
    `const out = pino.destination({ dest: 'logs/a.log', sync: false, minLength: 4096, mkdir: true });
    const log = pino(out);
    log.info('one');
    out.reopen('logs/b.log');
    log.info('two');
    pino('logs/c.log').info('three');
    pino(pino.destination(require('node:fs').openSync('logs/d.log', 'w'))).info('four');
    log.flush((error) => { log.info(error ?? 'flushed'); process.exit(); });`,
    cwd,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const messages = [...'abcd'].map((name) => jsonLinesOf(readText(cwd, `logs/${name}.log`)).map(({ msg }) => msg));
  expect(messages).toEqual([['one'], ['two', 'flushed'], ['three'], ['four']]);
});

test('an unbuffered file follows reopen after it has been moved, and takes a line after its end', async () => {
  const cwd = app({ 'a.log': 'old\n' });
  const { stdout } = await run(
    `const out = pino.destination({ dest: 'a.log', append: false });
    const log = pino({ base: null, timestamp: false }, out);
    log.info('one');
    require('node:fs').renameSync('a.log', 'b.log');
    out.reopen();
    log.info('two');
    out.on('close', () => (log.info('three'), console.log('closed'))).end();`,
    cwd,
  );
  const messages = ['b.log', 'a.log'].map((name) => jsonLinesOf(readText(cwd, name)).map(({ msg }) => msg));
  expect([stdout, ...messages]).toEqual(['closed\n', ['one'], ['two', 'three']]);
});

test('a line that cannot be written is reported, and fails the flush', async () => {
  const { stdout, stderr } = await run(
    `const log = pino(pino.destination(require('node:fs').openSync(__filename, 'r')));
    log.info('m');
    log.flush((error) => console.log(error.message));`,
  );
  expect([stdout, stderr]).toEqual(['Not every line has been written\n', expect.stringMatching(/lost a line.*EBADF/)]);
});

test('import gives the default and the named exports', async () => {
  const cwd = app({
    'a.mjs': `import all, { pino, destination, stdSerializers, stdTimeFunctions, PinoTransport } from '@logwright/pino';
      const same = all === pino && pino.default === pino;
      pino({ base: null, timestamp: stdTimeFunctions.nullTime }, destination(2)).info({ same }, PinoTransport.name);`,
  });
  expect((await runNode(['a.mjs'], { cwd })).stderr).toBe('{"level":30,"same":true,"msg":"PinoTransport"}\n');
});

const USE = `
import pino, { type Logger, pino as named, stdSerializers } from '@logwright/pino';
import Fastify, { type FastifyBaseLogger, type FastifyRequest } from 'fastify';
import { LoggerModule } from 'nestjs-pino';
import type { Logger as RealLogger } from 'pino';
import { pinoHttp } from 'pino-http';
import pretty from 'pino-pretty';

const logger: Logger = named({
  serializers: { err: stdSerializers.err, user: (user) => ({ id: user.id }), req: (request: FastifyRequest) => request.id },
  formatters: { level: (label) => ({ level: label.toUpperCase() }), bindings: ({ pid }) => ({ pid }) },
  hooks: { logMethod(args, method) { method.apply(this, args); } },
  timestamp: pino.stdTimeFunctions.isoTime,
  redact: { paths: ['a'], remove: true },
}, pino.destination(1));
const options: pino.LoggerOptions = { level: 'debug' };
pino(options, pretty()).info({ a: 1 }, '%s', 'b');

export const real: RealLogger = logger;
export const base: FastifyBaseLogger = logger;
pinoHttp({ logger });
pinoHttp({ logger: pino() });
LoggerModule.forRoot({ pinoHttp: { logger } });
Fastify({ loggerInstance: pino() }).get('/', async (request) => request.log.info('a'));

const custom = pino({ customLevels: { audit: 35 } });
custom.child({}, { customLevels: { more: 36 } }).audit('a');
pinoHttp({ logger: custom, useLevel: 'audit' });
// @ts-expect-error There is no such level.
custom.other('a');
// @ts-expect-error It would throw.
pino({ transport: { target: 'pino-pretty' } });
`;

test('the types satisfy pino-http, nestjs-pino and Fastify with no cast', async () => {
  const packages = ['@nestjs/common', '@types/node', 'fastify', 'nestjs-pino', 'pino', 'pino-http', 'pino-pretty'];
  const cwd = app({ 'use.mts': USE, 'use.cts': USE }, ...packages);
  const flags = '--noEmit --strict --skipLibCheck --module node20 --types node use.mts use.cts'.split(' ');
  expect(await runNode([require.resolve('typescript/bin/tsc'), ...flags], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});
