import { existsSync } from 'node:fs';
import { outcomeAfterStall, outcomeOf, runProgram, start, startProgram, waitUntil } from '../support/child';
import { application, linesOf, readLines, readText, writeFiles } from '../support/scratch';

const configure = (settings: object = {}, root: object = {}) => `
  const context = Configurator.initialize({ ...${JSON.stringify(root)},
    Appenders: { Console: { name: 'Out', ...${JSON.stringify(settings)} }, File: { name: 'File', fileName: 'a.log' } },
    Loggers: { Root: { level: 'info', AppenderRef: [{ ref: 'Out' }, { ref: 'File' }] } },
  });
  const log = getLogger();
  const fs = require('fs');
  const save = (name, value) => fs.writeFileSync(name, JSON.stringify(value));
  const counters = () => context.getConfiguration().getAppender('Out').getCounters();`;
const flood = (count: number) => `process.stdout; for (let i = 0; i < ${count}; i++) log.info(i + 'x'.repeat(1000));`;
const saved = (cwd: string, name: string) => JSON.parse(readText(cwd, name));
const abridged = (text: string) => linesOf(text.replace(/(.)\1{999,}/g, (run, letter) => `${run.length}${letter}`));

/** Runs a program whose stdout nobody reads until it has saved `ready`. */
async function readLate(source: string, redirection = '') {
  const cwd = application();
  writeFiles(cwd, { 'main.js': `Object.assign(globalThis, require('logwright')); ${source}` });
  const child = start('sh', ['-c', `exec "$0" main.js ${redirection}`, process.execPath], { cwd });
  const ready = waitUntil(() => existsSync(`${cwd}/ready`));
  return { cwd, ...(await outcomeAfterStall(child, ready)) };
}

describe.each([{ stallTimeout: 50 }, { stallTimeout: 50, immediateFlush: false }, { follow: true }])(
  'lines that wait for the reader, with %p',
  (settings) => {
    test('count as queued, make a flush fail, and are waited for by shutdown', async () => {
      const { cwd, stdout } = await readLate(`${configure(settings)} ${flood(3000)}
        (async () => {
          save('ready', [await LogManager.flush(20), counters()]);
          save('end', [await LogManager.shutdown(), counters()]);
          process.exit();
        })();`);
      const [flushed, { written, queued }] = saved(cwd, 'ready');
      expect([flushed, written + queued, queued > 2000]).toEqual([false, 3000, true]);
      expect(saved(cwd, 'end')).toEqual([true, { written: 3000, queued: 0, dropped: 0, failed: 0 }]);
      expect(stdout === readText(cwd, 'a.log')).toBe(true);
    });

    test('are seen by a flush also when they were logged after shutdown', async () => {
      const { cwd, stdout } = await readLate(`${configure(settings)}
        (async () => {
          await LogManager.shutdown(); ${flood(3000)}
          save('ready', await LogManager.flush(20));
          save('end', await LogManager.flush());
          process.exit();
        })();`);
      expect([saved(cwd, 'ready'), saved(cwd, 'end'), linesOf(stdout).length]).toEqual([false, true, 3000]);
    });

    test('are drained on a signal', async () => {
      const { signal, stdout } = await readLate(`${configure(settings, { drainOnSignals: true })} ${flood(3000)}
        process.kill(process.pid); save('ready', 1); setInterval(() => {}, 1000);`);
      expect([signal, linesOf(stdout).length]).toEqual(['SIGTERM', 3000]);
    });

    test('are reported by number if the deadline passes first', async () => {
      const child = startProgram(`${configure(settings, { drainOnSignals: true, shutdownTimeout: 50 })}
        ${flood(3000)} process.kill(process.pid); setInterval(() => {}, 1000);`);
      const killed = waitUntil(() => child.signalCode);
      expect((await outcomeAfterStall(child, killed)).stderr).toMatch(/"Out" dropped 2\d{3} events/);
    });
  },
);

describe("a line and console.log's output stay apart", () => {
  const long = (letter: string) => `'${letter}'.repeat(2e6)`;

  test.each([
    ['console.log', ''],
    ['console.error', '2>&1'],
  ])('when %s has been written in part', async (print, redirection) => {
    const program = `${configure()} ${print}(${long('c')}); log.info('event'); ${print}('after'); save('ready', 1);`;
    expect(abridged((await readLate(program, redirection)).stdout)).toEqual(['2000000c', 'event', 'after']);
  });

  test('when the line has been written in part', async () => {
    const { stdout } = await readLate(`${configure({ stallTimeout: 20 })} process.stdout; log.info(${long('e')});
      save('ready', 1); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100); console.log('printed');`);
    expect(abridged(stdout)).toEqual(['2000000e', 'printed']);
  });

  test('when the process exits, and Node drops the rest of its own', async () => {
    const { stdout } = await readLate(`${configure()} console.log(${long('c')}); log.info('event');
      process.on('exit', () => log.info('last')); save('ready', 1); process.exit();`);
    expect(abridged(stdout)).toEqual([expect.stringMatching(/^\d+c$/), 'event', 'last']);
  });

  test('and no line is lost when more is logged meanwhile than the backlog holds', async () => {
    const { stdout } = await readLate(`${configure()} console.log(${long('c')}); save('ready', 1); ${flood(20_000)}`);
    expect(stdout.match(/^\d+x{1000}$/gm)).toHaveLength(20_000);
  });
});

