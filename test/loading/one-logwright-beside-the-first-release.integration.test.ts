import * as fs from 'node:fs';
import { join } from 'node:path';
import { runNode } from '../support/child';
import { buildReleasedCore } from '../support/released';
import { application, jsonLinesOf, readLines, readText } from '../support/scratch';

let released: string;
beforeAll(() => void (released = buildReleasedCore()), 300_000);

const xml = (
  appenders: string,
  more = '',
  root = '',
) => `<Configuration ${root}>${more}<Appenders>${appenders}</Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>`;
const consoleWith = (pattern: string) => `<Console name="Out"><PatternLayout pattern="${pattern}%n"/></Console>`;
const PLAIN = { 'logwright.xml': xml(consoleWith('%m')) };
const clean = (stdout: string) => ({ status: 0, stdout, stderr: '' });

/** How a program comes to hold `old`, `now` and the old copy's logger `early`. */
const STARTS = {
  'the new copy loads first': "const now = require('logwright'), old = require('old'), early = old.getLogger('a');",
  'the new copy is configured first': `const now = require('logwright'); now.getLogger().debug('');
    const old = require('old'), early = old.getLogger('a');`.replace('\n', ''),
  'the old copy loads first': "const old = require('old'), now = require('logwright'), early = old.getLogger('a');",
  'the old copy hands out a logger first':
    "const old = require('old'), early = old.getLogger('a'), now = require('logwright');",
  'the old copy is configured first':
    "const old = require('old'), early = old.getLogger('a'); early.debug(''); const now = require('logwright');",
};

async function run(program: string, files: Record<string, string>, packages: string[] = []) {
  const cwd = application({ ...files, 'app.js': program }, packages);
  fs.symlinkSync(released, join(cwd, 'node_modules/old'));
  return { cwd, ...(await runNode(['app.js'], { cwd })) };
}

describe.each(Object.entries(STARTS))('when %s', (_, start) => {
  test('both log with one context, one redaction and their own call sites', async () => {
    const files = { 'logwright.xml': xml(consoleWith('%L %p %marker %X{id} %m %K'), '<Redaction keys="pin"/>') };
    const program = `${start} const child = early.child({ pin: 1 });
      now.ThreadContext.run({ id: 7 }, () => child.warn(now.MarkerManager.getMarker('M'), 'one {}', { pin: 2 }));
      old.ThreadContext.run({ id: 8 }, () => now.getLogger('b').log(old.Level.INFO, old.MarkerManager.getMarker('M'), 'two'));`;
    const outcome = await run(program, files);
    expect(outcome).toMatchObject({ status: 0, stderr: '' });
    expect(outcome.stdout).toMatch(/^2 WARN M 7 one .*REDACTED.* .*pin=.*REDACTED.*\n3 INFO M 8 two.*\n$/);
  });

  test('both log JSON lines without a configuration, also with every plugin package installed', async () => {
    const packages = ['network', 'kafka', 'opentelemetry', 'toml'].map((name) => `@logwright/${name}`);
    const program = `${start} early.error({ n: 1 }, 'one', new Error('bad')); now.getLogger().info('two'); early.info('three');`;
    const { stdout, stderr } = await run(program, {}, packages);
    expect(stderr).toBe('');
    expect(jsonLinesOf(stdout).map((line) => line.message ?? line.msg)).toEqual(['one', 'two', 'three']);
    expect(jsonLinesOf(stdout)[0]).toMatchObject({ n: 1, err: { message: 'bad' } });
  });

  test('an installed package reads the configuration', async () => {
    const toml = `Appenders.Console = { name = "Out", PatternLayout = { pattern = "toml %m%n" } }
      Loggers.Root = { level = "info", AppenderRef = { ref = "Out" } }`;
    const program = `${start} early.info('one'); now.getLogger().info('two');`;
    expect(await run(program, { 'logwright.toml': toml }, ['@logwright/toml'])).toMatchObject(
      clean('toml one\ntoml two\n'),
    );
  });

  test.each([
    [
      'a file that is emptied at start',
      '<File name="Out" fileName="logs/a.log" append="false" immediateFlush="false"/>',
    ],
    [
      'a rolling file behind a queue',
      `<RollingFile name="File" fileName="logs/a.log" filePattern="logs/a-%i.log"><SizeBasedTriggeringPolicy size="1kb"/>
        <DefaultRolloverStrategy fileIndex="nomax"/></RollingFile><Async name="Out"><AppenderRef ref="File"/></Async>`,
    ],
  ])('%s has every line once after process.exit', async (_, appenders) => {
    const program = `${start} early.info('0');
      for (let i = 1; i < 1000; i++) (i % 2 ? now.getLogger('b') : early).info('{}', i);
      process.exit(0);`;
    const { cwd, ...outcome } = await run(program, { 'logwright.xml': xml(appenders) });
    expect(outcome).toMatchObject(clean(''));
    const lines = fs
      .readdirSync(join(cwd, 'logs'))
      .flatMap((name) => (name[0] === '.' ? [] : readLines(cwd, 'logs', name)));
    expect(lines.map(Number).sort((a, b) => a - b)).toEqual([...Array(1000).keys()]);
  });

  test('either copy sets the levels of both, validates and shuts down', async () => {
    const program = `${start}
      for (const copy of [old, now]) {
        copy.Configurator.setLevel('a', 'debug');
        early.debug('on {}', early.getLevel().name);
        now.getLogger('a').debug('on');
        copy.Configurator.setLevel('a', 'error');
        early.warn('off');
        now.getLogger('a').warn('off');
      }
      const [first, second] = [old, now].map((copy) => JSON.stringify(copy.Configurator.validate({ Appenders: { Nope: {} } })));
      early.error('{} {}', first === second, first.includes('Nope'));
      old.LogManager.shutdown().then((done) => early.error('{}', done));`;
    expect(await run(program, PLAIN)).toMatchObject(clean('on DEBUG\non\non DEBUG\non\ntrue true\ntrue\n'));
  });

  test("the old copy's plugins, builder, factories and appenders work for both", async () => {
    const program = `${start}
      const both = (text) => [early, now.getLogger('b')].forEach((logger) => logger.info(text));
      const options = { end: old.option.string({ required: true, description: '' }) };
      old.plugin({ name: 'Shout', category: 'Layout', options })(class extends old.Layout {
        format(event) { return event.message.toUpperCase() + this.options.end + '\\n'; } });
      old.plugin({ name: 'Lines', category: 'Appender' })(class extends old.BatchingAppender {
        send(lines) { require('fs').appendFileSync('batch.log', lines.join('')); } });
      const builder = old.ConfigurationBuilderFactory.newConfigurationBuilder();
      builder.add(builder.newAppender('Out', 'Console').add(builder.newLayout('Shout').addAttribute('end', '!')));
      builder.add(builder.newAppender('Batch', 'Lines'));
      builder.add(builder.newRootLogger('info').add(builder.newAppenderRef('Out')).add(builder.newAppenderRef('Batch')));
      const built = builder.build();
      old.Configurator.initialize(built);
      both('built');
      built.getRootLogger().setLevel('warn');
      both('hidden');
      old.ConfigurationFactory.setConfigurationFactory({
        getSupportedTypes: () => ['*'],
        getConfiguration: (context) => new (class extends old.Configuration {
          doConfigure() {
            this.getRootLogger().setLevel('info');
            this.getRootLogger().addAppender(new old.FileAppender({ name: 'F', fileName: 'a.log' }));
          }
        })(context),
      });
      now.Configurator.initialize();
      both('made');`;
    const { cwd, ...outcome } = await run(program, PLAIN);
    expect(outcome).toMatchObject(clean('BUILT!\nBUILT!\n'));
    expect([readText(cwd, 'batch.log'), readText(cwd, 'a.log')]).toEqual(['built\nbuilt\n', 'made\nmade\n']);
  });

  test('an edit of the file reaches both', async () => {
    const program = `${start} early.info('one'); now.getLogger();
      require('fs').writeFileSync('logwright.xml', ${JSON.stringify(xml(consoleWith('new %m')))});
      now.Configurator.reconfigure(); early.info('two'); now.getLogger().info('three');`;
    expect(await run(program, PLAIN)).toMatchObject(clean('one\nnew two\nnew three\n'));
  });
});

