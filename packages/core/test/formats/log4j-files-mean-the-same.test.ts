import * as os from 'node:os';
import { SystemProperties, ThreadContext } from 'logwright';
import { runProgram } from '../../../../test/support/child';
import { application, readText, repository } from '../../../../test/support/scratch';
import { parseSize } from '../../src/registry/coercion';
import { inspect, memory, outputOf, problemsOf, xmlWith } from './support';

const withAppenders = (appenders: string, root = '') => ({
  'a.xml': `<Configuration><Appenders>${appenders}</Appenders>
    <Loggers><Root level="info">${root}<AppenderRef ref="A"/></Root></Loggers></Configuration>`,
});
const messagesOf = (files: Record<string, string>) => problemsOf(files).map((text) => text.replace(/ \d+:\d+/, ''));

test('of two appenders with one name, the later is used and the earlier is named', () => {
  const files = withAppenders(`${memory('A', 'earlier')}\n${memory('A', 'later')}`);
  expect(outputOf(files)).toEqual(['A: later']);
  expect(problemsOf(files)).toEqual(['warning 1:27 A later appender is also named "A", so this one is not used']);
});

test("a logger's Property prefers its text to its value", () => {
  const files = withAppenders(memory('A', '%X{team}'), '<Property name="team" value="value">text</Property>');
  expect(outputOf(files)).toEqual(['A: text']);
  expect(messagesOf(files)).toEqual(['warning Property "team": it has both a value and text, and the text is used']);
});

test('a Property that an appender has no use for is a warning', () => {
  const files = withAppenders('<Memory name="A"><Property name="owner">shop</Property></Memory>');
  expect(outputOf(files)).toEqual(['A: m\n']);
  expect(messagesOf(files)).toEqual(['warning Memory "A": Property is ignored: this appender has no use for it']);
});

test('a Property in a layout is an error', () => {
  const files = withAppenders(
    '<Memory name="A"><PatternLayout><Property name="a">b</Property></PatternLayout></Memory>',
  );
  expect(messagesOf(files)).toEqual([expect.stringContaining('error Unknown element Property in PatternLayout')]);
});

test('a wait strategy is a warning', () => {
  expect(messagesOf({ 'a.xml': xmlWith('%m', '<AsyncWaitStrategyFactory class="a.B"/>') })).toEqual([
    'warning Configuration: AsyncWaitStrategyFactory is ignored: it applies only to the JVM',
  ]);
});

test('NoOpTriggeringPolicy and CountingNoOp are there', () => {
  const rolling = '<RollingFile name="R" fileName="a" filePattern="a%i"><NoOpTriggeringPolicy/></RollingFile>';
  expect(problemsOf(withAppenders(memory('A') + rolling))).toEqual([]);
  outputOf(withAppenders('<CountingNoOp name="A"/>'), (context) => {
    for (const message of 'abc') context.getRootLogger().info(message);
    expect((context.getConfiguration().getAppender('A') as any).getCount()).toBe(3);
  });
});

test('each plugin that the manual lists as left out is reported so, with what to use', () => {
  const rows = readText(repository, 'docs/log4j-differences.md').match(
    /^\| (Appenders|Layouts|Filters|Scripts):[^|]*/gm,
  )!;
  const names = rows.flatMap((row) => [...row.matchAll(/`([A-Z]\w+)`/g)].map(([, name]) => name));
  expect(names.length).toBeGreaterThan(30);
  for (const name of names) {
    expect(messagesOf(withAppenders(`<Memory name="A"><${name}/></Memory>`))).toEqual([
      expect.stringMatching(new RegExp(`^error ${name} is not supported: .*(use|write) `)),
    ]);
  }
});

test.each([
  ['<Pigeon name="A" type="EXPRESS"/>', 'Unknown element Pigeon in Appenders'],
  ['<JMS name="A" type="queue"/>', 'JMS is not supported'],
  ['<Appender name="A" type="Pigeon"/>', 'Unknown element Pigeon in Appenders'],
  ['<Memory name="A"><Layout type="PaternLayout"/></Memory>', 'did you mean PatternLayout?'],
])('%s is reported by the name that counts', (appender, message) => {
  expect(messagesOf(withAppenders(appender))).toEqual([expect.stringContaining(message)]);
});

test('a lookup without a value is reported once, however often it is used', () => {
  const file = (name: string) => `<File name="${name}" fileName="\${sys:nowhere}/\${java:os}/${name}"/>`;
  expect(messagesOf(withAppenders(['A', 'B', 'C'].map(file).join('')))).toHaveLength(2);
});

test("the JVM's standard properties have their values, unless they are set", () => {
  const pattern = ['user.home', 'user.name', 'user.dir', 'java.io.tmpdir', 'file.separator', 'os.version']
    .map((key) => `\${sys:${key}}`)
    .join(' ');
  const values = [os.homedir(), os.userInfo().username, process.cwd(), os.tmpdir(), '/', os.release()];
  expect(outputOf({ 'a.xml': xmlWith(pattern) })).toEqual([`A: ${values.join(' ')}`]);
  SystemProperties.set('user.home', '/elsewhere');
  expect(SystemProperties.get('user.home')).toBe('/elsewhere');
  SystemProperties.delete('user.home');
});

test('%notEmpty takes an empty map or stack for nothing, but not a value that looks like one', () => {
  const files = { 'a.xml': xmlWith('%m%notEmpty{ %X}%notEmpty{ %X{a,b}}%notEmpty{ %x}%notEmpty{ %X{a}}') };
  const lines = outputOf(files, (context) => {
    context.getRootLogger().info('m');
    ThreadContext.run({ a: '{}' }, () => context.getRootLogger().info('m'));
  });
  expect(lines).toEqual(['A: m', 'A: m {a={}} {a={}} {}']);
});

