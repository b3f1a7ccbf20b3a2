import { runProgram } from '../support/child';
import { application, jsonLinesOf, linesOf, readLines } from '../support/scratch';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => `${index}`);

const PRELUDE = `
  const configure = (Appenders) =>
    Configurator.initialize({ Configuration: { Appenders, Loggers: { Root: { level: 'info', AppenderRef: 'Out' } } } });
  const define = (name, type) => plugin({ name, category: Appender.CATEGORY })(type);
  const log = getLogger('app');
  const logNumbers = (from, to) => { for (let n = from; n < to; n++) log.info('{}', n); };
  const File = { name: 'F', fileName: 'a.log', immediateFlush: false };`;

async function run(source: string) {
  const cwd = application();
  return { ...(await runProgram(PRELUDE + source, { cwd })), read: (name = 'a.log') => readLines(cwd, name) };
}

const endings = [
  ['process.exit', 'process.exit(3);', 3],
  ['an uncaught error', 'throw new Error("boom");', 1],
  ['the end of the program', '', 0],
] as const;

test.each(endings)('a chain of queues and routes reaches its file at %s', async (_, ending, status) => {
  const outcome = await run(`
    process.on('exit', () => logNumbers(3000, 3001));
    const inner = { Async: { name: 'Inner', AppenderRef: 'F' } };
    configure({
      File,
      Routing: { name: 'R', maxOpenRoutes: 2, Routes: { pattern: '$\${ctx:key}', Route: inner } },
      Async: { name: 'Out', AppenderRef: 'R' },
    });
    logNumbers(0, 3000);
    process.on('exit', () => logNumbers(3001, 3003));
    ${ending}`);
  expect([outcome.status, outcome.read().join()]).toEqual([status, numbers(3003).join()]);
  expect(outcome.stderr).not.toContain('logwright ');
});

describe.each(['flush', 'shutdown'])('%s says false if an event is lost', (method) => {
  test.each([
    ['a full disk behind a buffer', `File: { ...File, name: 'Out', fileName: '/dev/full' }`],
    ['a full disk', `File: { name: 'Out', fileName: '/dev/full' }`],
    ['an appender that rejects', `Rejecting: { name: 'Out' }`],
    ['one behind a queue', `Rejecting: { name: 'P' }, Async: { name: 'Out', AppenderRef: 'P' }`],
  ])('to %s', async (_, appenders) => {
    const { stdout } = await run(`
      define('Rejecting', class extends Appender { async append() { await null; throw new Error('refused'); } });
      configure({ ${appenders} });
      logNumbers(0, 3);
      LogManager.${method}().then((result) => console.log(String(result)));`);
    expect(stdout).toBe('false\n');
  });
});

test('flush tells of a loss once, also across a reload', async () => {
  const { stdout } = await run(`
    configure({ File: { name: 'Out', fileName: '/dev/full' } });
    logNumbers(0, 1);
    Configurator.reconfigure({ Appenders: { File }, Loggers: { Root: { level: 'info', AppenderRef: 'F' } } });
    Promise.all([LogManager.flush(), LogManager.flush()]).then(async (results) => {
      logNumbers(1, 2);
      console.log([...results, await LogManager.flush()].join());
    });`);
  expect(stdout).toBe('false,false,true\n');
});

test('at exit, open routes are flushed and get their footers once', async () => {
  const { read, stderr } = await run(`
    const Route = { File: { ...File, fileName: '\${ctx:key}.log', PatternLayout: { footer: 'end%n' } } };
    configure({
      Routing: { name: 'R', Routes: { pattern: '$\${ctx:key}', Route } },
      Async: { name: 'Out', AppenderRef: 'R' },
    });
    for (const key of 'abab') ThreadContext.run({ key }, () => log.info(key));
    process.exit();`);
  expect([read(), read('b.log'), stderr]).toEqual([['a', 'a', 'end'], ['b', 'b', 'end'], '']);
});