test('a configuration that the old copy was given in code stays in force, and can still be changed', async () => {
  const program = `const old = require('old');
    const configuration = old.Configurator.initialize({
      Appenders: { File: { name: 'Out', fileName: 'a.log', append: false } },
      Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } } },
    }).getConfiguration();
    old.LogManager.getContext().customize((running) => running.getRootLogger().setAdditive(true));
    old.getLogger().info('one');
    const logger = require('logwright').getLogger();
    logger.info('two');
    configuration.getRootLogger().setLevel('debug');
    logger.debug('three');`;
  const { cwd, ...outcome } = await run(program, PLAIN);
  expect(outcome).toMatchObject(clean(''));
  expect(readText(cwd, 'a.log')).toBe('one\ntwo\nthree\n');
});

test("the old copy's customizations outlive a reload, which empties no file that it had opened", async () => {
  const program = `const old = require('old');
    let calls = 0;
    old.LogManager.getContext().customize((running) => {
      calls++;
      running.setRedaction(new old.Redaction({ keys: ['pin'] }));
    });
    old.getLogger().info('one {}', { pin: 1234 });
    const now = require('logwright');
    now.getLogger().info('two {}', { pin: 1234 });
    now.Configurator.reconfigure();
    now.getLogger().info('three {}', { pin: 1234 });
    console.log(calls);`;
  const files = { 'logwright.xml': xml('<File name="Out" fileName="a.log" append="false"/>') };
  const { cwd, ...outcome } = await run(program, files);
  expect(outcome).toMatchObject(clean('2\n'));
  expect(readText(cwd, 'a.log')).toMatch(/^one .*REDACTED.*\ntwo .*REDACTED.*\nthree .*REDACTED.*\n$/);
});

test('an appender that the old copy could not start does not make the new one throw', async () => {
  const program = "require('old').getLogger().info('one'); require('logwright').getLogger().info('two');";
  const { status, stderr } = await run(program, { 'logwright.xml': xml('<File name="Out" fileName="app.js/a.log"/>') });
  expect(status).toBe(0);
  expect(stderr).toMatch(/one[^]*two/);
});

test("what the old copy's batching appender loses after its append fails over, and nothing else does", async () => {
  const program = `const now = require('logwright'), old = require('old');
    const root = now.Configurator.initialize({ status: 'off', Loggers: { Root: { level: 'info' } } }).getConfiguration().getRootLogger();
    const primary = new (class extends old.BatchingAppender {
      async send(lines) { if (lines.includes('c\\n')) throw new Error('down'); }
    })({ name: 'Old', batchSize: 2, maxRetries: 0 });
    const failovers = { appenderRefs: [{ ref: new now.ConsoleAppender({ name: 'Out' }) }] };
    root.addAppender(new now.FailoverAppender({ name: 'Safe', primary, failovers }));
    for (const message of 'abcd') now.getLogger().info(message);
    now.LogManager.shutdown();`;
  expect(await run(program, {})).toMatchObject({ status: 0, stdout: 'c\nd\n' });
});
