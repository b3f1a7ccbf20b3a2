import * as fs from 'node:fs';
import * as path from 'node:path';
import { outcomeOf, runProgram, startProgram, waitUntil } from '../support/child';
import { allLinesIn, configurationWith, contentsOf, filesIn, numbered } from '../support/log-folder';
import { application } from '../support/scratch';

const LINES = 1500;
const ROLLING = {
  fileName: 'logs/app.log',
  filePattern: 'logs/app-%i.log.gz',
  SizeBasedTriggeringPolicy: { size: '2KB' },
  DefaultRolloverStrategy: { max: 1000 },
};

const prelude = (attributes: object) => `
  const fs = require('node:fs'), cluster = require('node:cluster'), threads = require('node:worker_threads');
  Configurator.initialize(${JSON.stringify(configurationWith('RollingFile', { ...ROLLING, ...attributes }))});
  const log = getLogger();
  const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  async function write(name) {
    for (let number = 0; number < ${LINES}; number++) {
      log.info('{} {}', name, number);
      if (number % 50 === 0) await new Promise((resolve) => setTimeout(resolve, 2));
    }
  }`;

function expectWholeLog(cwd: string, writers: Record<string, number>) {
  const logs = path.join(cwd, 'logs');
  const lines = allLinesIn(logs);
  for (const [name, count] of Object.entries(writers))
    expect(lines.filter((line) => line.startsWith(`${name} `))).toEqual(numbered(count, name));
  expect(lines).toHaveLength(Object.values(writers).reduce((a, b) => a + b));
  expect(filesIn(logs).filter((name) => !/^app-\d+\.log\.gz$/.test(name))).toEqual([
    expect.stringMatching(/^app.*log$/),
  ]);
}

test.each([
  ['shared="true"', { shared: true }, {}],
  ['pm2, buffered', { immediateFlush: false }, { pm_id: '0' }],
  ['direct writing', { shared: true, fileName: undefined, DefaultRolloverStrategy: undefined }, {}],
])('four processes share a file: %s', async (_, attributes, env) => {
  const cwd = application();
  const runs = [...'abcd'].map((name) => runProgram(`${prelude(attributes)} write('${name}');`, { cwd, env }));
  for (const run of await Promise.all(runs)) expect(run).toMatchObject({ status: 0, stderr: '' });
  expectWholeLog(cwd, { a: LINES, b: LINES, c: LINES, d: LINES });
});

test.each([
  [
    'a cluster and its primary',
    `if (cluster.isPrimary) for (const name of 'abc') cluster.fork({ name }).on('online', () => name === 'a' && write('main'));
    else write(process.env.name).then(() => cluster.worker.disconnect());`,
  ],
  [
    'worker threads and the main thread',
    `if (!threads.isMainThread) write(threads.workerData);
    else for (const name of 'abc') new threads.Worker(__filename, { workerData: name }).on('online', () => name === 'a' && write('main'));`,
  ],
])('%s share a file unasked, and only the first to start rolls it for that', async (_, program) => {
  const cwd = application({ 'logs/app.log': 'old 0\n' });
  const attributes = { OnStartupTriggeringPolicy: {}, append: false };
  const run = await runProgram(`${prelude(attributes)} ${program}`, { cwd });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expectWholeLog(cwd, { old: 1, main: LINES, a: LINES, b: LINES, c: LINES });
  const sizes = Object.values(contentsOf(path.join(cwd, 'logs'))).map((lines) => lines.join('\n').length + 1);
  expect(sizes.slice(1, -1).filter((size) => size < 2048)).toEqual([]);
});

describe.each([
  ['File', {}],
  ['RollingFile', ROLLING],
])('%s with append="false" is emptied once', (type, attributes) => {
  const configuration = configurationWith(type, { ...attributes, fileName: 'logs/app.log', append: false });

  test.concurrent.each([
    ['cluster workers', 'cluster.isPrimary', 'cluster.fork({ name })', 'process.exit()'],
    ['worker threads', 'threads.isMainThread', 'new threads.Worker(__filename, { env: { name } })', ''],
  ])('for %s that run one after another', async (_, isMain, spawn, end) => {
    const cwd = application({ 'logs/app.log': 'old\n' });
    fs.utimesSync(path.join(cwd, 'logs/app.log'), 1e9, 1e9);
    const run = await runProgram(
      `const cluster = require('node:cluster'), threads = require('node:worker_threads');
      const next = (name, ...rest) => name && ${spawn}.on('exit', () => next(...rest));
      if (${isMain}) next('a', 'b', 'c');
      else { Configurator.initialize(${JSON.stringify(configuration)}); getLogger().info(process.env.name); ${end} }`,
      { cwd },
    );
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(contentsOf(path.join(cwd, 'logs'))).toEqual({ 'app.log': ['a', 'b', 'c'] });
  });
});

test('a line written to a file that another process has just rolled is not lost to compression', async () => {
  const cwd = application();
  const attributes = { shared: true, SizeBasedTriggeringPolicy: { size: 10 } };
  const slow = runProgram(
    `${prelude(attributes)}
    const { writeSync } = fs;
    fs.writeSync = (...given) => {
      fs.writeSync = writeSync;
      fs.mkdirSync('paused');
      while (!fs.existsSync('resume')) sleep(5);
      return writeSync(...given);
    };
    log.info('late');`,
    { cwd },
  );
  await waitUntil(() => fs.existsSync(path.join(cwd, 'paused')));
  await runProgram(`${prelude(attributes)} log.info('fills the file'); log.info('next');`, { cwd });
  fs.mkdirSync(path.join(cwd, 'resume'));
  expect(await slow).toMatchObject({ status: 0, stderr: '' });
  expect(contentsOf(path.join(cwd, 'logs'))).toEqual({
    'app-1.log.gz': ['fills the file', 'late'],
    'app.log': ['next'],
  });
});

