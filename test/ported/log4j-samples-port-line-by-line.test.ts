// programs/1 to 7 make the calls of the seven samples on Log4j 2.23's page "Programmatic Configuration", in their order.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runNode } from '../support/child';
import { application, readLines, readText, repository, scratchFolder } from '../support/scratch';

const XML = `<Configuration>
  <Appenders><Console name="Out"><PatternLayout pattern="%c %m%n"/></Console></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers>
</Configuration>`;

const compilerOptions = {
  strict: true,
  module: 'node20',
  target: 'es2022',
  skipLibCheck: true,
  types: ['node'],
  typeRoots: [join(repository, 'node_modules/@types')],
};
const project = application({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });

beforeAll(async () => {
  cpSync(join(__dirname, 'programs'), project, { recursive: true });
  expect(await runNode([require.resolve('typescript/bin/tsc')], { cwd: project })).toMatchObject({
    stdout: '',
    status: 0,
  });
});

async function run(program: string, files: Record<string, string> = {}) {
  const cwd = scratchFolder(files);
  const { status, stdout, stderr } = await runNode([join(project, `${program}.js`)], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return { cwd, stdout };
}

const FILTERED = '[main] DEBUG shop.cart: once\n[main] DEBUG other: accepted\n';

test('a custom factory overrides the file, and names its configuration with or without a source', async () => {
  expect((await run('1-custom-factory', { 'log4j2.xml': XML })).stdout).toBe(`${FILTERED}default\n`);
  const cwd = scratchFolder({ 'given.xml': XML });
  const env = { LOGWRIGHT_CONFIGURATION_FILE: 'given.xml' };
  const { stdout } = await runNode([join(project, '1-custom-factory.js')], { cwd, env });
  expect(stdout).toBe(`${FILTERED}${join(cwd, 'given.xml')}\n`);
});

test("the Configurator puts the builder's configuration in force", async () => {
  expect((await run('2-configurator')).stdout).toBe(`${FILTERED}Shop\n`);
});

test('the builder sets up a rolling file', async () => {
  const { cwd, stdout } = await run('3-rolling-file');
  expect(stdout).toBe('');
  const archives = readdirSync(join(cwd, 'logs/old'));
  expect(archives).toEqual([expect.stringMatching(/^orders-\d\d-\d\d-\d\d\.log\.gz$/)]);
  expect(readLines(cwd, 'logs/old', archives[0]!)).toEqual([`orders ${'x'.repeat(2000)}`]);
  expect(readLines(cwd, 'logs/orders.log')).toEqual(['other after the rollover']);
});

test('a subclass adds to an XML file', async () => {
  const { cwd, stdout } = await run('4-file-plus-code', { 'log4j2.xml': XML, 'logs/audit.log': 'kept\n' });
  expect([stdout, readText(cwd, 'logs/audit.log')]).toEqual(['shop by the file\n', 'kept\nby the code\n']);
});

test('code adds to the running configuration', async () => {
  const { cwd, stdout } = await run('5-running-configuration', { 'log4j2.xml': XML, 'logs/audit.log': 'emptied\n' });
  expect([stdout, readText(cwd, 'logs/audit.log')]).toEqual(['shop by the file\n', 'by the code\n']);
});

test.each(['6-writer', '7-output-stream'])('%s gets each event once', async (program) => {
  const { cwd, stdout } = await run(program, { 'log4j2.xml': XML });
  expect([stdout, readText(cwd, 'copy.log')]).toEqual(['shop by the file\n', 'by the file\n']);
});

test("a stranger's plugin has a typed builder, and a subclass keeps factories of its own", async () => {
  expect((await run('builder-types')).stdout).toBe('Night 555 3\nmy Own mine\n');
});