describe('a replaced process.stdout.write', () => {
  const capture = `const seen = []; process.stdout.write = (text) => seen.push(text);
    process.on('exit', () => require('fs').writeFileSync('seen', JSON.stringify(seen)));`;

  test.each(['', '> out'])('is followed if it was there before logwright loaded (stdout: %p)', async (redirection) => {
    const cwd = application();
    const load = `Object.assign(globalThis, require('logwright'));`;
    writeFiles(cwd, { 'main.js': `${capture} ${load} ${configure()} log.info('m');` });
    await outcomeOf(start('sh', ['-c', `"$0" main.js ${redirection}`, process.execPath], { cwd }));
    expect(saved(cwd, 'seen')).toEqual(['m\n']);
  });

  test('is followed from when it is replaced until it is restored', async () => {
    const cwd = application();
    const { stdout } = await runProgram(
      `${configure()} log.info('before'); const { write } = process.stdout;
      ${capture} log.info('during'); process.stdout.write = write; log.info('after');`,
      { cwd },
    );
    expect([stdout, saved(cwd, 'seen')]).toEqual(['before\nafter\n', ['during\n']]);
  });

  test.each([{ follow: false }, { direct: true }])('is passed by with %p', async (settings) => {
    expect((await runProgram(`${capture} ${configure(settings)} log.info('m');`)).stdout).toBe('m\n');
  });

  test('is waited for if it calls back', async () => {
    const { stdout } = await runProgram(`${configure()}
      process.stdout.write = (text, done) => setImmediate(() => (fs.writeSync(1, text), done()));
      log.info('a'); log.info('b'); LogManager.flush().then(() => process.exit());`);
    expect(stdout).toBe('a\nb\n');
  });

  test('does not hold up a flush if it never calls back', async () => {
    const outcome = await runProgram(`${configure()} process.stdout.write = (text, encoding, done) => true;
      log.info('m'); LogManager.flush().then((ok) => fs.writeSync(1, ok + ' ' + counters().written));`);
    expect(outcome).toMatchObject({ stdout: 'true 1', stderr: '' });
  });

  test('that passes lines on without the callback is waited for all the same', async () => {
    const { stdout } = await readLate(`${configure()} const write = process.stdout.write.bind(process.stdout);
      process.stdout.write = (text) => write(text); ${flood(3000)}
      save('ready', 1); LogManager.shutdown().then(() => process.exit());`);
    expect(linesOf(stdout)).toHaveLength(3000);
  });

  describe.each([
    ['logs', '(text) => (log.info(text.trim()), true)'],
    [
      'logs, and ignores calls from within',
      '(text) => { if (busy) return; busy = true; log.info(text.trim()); busy = false; }',
    ],
  ])('that %s', (_, replacement) => {
    test.each([
      ["console.log('a'); log.info('b');", {}],
      ["log.info('a'); console.log('b');", {}],
      ["console.log('a'); log.info('b');", { immediateFlush: false }],
    ])('gives each line once: %s %p', async (calls, settings) => {
      const cwd = application();
      const program = `${configure(settings)} let busy; process.stdout.write = ${replacement}; ${calls}`;
      expect(await runProgram(program, { cwd })).toMatchObject({ status: 0, stdout: 'a\nb\n', stderr: '' });
      expect(readLines(cwd, 'a.log')).toEqual(['a', 'b']);
    });
  });

  test.each([
    ['a promise', '%m%n', 'void Promise.resolve().then(() => log.info(text.trim()))', ['a', 'a']],
    ['a timer', '%m%n', 'setTimeout(() => log.info(text.trim()), 1)', ['a', 'a']],
    [
      'work begun earlier',
      '%m, at some length%n',
      'queueMicrotask(() => later(text))',
      ['a', 'a, at some length', 'a, at some length, at some length'],
    ],
  ])('that logs later, from %s, sends no line round for ever', async (_, pattern, body, messages) => {
    const cwd = application();
    const program = `${configure({ PatternLayout: { pattern } })}
      let later; (async () => { for (;;) log.info((await new Promise((resolve) => (later = resolve))).trim()); })();
      process.stdout.write = (text) => ${body}; log.info('a');`;
    const { status, stdout } = await runProgram(program, { cwd });
    expect([status, linesOf(stdout).length, readLines(cwd, 'a.log')]).toEqual([0, 1, messages]);
  });

  test('that logs bare messages from a timer that was already running is found out in the end', async () => {
    const { status, stdout } = await runProgram(`${configure()} const texts = [];
      const timer = setInterval(() => (texts.length ? log.info(texts.shift().trim()) : clearInterval(timer)), 1);
      process.stdout.write = (text) => texts.push(text); log.info('a');`);
    expect([status, stdout]).toEqual([0, 'a\n']);
  });

  test('is still followed when the program repeats a message', async () => {
    const cwd = application();
    const message = 'the same long message, again';
    await runProgram(`${capture} ${configure()} for (let i = 0; i < 300; i++) log.info('${message}');`, { cwd });
    expect(saved(cwd, 'seen')).toEqual(Array(300).fill(`${message}\n`));
  });

  test('that logs at a disabled level swallows no line', async () => {
    const program = `${configure()} log.info('a'); process.stdout.write = (text) => log.debug(text); log.info('b');`;
    expect((await runProgram(program)).stdout).toBe('a\nb\n');
  });
});

test("logging to a pipe does not load Node's streams", async () => {
  const { stderr } = await runProgram(`getLogger().info('m');
    require('fs').writeSync(2, String(process.moduleLoadList.includes('NativeModule net')));`);
  expect(stderr).toBe('false');
});

test("a worker thread's lines are out when it is terminated", async () => {
  const { stdout } = await runProgram(`const { Worker, isMainThread, parentPort } = require('worker_threads');
    if (isMainThread) new Worker(__filename).on('message', () => process.exit());
    else { ${configure()} log.info('m'); parentPort.postMessage(0); for (;;); }`);
  expect(stdout).toBe('m\n');
});