test('an idle writer lets go of a rolled file, and only the last to leave writes the footer', async () => {
  const cwd = application();
  const layout = { pattern: '%m%n', header: 'begin%n', footer: 'end%n' };
  const attributes = { shared: true, SizeBasedTriggeringPolicy: { size: 20 }, PatternLayout: layout };
  const idle = startProgram(`${prelude(attributes)} log.info('idle'); fs.mkdirSync('ready'); process.stdin.resume();`, {
    cwd,
  });
  const ended = outcomeOf(idle);
  await waitUntil(() => fs.existsSync(path.join(cwd, 'ready')));
  await runProgram(`${prelude(attributes)} log.info('fills the file'); log.info('next');`, { cwd });
  await waitUntil(() => fs.existsSync(path.join(cwd, 'logs/app-1.log.gz')));
  idle.stdin.end();
  await ended;
  expect(contentsOf(path.join(cwd, 'logs'))).toEqual({
    'app-1.log.gz': ['begin', 'idle', 'fills the file', 'end'],
    'app.log': ['begin', 'next', 'end'],
  });
});

test('processes that see the day change one after another make one archive of it', async () => {
  const cwd = application();
  const attributes = { shared: true, filePattern: 'logs/app-%d.log.gz', TimeBasedTriggeringPolicy: {} };
  const runs = [0, 1, 2].map((turn) =>
    runProgram(
      `let now = Date.parse('2031-03-09T12:00Z');
      Date.now = () => now;
      ${prelude(attributes)}
      // A line has the file system's date for a moment, which a process that started just then would go by.
      fs.mkdirSync('started-${turn}');
      while (![0, 1, 2].every((other) => fs.existsSync('started-' + other))) sleep(5);
      for (const day of [0, 1]) {
        const step = day * 3 + ${turn};
        while (step > 0 && !fs.existsSync('step-' + (step - 1))) sleep(5);
        now += day * 86400000;
        log.info('day {}', day);
        fs.mkdirSync('step-' + step);
      }`,
      { cwd },
    ),
  );
  await Promise.all(runs);
  expect(contentsOf(path.join(cwd, 'logs'))).toEqual({
    'app-2031-03-09.log.gz': Array(3).fill('day 0'),
    'app.log': Array(3).fill('day 1'),
  });
});

describe('a writer that ends in the middle of a rollover leaves no stuck lock', () => {
  const inRollover = (action: string) => `
    const { renameSync } = fs;
    fs.renameSync = (...paths) => { renameSync(...paths); ${action} };`;

  test('a killed process', async () => {
    const cwd = application();
    const setUp = prelude({ shared: true });
    const others = [...'abc'].map((name) =>
      runProgram(`${setUp} while (!fs.existsSync('dying')) sleep(5); write('${name}');`, { cwd }),
    );
    const killed = await runProgram(
      `${setUp} ${inRollover(`fs.mkdirSync('dying'); sleep(100); process.kill(process.pid, 'SIGKILL');`)}
      for (let number = 0; ; number++) log.info('killed {}', number), fs.writeSync(1, '\\n');`,
      { cwd },
    );
    for (const run of await Promise.all(others)) expect(run).toMatchObject({ status: 0, stderr: '' });
    expectWholeLog(cwd, { a: LINES, b: LINES, c: LINES, killed: killed.stdout.length });
  });

  test('a process in another container, whose claims lapse', async () => {
    const cwd = application();
    const setUp = prelude({ shared: true });
    const killed = await runProgram(
      `${setUp} ${inRollover(`process.kill(process.pid, 'SIGKILL');`)}
      for (let number = 0; ; number++) log.info('killed {}', number), fs.writeSync(1, '.');`,
      { cwd },
    );
    const claims = filesIn(path.join(cwd, 'logs')).filter((name) => name.endsWith('.claim'));
    expect(claims).toHaveLength(2);
    for (const name of claims) {
      const foreign = path.join(cwd, 'logs', name.replace(/-[a-z\d]+_/, '-elsewhere_'));
      fs.renameSync(path.join(cwd, 'logs', name), foreign);
      fs.utimesSync(foreign, new Date(Date.now() - 60_000), new Date(Date.now() - 60_000));
    }
    expect(await runProgram(`${setUp} write('next');`, { cwd })).toMatchObject({ status: 0, stderr: '' });
    expectWholeLog(cwd, { next: LINES, killed: killed.stdout.length });
  });

  test('a terminated thread', async () => {
    const cwd = application();
    const run = await runProgram(
      `${prelude({})}
      if (threads.isMainThread) {
        const worker = new threads.Worker(__filename);
        worker.on('message', (count) => worker.terminate().then(() => (console.log(count), write('main'))));
      } else {
        let number = 0;
        ${inRollover('threads.parentPort.postMessage(number); sleep(Infinity);')}
        for (; ; number++) log.info('thread {}', number);
      }`,
      { cwd },
    );
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expectWholeLog(cwd, { main: LINES, thread: Number(run.stdout) });
  });
});
