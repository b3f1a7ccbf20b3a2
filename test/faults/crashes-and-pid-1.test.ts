import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { outcomeOf, runProgram, start } from '../support/child';
import { application, jsonLinesOf, readText } from '../support/scratch';

const xml = (attributes: string) => `<Configuration ${attributes}>
  <Appenders><File name="Out" fileName="a.log"><JsonLinesLayout/></File></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>`;

async function crash(attributes: string, program: string, nodeOptions: string[] = []) {
  const cwd = application({ 'logwright.xml': xml(attributes) });
  const outcome = await runProgram(program, { cwd, nodeOptions });
  return { ...outcome, events: existsSync(`${cwd}/a.log`) ? jsonLinesOf(readText(cwd, 'a.log')) : undefined };
}

describe.each(["throw new Error('early')", "Promise.reject(new Error('early'))"])(
  'before the first call, `%s`',
  (code) => {
    const ending = { status: 1, stderr: expect.stringContaining('Error: early') };

    test.concurrent('is logged with logUncaught', async () => {
      const events = [{ level: 'FATAL', err: { message: 'early' } }];
      expect(await crash('logUncaught="true"', code)).toMatchObject({ ...ending, events });
    });

    test.concurrent.each(['', 'not xml'])('starts and says nothing without it (%p)', async (attributes) => {
      const outcome = await crash(attributes, code);
      expect(outcome).toMatchObject({ ...ending, events: undefined });
      expect(outcome.stderr).not.toMatch(/logwright (ERROR|WARN)/);
    });
  },
);

test.concurrent.each([
  ["Promise.reject({ status: 429, message: 'quota' })", /^Unhandled rejection: .*429.*quota/],
  ["Promise.reject('a {} b')", /^Unhandled rejection: a \{\} b$/],
  ['Promise.reject()', /^Unhandled rejection: undefined$/],
  ['throw { status: 429 }', /^Uncaught exception: .*429/],
])('`%s` is logged with what it says', async (code, msg) => {
  const { status, events } = await crash('logUncaught="true"', `getLogger().info('up'); ${code}`);
  expect([status, events![1].msg]).toEqual([1, expect.stringMatching(msg)]);
});

test.concurrent('a rejection that Node is told only to warn of ends nothing', async () => {
  const program = "getLogger().info('up'); Promise.reject({})";
  expect((await crash('logUncaught="true"', program, ['--unhandled-rejections=warn'])).status).toBe(0);
});

test('what is logged while a signal is being drained is written or counted', async () => {
  const cwd = application();
  const program = `let sent = 0;
    plugin({ name: 'Slow', category: 'Appender' })(class extends BatchingAppender {
      async send() {
        if (sent++ > 0) await new Promise(() => {});
        await new Promise((resolve) => process.once('answer', resolve));
      }
    });
    Configurator.initialize({ drainOnSignals: true,
      Appenders: { Slow: { name: 'Slow', batchDelay: '1h' }, File: { name: 'File', fileName: 'a.log', immediateFlush: false },
        Async: { name: 'Async', batchDelay: '1h', AppenderRef: { ref: 'File' } } },
      Loggers: { Root: { level: 'info', AppenderRef: [{ ref: 'Slow' }, { ref: 'Async' }] } } });
    getLogger().info('before');
    process.kill(process.pid);
    setInterval(() => sent === 1 && (getLogger().info('during'), process.emit('answer')), 1);`;
  const { signal, stderr } = await runProgram(program, { cwd });
  expect([signal, readText(cwd, 'a.log')]).toEqual(['SIGTERM', 'before\nduring\n']);
  expect(stderr).toContain('"Slow" dropped 1 event');
});

const hasPidNamespaces = spawnSync('unshare', ['-rpf', 'true']).status === 0;

(hasPidNamespaces ? describe : describe.skip)('as pid 1', () => {
  const run = (cwd: string) =>
    outcomeOf(start('unshare', ['-rpf', '--kill-child', process.execPath, 'main.js'], { cwd }));

  test.each([
    ['SIGTERM', 143],
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('the process drains on %s and exits with %d', async (signal, status) => {
    const cwd = application({
      'logwright.xml': xml('drainOnSignals="true"'),
      'main.js': `require('logwright').getLogger().info('pid {}', process.pid);
        process.kill(process.pid, '${signal}'); setInterval(() => {}, 1000);`,
    });
    expect(await run(cwd)).toMatchObject({ status });
    expect(readText(cwd, 'a.log')).toContain('pid 1');
  });

  test('a second signal ends it at once', async () => {
    const cwd = application({
      'main.js': `const { Appender, Configurator, getLogger, plugin } = require('logwright');
        plugin({ name: 'Stuck', category: 'Appender' })(class extends Appender { append() { return new Promise(() => {}); } });
        Configurator.initialize({ drainOnSignals: true, shutdownTimeout: '1h', Appenders: { Stuck: { name: 'A' } },
          Loggers: { Root: { level: 'info', AppenderRef: { ref: 'A' } } } });
        getLogger().info('m'); setInterval(() => process.kill(process.pid), 20);`,
    });
    expect(await run(cwd)).toMatchObject({ status: 143 });
  });
});
