import { buildSync } from 'esbuild';
import { runNode } from '../support/child';
import { scratchFolder } from '../support/scratch';

const MARKS = { builders: 'needs setConfiguration', xml: 'XML cannot express', threadContext: 'putIfNull' };

async function bundleAndRun(name: string, expression: string) {
  const stdin = { contents: `import { ${name} } from 'logwright'; console.log(${expression});`, resolveDir: __dirname };
  const { text } = buildSync({ stdin, bundle: true, minify: true, platform: 'browser', write: false }).outputFiles[0]!;
  const { stdout, stderr } = await runNode(['bundle.js'], { cwd: scratchFolder({ 'bundle.js': text }) });
  return { holds: Object.keys(MARKS).filter((key) => text.includes(MARKS[key])), output: stdout.trim() + stderr };
}

test('a browser bundle that only logs has no builder, XML writer or ThreadContext method', async () => {
  expect(await bundleAndRun('getLogger', "getLogger('a').name")).toEqual({ holds: [], output: 'a' });
});

test('one that configures without the builder has no XML writer', async () => {
  const { holds, output } = await bundleAndRun('Configurator', 'Configurator.initialize().name');
  expect([holds.includes('xml'), output]).toEqual([false, 'default']);
});

test.each([
  ['LoggerConfig', "LoggerConfig.newBuilder().withLoggerName('a').build().name", 'a'],
  ['AppenderRef', "AppenderRef.createAppenderRef('a').appender.getName()", 'a'],
  ['JsonLinesLayout', 'typeof JsonLinesLayout.newBuilder().build().format', 'function'],
  [
    'ConfigurationFactory',
    "ConfigurationFactory.newConfigurationBuilder().toXmlConfiguration().split('\\n')[1]",
    '<Configuration/>',
  ],
  ['ConfigurationBuilder', "new ConfigurationBuilder().toXmlConfiguration().split('\\n')[1]", '<Configuration/>'],
])('importing only %s brings what its methods need', async (name, expression, output) => {
  expect(await bundleAndRun(name, expression)).toMatchObject({ output });
});
