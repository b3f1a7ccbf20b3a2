import * as fs from 'node:fs';
import { join } from 'node:path';
import { runNode, runProgram } from '../support/child';
import { application, jsonLinesOf, repository, writeFiles } from '../support/scratch';

const OURS = fs.readdirSync(join(repository, 'plugins')).map((name) => `@logwright/${name}`);
const LOADED = `[...new Set(Object.keys(require.cache).map((file) => /plugins.(\\w+).dist/.exec(file)?.[1]))].filter(Boolean)`;
const clean = (stdout: string) => ({ status: 0, stdout, stderr: '' });

const xml = (layout: string) => `<Configuration><Appenders><Console name="Out">${layout}</Console></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>`;
const PLAIN = xml('<PatternLayout pattern="%m%X{trace_id}%n"/>');
const SHOUT = `const { Layout, order, plugin } = require('logwright'); console.log('loaded');
  const Shout = plugin({ name: 'Shout', category: 'Layout' })(class extends Layout {
    format(event) { return event.message.toUpperCase() + '\\n'; } });`;
const LAZY = { plugins: ['index.js'], provides: { Layout: ['Shout'] } };

/** The files of a package in `folder`. */
const packageIn = (folder: string, manifest: object, source = '') => ({
  [`${folder}/package.json`]: JSON.stringify({ name: folder.split('node_modules/').at(-1), ...manifest }),
  [`${folder}/index.js`]: source,
});

function applicationWith(dependency: string, files: Record<string, string>) {
  const cwd = application(files);
  writeFiles(cwd, { 'package.json': JSON.stringify({ name: 'app', dependencies: { [dependency]: '*' } }) });
  return cwd;
}

function runWithShout(logwright: object, configuration: string, source = SHOUT, program = "getLogger().info('a')") {
  const files = { 'logwright.xml': configuration, ...packageIn('node_modules/shout', { logwright }, source) };
  return runProgram(program, { cwd: applicationWith('shout', files) });
}

describe('our own packages', () => {
  const run = (files: Record<string, string>, program = "getLogger().info('a')") =>
    runProgram(`${program}; console.log(${LOADED}.join())`, { cwd: application(files, OURS) });

  test('are not loaded by a configuration that names none of their plugins', async () => {
    expect(await run({ 'logwright.xml': PLAIN })).toMatchObject(clean('a\n\n'));
    expect((await run({})).stdout).toMatch(/^\{.*\}\n\n$/);
  });

  test('are loaded one by one, for a name or a file type', async () => {
    expect((await run({ 'logwright.xml': xml('<syslog-layout/>') })).stdout).toMatch(/ anetwork\n$/);
    const toml = 'Appenders.Console.name = "Out"\nLoggers.Root = { level = "info", AppenderRef = { ref = "Out" } }';
    expect(await run({ 'logwright.toml': toml })).toMatchObject(clean('a\ntoml\n'));
  });

  test('are not loaded to suggest a name', async () => {
    const program = "console.log(Configurator.validate({ Appenders: { Kafak: { name: 'a' } } })[0].message)";
    expect((await run({}, program)).stdout).toMatch(/did you mean Kafka\?\n\n$/);
  });

  test('add trace ids when OpenTelemetry starts after logging has', async () => {
    const program = `getLogger().info('a'); console.log(${LOADED}.length);
      const span = { spanContext: () => ({ traceId: '1'.repeat(32), spanId: '1'.repeat(16), traceFlags: 1 }) };
      globalThis[Symbol.for('opentelemetry.js.api.1')] = { context: { active: () => ({ getValue: () => span }) } };
      getLogger().info('b')`;
    expect(await run({ 'logwright.xml': PLAIN }, program)).toMatchObject(
      clean(`a\n0\nb${'1'.repeat(32)}\nopentelemetry\n`),
    );
  });

  test.each(OURS)('%s names in its package.json exactly what it registers', async (name) => {
    const program = `const registry = PluginRegistry.getDefault();
      const all = () => registry.categories().flatMap((category) => registry.list(category));
      const before = all();
      require('${name}');
      for (const { category, name, aliases, order, type } of all().filter((entry) => !before.includes(entry))) {
        const isFactory = category === 'ConfigurationFactory';
        console.log(JSON.stringify({ category, name, aliases, ...(isFactory && { order, types: new type().getSupportedTypes() }) }));
      }`;
    const { stdout, stderr } = await runProgram(program, { cwd: application({}, [name]) });
    const provided = Object.entries<any[]>(require(`${name}/package.json`).logwright.provides).flatMap(
      ([category, items]) =>
        items.map((item) => ({ category, aliases: [], ...(item.name ? item : { name: item }), whenGlobal: undefined })),
    );
    const byName = (a, b) => a.name.localeCompare(b.name);
    expect(jsonLinesOf(stdout).sort(byName)).toEqual(provided.sort(byName));
    expect(stderr).toBe('');
  });
});

