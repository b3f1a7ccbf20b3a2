// The quick cases. next.integration.test.ts checks the variable that they set against a real build.
import { join } from 'node:path';
import { runProgram } from '../support/child';
import { application, linesOf, scratchFolder } from '../support/scratch';

const configuration = {
  Appenders: { Console: { name: 'Out' } },
  Loggers: { Root: { level: 'info', AppenderRef: 'Out' } },
};
const file = { 'logwright.json': JSON.stringify(configuration) };
const settingsOf = (project: string) =>
  JSON.stringify({ outputFileTracingRoot: project, configFileName: 'next.config.js' });

async function warningsOf(cwd: string, settings: string, before = '') {
  const env = { __NEXT_PRIVATE_STANDALONE_CONFIG: settings };
  const { stdout, stderr } = await runProgram(`${before}; getLogger('shop').info('started')`, { cwd, env });
  expect(stdout).toContain('started');
  return linesOf(stderr);
}

test('the file that stayed in the project is named, with the remedy', async () => {
  const project = scratchFolder({ 'next.config.js': '', ...file });
  const warnings = await warningsOf(application(), settingsOf(project));
  expect(warnings).toEqual([expect.stringMatching(/WARN.*outputFileTracingIncludes/)]);
  expect(warnings[0]).toContain(join(project, 'logwright.json'));
});

test('a project that is seen to have no file gets no warning', async () => {
  expect(await warningsOf(application(), settingsOf(scratchFolder({ 'next.config.js': '' })))).toEqual([]);
});

test.each([
  ['is gone', (cwd) => settingsOf(join(cwd, 'gone'))],
  ["had the server's path, as in an image", (cwd) => settingsOf(cwd)],
  ['is not named', () => '{}'],
])('where the project %s, one warning says what may have happened', async (_name, settingsFor) => {
  const cwd = application({ 'next.config.js': '' });
  expect(await warningsOf(cwd, settingsFor(cwd))).toEqual([expect.stringMatching(/WARN.*If the project has one/)]);
});

test('a server with a file, or one that is configured in code, gets no warning', async () => {
  expect(await warningsOf(application(file), '{}')).toEqual([]);
  expect(await warningsOf(application(), '{}', `Configurator.initialize(${JSON.stringify(configuration)})`)).toEqual(
    [],
  );
});