test('at exit, a target made in code stops only after every queue in front of it', async () => {
  const { stdout, stderr } = await run(`
    class Kept extends Appender {
      lines = [];
      append(event) { this.lines.push(event.message); }
      stop() { require('fs').writeSync(1, this.lines.sort().join()); }
    }
    const appenderRefs = [{ ref: new Kept({ name: 'Kept' }) }];
    const root = configure({ Null: { name: 'Out' } }).getConfiguration().getRootLogger();
    for (const name of 'AB') root.addAppender(new AsyncAppender({ name, appenderRefs }));
    logNumbers(0, 2);
    process.exit();`);
  expect([stdout, stderr]).toEqual(['0,0,1,1', '']);
});

test('at exit, a stalled target costs the others nothing, and its loss is reported', async () => {
  const { read, stderr } = await run(`
    define('Stalled', class extends Appender { append() { return new Promise(() => {}); } });
    configure({ File, Stalled: { name: 'S' }, Async: { name: 'Out', bufferSize: 8, AppenderRef: [{ ref: 'S' }, { ref: 'F' }] } });
    logNumbers(0, 100);
    process.exit();`);
  expect(read()).toEqual(numbers(100));
  expect(linesOf(stderr)).toEqual([
    expect.stringContaining('the process exited first'),
    expect.stringContaining('in all, 100 dropped'),
  ]);
});

test('a program that ends waits for a slow appender, and not for one that never answers', async () => {
  const { status, read, stderr } = await run(`
    define('Slow', class extends Appender {
      async append(event) { await new Promise((go) => setTimeout(go, 1)); await require('fs').promises.appendFile('a.log', this.layout.format(event)); }
    });
    define('Mute', class extends Appender { append() {} flush() { return new Promise(() => {}); } });
    configure({ Slow: { name: 'S' }, Mute: { name: 'M' }, Async: { name: 'Out', AppenderRef: [{ ref: 'S' }, { ref: 'M' }] } });
    logNumbers(0, 20);`);
  expect([status, read(), stderr]).toEqual([0, numbers(20), '']);
});

test.each([
  ['a full disk behind a buffer', `File: [{ ...File, name: 'P', fileName: '/dev/full' }, File]`],
  ['a server that is down', `File, Down: { name: 'P' }`],
])('at exit, a Failover rescues what its primary has: %s', async (_, appenders) => {
  const { read } = await run(`
    define('Down', class extends BatchingAppender { async send() { throw new Error('refused'); } });
    configure({ ${appenders}, Failover: { name: 'Out', primary: 'P', Failovers: { AppenderRef: 'F' } } });
    logNumbers(0, 50);
    process.exit();`);
  expect(read()).toEqual(numbers(50));
});

test.each([
  ['rejects', 'await null; throw new Error("refused");', 'failed to start, so its events go to stderr: refused'],
  ['is not done at exit', 'await new Promise(() => {});', 'dropped 2 events: the process exited first'],
])('events go to stderr when an async start %s', async (_, start, report) => {
  const { stderr } = await run(`
    define('Late', class extends Appender { async start() { ${start} } append() {} });
    configure({ Late: { name: 'Out' } });
    logNumbers(0, 2);`);
  const [first, ...events] = linesOf(stderr);
  expect(first).toContain(report);
  expect(jsonLinesOf(events.join('\n'))).toMatchObject([{ msg: '0' }, { msg: '1' }]);
});

test('the events of a route that cannot be opened go to stderr, with one report', async () => {
  const { stderr, read } = await run(`
    require('fs').writeFileSync('blocked', '');
    configure({ Routing: { name: 'Out', Routes: { pattern: '$\${ctx:key}', Route: { File: { ...File, fileName: '\${ctx:key}/a.log' } } } } });
    for (const key of ['blocked', 'open', 'blocked']) ThreadContext.run({ key }, () => log.info(key));`);
  expect(read('open/a.log')).toEqual(['open']);
  expect(linesOf(stderr)).toEqual([
    expect.stringContaining('a route cannot be opened, so its events go to stderr: EEXIST'),
    expect.stringContaining('"msg":"blocked"'),
    expect.stringContaining('"msg":"blocked"'),
    expect.stringContaining('lost 1 more event'),
  ]);
});