describe('a package with "provides"', () => {
  test('is loaded only when it is named, and one without it always', async () => {
    expect(await runWithShout(LAZY, PLAIN)).toMatchObject(clean('a\n'));
    expect(await runWithShout(LAZY, xml('<shout/>'))).toMatchObject(clean('loaded\nA\n'));
    expect(await runWithShout({ plugins: ['index.js'] }, PLAIN)).toMatchObject(clean('loaded\na\n'));
  });

  test('gives lookups and converters', async () => {
    const source = `const { Converter, Lookup, plugin } = require('logwright');
      plugin({ name: 'vault', category: 'Lookup' })(class extends Lookup { lookup(key) { return key + '!'; } });
      plugin({ name: 'dash', category: 'Converter' })(class extends Converter { format() { return '-'; } });`;
    const logwright = { plugins: ['index.js'], provides: { Lookup: ['vault'], Converter: ['dash'] } };
    const run = (pattern: string) => runWithShout(logwright, xml(`<PatternLayout pattern="${pattern}"/>`), source);
    expect(await run('${vault:key}')).toMatchObject(clean('key!'));
    expect(await run('%dash%m')).toMatchObject(clean('-a'));
  });

  test('replaces a built-in plugin by a higher order, and loses a tie', async () => {
    const logwright = { plugins: ['index.js'], provides: { Layout: ['LogfmtLayout'] } };
    const source = SHOUT.replace("'Shout'", "'LogfmtLayout'");
    const run = (code: string) => runWithShout(logwright, xml('<LogfmtLayout/>'), code);
    expect(await run(`${source} order(1)(Shout);`)).toMatchObject(clean('loaded\nA\n'));
    expect(await run(source)).toMatchObject({
      stdout: expect.stringContaining('level='),
      stderr: expect.stringContaining('equal order'),
    });
  });

  test('may be an ES module that the program imports after logging has started', async () => {
    const source = SHOUT.replace(/const (.*) = require\('logwright'\)/, "import $1 from 'logwright'");
    const cwd = applicationWith('shout', {
      'logwright.xml': PLAIN,
      'other.xml': xml('<Shout/>'),
      ...packageIn('node_modules/shout', { type: 'module', main: 'index.js', logwright: LAZY }, source),
      'app.mjs': `import { Configurator, getLogger } from 'logwright';
        getLogger().info('a'); await import('shout'); Configurator.initialize('other.xml'); getLogger().info('b');`,
    });
    expect(await runNode(['app.mjs'], { cwd })).toMatchObject(clean('a\nloaded\nB\n'));
  });

  test('is named when it does not register what it promised', async () => {
    const { stderr } = await runWithShout(LAZY, xml('<Shout/>'), "throw new Error('broken')");
    expect(stderr).toMatch(/Cannot load plugins from .*index.js: .*broken/);
    expect(stderr).toContain('Shout cannot be used: shout names it in its package.json, but did not register it');
  });

  test.each([[['Shout']], [{ Layout: [{ nmae: 'Shout' }] }], [{ Layout: [{ name: 'Shout', types: ['.a'] }] }]])(
    'is loaded at once, with a warning, if that is %j',
    async (provides) => {
      expect(await runWithShout({ ...LAZY, provides }, xml('<Shout/>'))).toMatchObject({
        stdout: 'loaded\nA\n',
        stderr: expect.stringMatching(/^logwright WARN "logwright.provides" in .*package.json is ignored: .*\n$/),
      });
    },
  );
});

describe('a dependency that passes on a package', () => {
  const shared = { dependencies: { shout: '*' }, logwright: { plugins: ['shout'] } };
  const run = (cwd: string) => runProgram("getLogger().info('a')", { cwd });

  test.each([
    ['with "provides"', { logwright: LAZY }],
    ['without it', { logwright: { plugins: ['index.js'] } }],
    ['without the "logwright" key', {}],
    [
      'that passes the first one back',
      { dependencies: { shared: '*' }, logwright: { plugins: ['shared', 'index.js'] } },
    ],
  ])("gives its plugins in pnpm's layout: one %s", async (_, manifest) => {
    const store = (owner: string, name: string) => `node_modules/.pnpm/${owner}@1/node_modules/${name}`;
    const cwd = applicationWith('shared', {
      'logwright.xml': xml('<Shout/>'),
      ...packageIn(store('shared', 'shared'), shared),
      ...packageIn(store('shout', 'shout'), manifest, SHOUT),
    });
    fs.symlinkSync(join(cwd, store('shared', 'shared')), join(cwd, 'node_modules/shared'));
    fs.symlinkSync(join(cwd, store('shout', 'shout')), join(cwd, store('shared', 'shout')));
    expect(await run(cwd)).toMatchObject(clean('loaded\nA\n'));
  });

  test('is reported if that is not installed, unless it is optional', async () => {
    const runWith = (manifest: object) =>
      run(applicationWith('shared', { 'logwright.xml': PLAIN, ...packageIn('node_modules/shared', manifest) }));
    expect((await runWith(shared)).stderr).toMatch(/from shout, which .*shared passes on: .*it is not installed/);
    expect(await runWith({ ...shared, optionalDependencies: { shout: '*' } })).toMatchObject(clean('a\n'));
  });
});
