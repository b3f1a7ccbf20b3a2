import { once } from 'node:events';
import { outcomeOf, runProgram, waitUntil } from '../../../test/support/child';
import { startCli } from './cli';

const line = (fields: object) =>
  `${JSON.stringify({ time: '2031-03-09T14:05:07.089Z', level: 'INFO', logger: 'shop', msg: 'paid', ...fields })}\n`;

function pretty(input: string, args: string[] = [], env: Record<string, string> = {}) {
  const child = startCli(['pretty', ...args], { env });
  child.stdin.on('error', () => {}).end(input);
  return outcomeOf(child);
}

test('events become text, and other lines pass through', async () => {
  const others = 'npm start\r\n\n{"not":"an event"}\n{"severity":"high"}\n{broken\n[1]\n';
  const input =
    line({ marker: 'AUDIT', id: 7, who: 'a b', cart: { items: [1] } }) + others + '{"level":40,"time":0,"msg":"pino"}';
  expect(await pretty(input)).toMatchObject({
    status: 0,
    stdout: `14:05:07.089 INFO  shop [AUDIT] paid id=7 who="a b"\n  cart: items=[1]\n${others}00:00:00.000 WARN  pino\n`,
  });
});

test('an error from logwright shows its fields, stack, members and causes', async () => {
  const { stdout: json } = await runProgram(`
    Error.stackTraceLimit = 1;
    const cause = new AggregateError([new RangeError('far')], 'all', { cause: 'luck' });
    getLogger('shop').error('failed', Object.assign(new Error('card', { cause }), { code: 'E1' }));`);
  const { stdout } = await pretty(json);
  expect(stdout.replace(/ at .*/g, ' at').slice(13)).toBe(`ERROR shop failed
  Error: card code=E1
    at
  Caused by: AggregateError: all
    at
    [0] RangeError: far
      at
  Caused by: luck
`);
});

test('it shows a JSON line as PrettyLayout shows the event', async () => {
  const run = (layout: object) =>
    runProgram(
      `Date.now = () => 0;
      require('logwright').Configurator.initialize({
        Appenders: { Console: { name: 'Out', ...JSON.parse(process.env.LAYOUT) } },
        Loggers: { Root: { level: 'all', AppenderRef: 'Out' } },
      });
      const error = Object.assign(new Error('card', { cause: 'luck' }), { stack: 'Error: card\\n    at pay (a.js:1:1)' });
      getLogger('shop').error({ time: 1, err: 'mine', user: { id: 1, pin: 2 }, sql: 'a\\nb', pid: 3 }, 'failed', error);
      getLogger().info({ message: 'from a field' });`,
      { env: { LAYOUT: JSON.stringify(layout) } },
    );
  const [json, direct] = await Promise.all([
    run({ JsonLinesLayout: {} }),
    run({ PrettyLayout: { hide: 'pid,user.pin' } }),
  ]);
  expect(direct.stdout).toContain('user: id=1\n');
  expect((await pretty(json.stdout, ['--hide', 'pid', '--hide', 'x, user.pin'])).stdout).toBe(direct.stdout);
});

test('the level filter hides what is less severe, and keeps what it cannot judge', async () => {
  const input = ['DEBUG', 'warn', 30, 50, 'NOTICE'].map((level) => line({ level })).join('') + 'text\n';
  expect((await pretty(input, ['--level', 'Warn'])).stdout.match(/[A-Z]+|text/g)).toEqual([
    'WARN',
    'ERROR',
    'NOTICE',
    'text',
  ]);
  expect(await pretty('', ['--level', 'loud'])).toMatchObject({ status: 2, stderr: expect.stringContaining('FATAL') });
});

test('data can neither drive the terminal nor forge a line', async () => {
  const bad = '\x1b[2J\r\n00:00:00.000 INFO forged\x9b\u202e';
  const err = { type: bad, message: bad, stack: `${bad}\n  at ${bad}`, cause: bad, [bad]: bad };
  const { stdout } = await pretty(
    line({ time: bad, level: bad, logger: bad, marker: bad, msg: bad, [bad]: { [bad]: bad }, err }),
  );
  expect(stdout).not.toMatch(/[\x1b\r\x9b\u202e]|\n\S/);
});