test.each([
  ['Z', '+0530'],
  ['ZZ', '+0530'],
  ["ZZZ'ZZ'", '+0530ZZ'],
  ['ZZZZZ', '+05:30'],
])("a template's timestamp prints %s as %s", (format, text) => {
  const template = JSON.stringify({ t: { $resolver: 'timestamp', pattern: { format, timeZone: 'Asia/Kolkata' } } });
  const layout = `<JsonTemplateLayout><eventTemplate>${template}</eventTemplate></JsonTemplateLayout>`;
  expect(outputOf(withAppenders(`<Memory name="A">${layout}</Memory>`))).toEqual([`A: {"t":"${text}"}\n`]);
});

test('commas in a size group thousands, and are refused elsewhere', () => {
  expect(['2,000 KB', '1,048,576', '1,000.5kb'].map((size) => parseSize(size))).toEqual([2048000, 1048576, 1024512]);
  for (const size of ['1,5 MB', '1,0000', '0,500 GB']) expect(() => parseSize(size)).toThrow('must be a size');
});

test('lookups in the configurationFile property are expanded', async () => {
  const cwd = application({
    'dev.yaml': 'Configuration: { name: dev }',
  });
  const env = { STAGE: 'dev', LOG4J_CONFIGURATION_FILE: '${env:STAGE}.${env:TYPE:-yaml}' };
  const program = 'console.log(LogManager.getContext().getConfiguration().getName())';
  expect(await runProgram(program, { cwd, env })).toMatchObject({ stdout: 'dev\n', stderr: '' });
});

test("a factory for ['.xml', '*'] is passed over when there is no XML file", async () => {
  const program = `
    class Own extends ConfigurationFactory {
      getSupportedTypes() { return ['.xml', '*']; }
      getConfiguration(context, source) { return new XmlConfiguration(context, source); }
    }
    plugin({ name: 'Own', category: ConfigurationFactory.CATEGORY })(order(10)(Own));
    console.log(Configurator.initialize().getConfiguration().getName());`;
  const cwd = application({ 'log4j2.yaml': 'Configuration: { name: yaml }' });
  expect(await runProgram(program, { cwd })).toMatchObject({ stdout: 'yaml\n', stderr: '' });
});

test.each([
  ['source.toString()', 'default'],
  ['source.getLocation()', 'default'],
  ['source.text', "The factory Own failed: Cannot read properties of undefined (reading 'text')"],
  ['source ? source.text : null.mistake', "The factory Own failed: Cannot read properties of null (reading 'mistake')"],
])("without a file, a '*' factory that names its configuration %s gives: %s", async (name, expected) => {
  const program = `
    class Own extends ConfigurationFactory {
      getSupportedTypes() { return ['*']; }
      getConfiguration(context, source) { return new ConfigurationBuilder().setConfigurationName(${name}).build(); }
    }
    ConfigurationFactory.setConfigurationFactory(new Own());
    try { console.log(Configurator.initialize().getConfiguration().getName()); } catch (error) { console.log(error.message); }`;
  expect((await runProgram(program, { cwd: application({}) })).stdout).toBe(`${expected}\n`);
});

test.each(['plugins/network', 'plugins/kafka', 'plugins/opentelemetry', 'packages/pino'])(
  'an appender or a layout of %s is reported with the package to install',
  async (folder) => {
    const { name, logwright } = JSON.parse(readText(repository, `${folder}/package.json`));
    const { Appender = [], Layout = [] } = logwright.provides;
    const plugins = [...Appender, ...Layout].flatMap((each) => [each.name ?? each, ...(each.aliases ?? [])]);
    const program = `for (const plugin of ${JSON.stringify(plugins)})
      console.log(Configurator.validate({ Appenders: { [plugin]: {} } })[0].message);`;
    const { stdout } = await runProgram(program, { cwd: application({}) });
    expect(stdout).toBe(plugins.map((plugin) => `Unknown element ${plugin} in Appenders; install ${name}\n`).join(''));
  },
);

describe('MonitorResources', () => {
  const resources = (...uris: string[]) =>
    `<MonitorResources>${uris.map((uri) => `<MonitorResource uri="${uri}"/>`).join('')}</MonitorResources>`;

  test('reloads when one of them changes, even while another is missing', async () => {
    const cwd = application({ 'a.pem': 'old' });
    const xml = `<Configuration monitorInterval="5ms">${resources('missing.pem', `file://${cwd}/a.pem`)}</Configuration>`;
    const program = `const fs = require('fs');
      fs.writeFileSync('log4j2.xml', '${xml}');
      const context = LogManager.getContext(), first = context.getConfiguration();
      fs.writeFileSync('a.pem', 'new');
      setInterval(() => context.getConfiguration() !== first && process.exit(3), 2);`;
    expect((await runProgram(program, { cwd })).status).toBe(3);
  });

  test('says when it can do nothing', () => {
    expect(messagesOf({ 'a.xml': xmlWith('%m', resources('https://example.com/a')) })).toEqual([
      'warning MonitorResources is ignored, because there is no monitorInterval',
      'error MonitorResource: only a local file can be watched, not https://example.com/a',
    ]);
  });

  test('is read from a properties file', () => {
    const text = 'monitorInterval=5\nm.type=MonitorResources\nm.0.type=MonitorResource\nm.0.uri=a.pem';
    expect(problemsOf({ 'a.properties': text })).toEqual([]);
    expect(inspect({ 'a.properties': text }).getRootNode().getChild('MonitorResources')!.children).toHaveLength(1);
  });
});
