import * as fs from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { runNode, runProgram } from '../support/child';
import { application, linesOf, repository, scratchFolder, writeFiles } from '../support/scratch';

const XML = `<Configuration>
  <Appenders><Console name="Out"><Shout/></Console></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>`;
const SHOUT = `plugin({ name: 'Shout', category: Layout.CATEGORY })(class extends Layout {
  format(event) { return [event.message.toUpperCase(), event.marker?.name, event.context.id].join(' ').trim() + '\\n'; } });`;
const clean = (stdout: string) => ({ status: 0, stdout, stderr: '' });

/** A real copy of core, not a link, that finds its dependencies in the repository. */
function copyCore(folder: string) {
  for (const part of ['package.json', 'dist'])
    fs.cpSync(join(repository, 'packages/core', part), join(folder, part), { recursive: true });
  fs.symlinkSync(join(repository, 'node_modules'), join(folder, 'node_modules'));
}

describe('a minified bundle without node_modules', () => {
  const banner = {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  };
  const tree = {
    Appenders: { Console: { name: 'Out', Shout: {} } },
    Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } } },
  };
  const files = {
    'a.xml': XML,
    'a.json': JSON.stringify(tree),
    'a.yaml': JSON.stringify(tree),
    'a.properties': 'appender.o.type=Console\nappender.o.name=Out\nappender.o.layout.type=Shout\nrootLogger=info,Out',
    'a.toml':
      'Appenders.Console = { name = "Out", Shout = {} }\nLoggers.Root = { level = "info", AppenderRef = { ref = "Out" } }',
  };

  test.each(['cjs', 'esm'] as const)('reads every format as %s', async (format) => {
    const cwd = scratchFolder(files);
    const outfile = join(cwd, format === 'esm' ? 'app.mjs' : 'app.cjs');
    const contents = `import { Configurator, getLogger, Layout, plugin } from 'logwright'; import '@logwright/toml'; ${SHOUT}
      for (const file of ${JSON.stringify(Object.keys(files))}) { Configurator.initialize(file); getLogger().info(file); }`;
    buildSync({
      stdin: { contents, resolveDir: repository },
      outfile,
      format,
      bundle: true,
      minify: true,
      platform: 'node',
      banner: format === 'esm' ? banner : {},
    });
    expect(await runNode([outfile], { cwd })).toMatchObject(clean('A.XML\nA.JSON\nA.YAML\nA.PROPERTIES\nA.TOML\n'));
  });
});

test('the packages for a server run in an ES module bundle without a banner', async () => {
  const cwd = scratchFolder();
  const contents = `import pino from '@logwright/pino'; import { createFastifyLogger } from '@logwright/web';
    import '@logwright/network'; import '@logwright/opentelemetry'; import '@logwright/toml';
    pino().info('one'); createFastifyLogger().info('two');`;
  const outfile = join(cwd, 'app.mjs');
  buildSync({ stdin: { contents, resolveDir: repository }, outfile, format: 'esm', bundle: true, platform: 'node' });
  const { stdout, stderr } = await runNode([outfile], { cwd });
  expect([stdout.match(/"msg":"\w+"/g), stderr]).toEqual([['"msg":"one"', '"msg":"two"'], '']);
});

test('a minified bundle beside the installed packages takes their plugins for its own', async () => {
  const cwd = application({ 'logwright.xml': XML.replace('<Shout/>', '<SyslogLayout/>') }, ['@logwright/network']);
  const contents = `require('@logwright/network'); const { getLogger, PluginRegistry } = require('logwright');
    getLogger().info('started');
    const registry = PluginRegistry.getDefault();
    registry.categories().forEach((category) => registry.list(category));`;
  const outfile = join(cwd, 'main.js');
  buildSync({ stdin: { contents, resolveDir: cwd }, outfile, bundle: true, minify: true, platform: 'node' });
  expect(await runNode([outfile], { cwd })).toMatchObject({ stdout: expect.stringContaining('started'), stderr: '' });
});

test('ES modules and CommonJS share one registry and one configuration', async () => {
  const cwd = application({
    'logwright.xml': XML,
    'plugin.cjs': `const { getLogger, Layout, plugin } = require('logwright'); ${SHOUT} exports.log = getLogger('a');`,
    'app.mjs':
      "import { getLogger } from 'logwright'; import { log } from './plugin.cjs'; getLogger('a').info('esm'); log.info('cjs');",
  });
  expect(await runNode(['app.mjs'], { cwd })).toMatchObject(clean('ESM\nCJS\n'));
});

test('every export is visible to an ES module by name', async () => {
  const cwd = application({
    'app.mjs':
      "import all, * as named from 'logwright'; console.log(Object.keys(all).filter((name) => !(name in named)));",
  });
  expect(await runNode(['app.mjs'], { cwd })).toMatchObject(clean('[]\n'));
});