test('values nested very deep do not stop it', async () => {
  const causes = `${'{"type":"E","message":"m","cause":'.repeat(50_000)}1${'}'.repeat(50_000)}`;
  const { status, stdout } = await pretty(`{"level":"INFO","err":${causes}}\n${line({})}`);
  expect([status, stdout.endsWith('shop paid\n')]).toEqual([0, true]);
});

test.each([
  [[], { FORCE_COLOR: '1' }, true],
  [[], { FORCE_COLOR: '0' }, false],
  [['--color'], { NO_COLOR: '1' }, true],
  [['--no-color'], { FORCE_COLOR: '1' }, false],
])('colour with %j and %j is %s', async (args, env, coloured) => {
  expect((await pretty(line({}), args, env)).stdout.includes('\x1b[32mINFO')).toBe(coloured);
});

test('each line comes out as it ends, even if a character was split, and other bytes are untouched', async () => {
  const child = startCli(['pretty']);
  let output = Buffer.alloc(0);
  child.stdout.on('data', (chunk) => (output = Buffer.concat([output, chunk])));
  const latin1 = Buffer.from('caf\xe9\n', 'latin1');
  const event = Buffer.from(line({ msg: '日本' }));
  child.stdin.write(Buffer.concat([latin1, event.subarray(0, -4)]));
  await waitUntil(() => output.equals(latin1));
  child.stdin.write(event.subarray(-4));
  await waitUntil(() => output.includes('日本\n'));
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
});

test('a line too long to hold passes through whole', async () => {
  const long = line({ msg: 'x'.repeat(17 * 2 ** 20) });
  const { stdout } = await pretty(long + line({}));
  expect(stdout === `${long}14:05:07.089 INFO  shop paid\n`).toBe(true);
});

test('it stops reading while its reader stalls, and ends quietly when the reader goes', async () => {
  const child = startCli(['pretty']);
  let stderr = '';
  let wasAllRead = false;
  child.stderr.on('data', (text) => (stderr += text));
  child.stdin.on('error', () => {}).end(line({ msg: 'x'.repeat(10_000) }).repeat(1000), () => (wasAllRead = true));
  await once(child.stdout, 'readable');
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(wasAllRead).toBe(false);
  child.stdout.destroy();
  expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
});

test('levels have the colours of the default console', async () => {
  const { stdout } = await pretty(['DEBUG', 'WARN', 'FATAL'].map((level) => line({ level })).join(''), ['--color']);
  for (const start of ['\x1b[35mDEBUG', '\x1b[1m\x1b[33mWARN', '\x1b[1m\x1b[31mFATAL']) expect(stdout).toContain(start);
});

test.each([
  { JsonLayout: { compact: true, eventEol: true } },
  { JsonLayout: { compact: true, eventEol: true, includeTimeMillis: true } },
  ...['EcsLayout', 'LogstashJsonEventLayoutV1', 'GelfLayout', 'GcpLayout'].map((name) => ({
    JsonTemplateLayout: { eventTemplateUri: `classpath:${name}.json` },
  })),
])('it reads and filters the lines of %j', async (layout) => {
  const configuration = {
    Appenders: { Console: { name: 'Out', ...layout } },
    Loggers: { Root: { level: 'all', AppenderRef: 'Out' } },
  };
  const { stdout } = await runProgram(`Date.now = () => Date.parse('2031-03-09T14:05:07.089Z');
    require('logwright').Configurator.initialize(${JSON.stringify(configuration)});
    for (const level of ['debug', 'info', 'warn', 'error', 'fatal']) getLogger('shop').log(level, 'paid');`);
  const shown = (await pretty(stdout, ['--level', 'warn'])).stdout.trimEnd().split('\n');
  expect(shown.map((text) => text.slice(0, 28))).toEqual(
    ['WARN ', 'ERROR', 'FATAL'].map((level) => `14:05:07.089 ${level} shop paid`),
  );
});
