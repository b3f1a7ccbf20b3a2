import { setTimeout as sleep } from 'node:timers/promises';
import { outcomeAfterStall, outcomeOf, runProgram, startProgram, waitUntil } from '../support/child';
import { application, readLines, readText } from '../support/scratch';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

// Touching process.stdout makes its pipe non-blocking, as any console.log does.
const configure = (settings: object) => `process.stdout;
  const context = Configurator.initialize({
    Appenders: { Console: { name: 'Out', ...${JSON.stringify(settings)} }, File: { name: 'File', fileName: 'a.log' } },
    Loggers: { Root: { level: 'info', AppenderRef: [{ ref: 'Out' }, { ref: 'File' }] } },
  });
  const log = getLogger();
  const save = (name, value) => require('fs').writeFileSync(name, JSON.stringify(value));
  const counters = () => context.getConfiguration().getAppender('Out').getCounters();`;
const flood = (count: number) => `for (let i = 0; i < ${count}; i++) log.info('{} {}', i, '日本語😀é'.repeat(i % 97));`;

test.each([{}, { follow: true }, { immediateFlush: false }])(
  'when the readers go away, the other appenders go on: %p',
  async (settings) => {
    const cwd = application();
    const child = startProgram(
      `${configure(settings)} setTimeout(async () => { for (let i = 0; i < 50; i++) { log.info('m'); await new Promise(setImmediate); } save('counters', counters()); }, 100)`,
      { cwd },
    );
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await outcomeOf(child)).status).toBe(0);
    expect(readLines(cwd, 'a.log')).toHaveLength(50);
    expect(JSON.parse(readText(cwd, 'counters')).failed).toBeGreaterThanOrEqual(49);
  },
);

test('a closed pipe is reported once', async () => {
  const child = startProgram(`${configure({})} setTimeout(() => { ${flood(100)} }, 100)`);
  child.stdout.destroy();
  expect((await outcomeOf(child)).stderr.match(/EPIPE/g)).toHaveLength(1);
});

test.each([{}, { immediateFlush: false }])(
  'a slow reader gets every byte, and is waited for without spinning: %p',
  async (settings) => {
    const cwd = application();
    const child = startProgram(
      `${configure(settings)} const [cpu, start] = [process.cpuUsage(), Date.now()]; ${flood(3000)}
     const { user, system } = process.cpuUsage(cpu); save('share', (user + system) / 1000 / (Date.now() - start)); process.exit();`,
      { cwd },
    );
    const stall = waitUntil(() => existsSync(`${cwd}/a.log`)).then(() => sleep(1500));
    expect((await outcomeAfterStall(child, stall)).stdout).toBe(readText(cwd, 'a.log'));
    expect(Number(readText(cwd, 'share'))).toBeLessThan(0.6);
  },
);

test('short writes in the middle of a character lose nothing', async () => {
  const cwd = application();
  const short = `const fs = require('fs'); const { writeSync } = fs;
    fs.writeSync = (fd, bytes, offset, length) => writeSync(fd, bytes, offset, fd === 1 ? Math.min(length, 7) : length);`;
  expect((await runProgram(short + configure({}) + flood(60), { cwd })).stdout).toBe(readText(cwd, 'a.log'));
});

test('a reader that stalls does not stop the program, and gets the backlog when it is back', async () => {
  const cwd = application();
  const child = startProgram(
    `${configure({ stallTimeout: 100 })} ${flood(3000)} save('done', 1); process.stdin.resume();`,
    { cwd },
  );
  await waitUntil(() => existsSync(`${cwd}/done`));
  const outcome = outcomeOf(child);
  let received = '';
  child.stdout.on('data', (text) => (received += text));
  await waitUntil(() => received.length === readText(cwd, 'a.log').length);
  child.stdin.end();
  expect(await outcome).toMatchObject({ stdout: readText(cwd, 'a.log'), stderr: '' });
});

test('a reader that never comes back does not hang the exit, and the loss is counted', async () => {
  const cwd = application();
  const child = startProgram(
    `${configure({ stallTimeout: 100 })} ${flood(30_000)} process.on('exit', () => save('counters', counters())); process.exit(5);`,
    { cwd },
  );
  await waitUntil(() => child.exitCode !== null);
  const { written, dropped } = JSON.parse(readText(cwd, 'counters'));
  expect([child.exitCode, written + dropped]).toEqual([5, 30_000]);
  expect(dropped).toBeGreaterThan(25_000);
  child.stdout.destroy();
});

test('follow goes through process.stdout.write', async () => {
  const { stdout } = await runProgram(`${configure({ follow: true })}
    const write = process.stdout.write.bind(process.stdout); process.stdout.write = (text) => write('seen ' + text); log.info('m');`);
  expect(stdout).toBe('seen m\n');
});

test('a replaced process.stdout.write that logs neither repeats a buffered line nor keeps the process alive', async () => {
  const cwd = application();
  const run = await runProgram(
    `${configure({ follow: true, immediateFlush: false })}
    const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (text) => (log.info('echo'), write(text));
    log.info('m');`,
    { cwd },
  );
  expect(run).toMatchObject({ status: 0, stdout: 'm\n', stderr: expect.stringContaining('by the appender itself') });
  expect(readLines(cwd, 'a.log')).toEqual(['m', 'echo']);
});

test('after Console has looked at its pipes, require still resolves symbolic links', async () => {
  const cwd = application({ 'real/first.js': '', 'real/second.js': 'module.exports = __dirname;' });
  symlinkSync(join(cwd, 'real'), join(cwd, 'link'));
  const { stdout } = await runProgram(
    `require('./link/first.js');
    new (require('logwright').ConsoleAppender)({ name: 'Out' });
    console.log(require('path').basename(require('./link/second.js')));`,
    { cwd },
  );
  expect(stdout).toBe('real\n');
});

test.each([{}, { immediateFlush: false }])(
  'behind a Failover, each line reaches a stalled reader or fails over: %p',
  async (settings) => {
    const cwd = application();
    const child = startProgram(
      `process.stdout;
      Configurator.initialize({
        Appenders: {
          Console: { name: 'Out', stallTimeout: 50, ...${JSON.stringify(settings)} },
          File: { name: 'File', fileName: 'a.log' },
          Failover: { name: 'Safe', primary: 'Out', Failovers: { AppenderRef: { ref: 'File' } } },
        },
        Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Safe' } } },
      });
      for (let i = 0; i < 3000; i++) getLogger().info('{} {}', i, 'x'.repeat(4000));
      process.on('exit', () => require('fs').writeFileSync('exiting', ''));
      process.exit(0);`,
      { cwd },
    );
    const exiting = waitUntil(() => existsSync(join(cwd, 'exiting')));
    const { stdout } = await outcomeAfterStall(child, exiting);
    const [printed, saved] = [stdout.split('\n').slice(0, -1), readLines(cwd, 'a.log')];
    expect(Math.min(printed.length, saved.length)).toBeGreaterThan(0);
    expect(new Set([...printed, ...saved].map((line) => parseInt(line))).size).toBe(3000);
  },
);