test('two installed copies share plugins, levels, markers, context and configuration', async () => {
  const cwd = application({ 'logwright.xml': XML });
  copyCore(join(cwd, 'node_modules/library/node_modules/logwright'));
  writeFiles(cwd, {
    'node_modules/library/index.js': `const { Layout, plugin } = module.exports = require('logwright'); ${SHOUT}`,
  });
  const program = `const other = require('library');
    other.ThreadContext.run({ id: 7 }, () => getLogger('a').log(other.Level.INFO, other.MarkerManager.getMarker('M'), 'one'));
    const builder = other.ConfigurationBuilderFactory.newConfigurationBuilder();
    builder.add(builder.newAppender('Out', 'Console')).add(builder.newRootLogger(Level.WARN).add(builder.newAppenderRef('Out')));
    Configurator.initialize(builder.build()).getConfiguration().getRootLogger().addAppender(new other.FileAppender({ name: 'F', fileName: 'a.log' }));
    other.getLogger('a').info('hidden');
    other.getLogger('a').warn('two');
    try { other.Configurator.initialize('missing.xml'); } catch (error) { console.log(error instanceof other.ConfigurationError); }
    console.log(other.Layout === Layout, other.LogManager.getContext() === LogManager.getContext(), process.listenerCount('exit'));`;
  expect(await runProgram(program, { cwd })).toMatchObject(clean('ONE M 7\ntwo\ntrue\nfalse true 1\n'));
  expect(fs.readFileSync(join(cwd, 'a.log'), 'utf8')).toBe('two\n');
});

test("plugins are discovered in pnpm's layout", async () => {
  const store = 'node_modules/.pnpm';
  const cwd = scratchFolder({
    'package.json': JSON.stringify({ name: 'app', dependencies: { logwright: '*', shout: '*' } }),
    'logwright.xml': XML,
    [`${store}/shout@1/node_modules/shout/package.json`]: JSON.stringify({
      name: 'shout',
      logwright: { plugins: ['dist/*.js'] },
    }),
    [`${store}/shout@1/node_modules/shout/dist/a.js`]: `const { Layout, plugin } = require('logwright'); ${SHOUT}`,
  });
  const core = join(cwd, store, 'logwright@1/node_modules/logwright');
  copyCore(core);
  fs.symlinkSync(core, join(cwd, 'node_modules/logwright'));
  fs.symlinkSync(core, join(cwd, store, 'shout@1/node_modules/logwright'));
  fs.symlinkSync(join(cwd, store, 'shout@1/node_modules/shout'), join(cwd, 'node_modules/shout'));
  expect(await runProgram("getLogger().info('found')", { cwd })).toMatchObject(clean('FOUND\n'));
});

test.each(['@abraham/reflection', 'reflect-metadata'])('@order works after %s was loaded', async (polyfill) => {
  const cwd = application(
    { 'logwright.xml': XML, 'logwright.json': '{ "Loggers": { "Root": { "level": "info" } } }' },
    [polyfill],
  );
  const program =
    "console.log(PluginRegistry.getDefault().list('ConfigurationFactory').map(({ order }) => order).join())";
  expect(await runProgram(program, { cwd, nodeOptions: ['--require', polyfill] })).toMatchObject(clean('8,7,6,5\n'));
});

test('importing adds nothing to Reflect, and no listener', async () => {
  const { stdout } = await runProgram("console.log(typeof Reflect.getMetadata, process.listenerCount('exit'))");
  expect(stdout).toBe('undefined 0\n');
});

test.concurrent.each([false, true])(
  'decorators compile and run with experimentalDecorators %p',
  async (experimentalDecorators) => {
    const compilerOptions = {
      strict: true,
      noImplicitOverride: true,
      target: 'ES2022',
      module: 'node20',
      types: ['node'],
      experimentalDecorators,
      emitDecoratorMetadata: experimentalDecorators,
    };
    const cwd = application(
      {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['app.ts'] }),
        'logwright.xml': XML.replace('<Shout/>', '<Shout times="2"/>'),
        'app.ts': `import { getLogger, Layout, type LogEvent, option, order, plugin } from 'logwright';
        const options = { times: option.integer({ required: true, description: 'How often.' }) };
        @plugin({ name: 'Shout', category: Layout.CATEGORY, options }) @order(2)
        class Loud extends Layout<typeof options> { format(event: LogEvent): string { return event.message.repeat(this.options.times); } }
        @order(1) @plugin({ name: 'Shout', category: Layout.CATEGORY })
        class Quiet extends Layout { format(): string { return ''; } }
        // @ts-expect-error The declaration gives the constructor its type.
        void (() => [new Quiet(), new Loud({ times: true })]);
        getLogger().info('ab');`,
      },
      ['@types/node'],
    );
    expect(await runNode([require.resolve('typescript/bin/tsc')], { cwd })).toMatchObject(clean(''));
    expect(await runNode(['app.js'], { cwd })).toMatchObject(clean('abab'));
  },
);

test("a user's Jest finds no open handle and no listener leak, with fake timers and resetModules", async () => {
  const cwd = application({
    'logwright.xml': `<Configuration monitorInterval="1">
      <Appenders>
        <RollingFile name="Out" fileName="a.log" filePattern="a-%d.log" immediateFlush="false"><CronTriggeringPolicy schedule="0 0 0 * * ?"/></RollingFile>
        <Async name="Async"><AppenderRef ref="Out"/></Async>
      </Appenders>
      <Loggers><Root level="info"><AppenderRef ref="Async"/></Root></Loggers></Configuration>`,
    'a.test.js': `jest.useFakeTimers();
      test.each([...Array(15).keys()])('%i', async (i) => {
        jest.resetModules();
        const { Configurator, getLogger, LogManager } = require('logwright');
        if (i % 2) Configurator.reconfigure();
        getLogger('a').info('line {}', i);
        await LogManager.flush();
        expect(require('fs').readFileSync('a.log', 'utf8')).toContain('line ' + i);
      });`,
  });
  const { status, stderr } = await runNode(
    [require.resolve('jest/bin/jest'), '--detectOpenHandles', '--transform={}'],
    { cwd },
  );
  expect(linesOf(stderr).filter((line) => /open handle|MaxListeners|logwright (WARN|ERROR)|●/i.test(line))).toEqual([]);
  expect(status).toBe(0);
});
