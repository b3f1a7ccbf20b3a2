import { ConfigurationFactory, ConfigurationNode, XmlConfiguration } from 'logwright';
import { runProgram } from '../../../../test/support/child';
import { application } from '../../../../test/support/scratch';
import { stateOf } from '../../src/configuration/configuration-state';
import { inspect, memory, outputOf, problemsOf, properties, xmlWith } from './support';

const xml = (body, attributes = '') => `<Configuration ${attributes}>${body}</Configuration>`;

afterEach(() => ConfigurationFactory.resetConfigurationFactory());

test.each([
  [
    ['status="error" name="a"', 'status="info" name="b"', 'status="warn"'],
    ['b', 'INFO', 0],
  ],
  [
    ['monitorInterval="30"', 'monitorInterval="${sys:none:-5}"', 'monitorInterval="0" name="c"'],
    ['c', 'WARN', 5000],
  ],
  [
    ['monitorInterval="0" name="a"', 'MonitorInterval="1m"'],
    ['a', 'WARN', 60_000],
  ],
])('the root takes the last name, the most talkative status and the shortest interval: %j', (roots, expected) => {
  const { settings } = stateOf(
    inspect(Object.fromEntries(roots.map((each, index) => [`${index}.xml`, xml('', each)]))),
  );
  expect([settings.name, settings.status.name, settings.monitorInterval]).toEqual(expected);
});

test('an appender is replaced whole, whatever its form and though an arbiter chose it', () => {
  const later = xml(`<Appenders><DefaultArbiter><Appender type="Memory"><name>\${which}</name>
    <PatternLayout pattern="new %m"/></Appender></DefaultArbiter></Appenders>`);
  const files = { 'a.xml': xmlWith('old %m', properties({ which: 'A' })), 'b.xml': later };
  expect(problemsOf(files)).toEqual([]);
  expect(outputOf(files)).toEqual(['A: new m']);
});

test('loggers merge across the short and the long forms', () => {
  const configuration = inspect({
    'a.xml': xml(`<Appenders>${memory('A')}${memory('B')}</Appenders>
      <Loggers><AsyncLogger name="db" additivity="false"><level>warn</level></AsyncLogger></Loggers>`),
    'b.properties': 'rootLogger = info, A',
    'c.yaml': 'Loggers: { Root: { level: debug, AppenderRef: B }, Logger: { name: db, level: trace } }',
  });
  const [root, db] = [configuration.getRootLogger(), configuration.getLoggerConfig('db')];
  expect([root.getLevel().name, ...root.getAppenders().keys()]).toEqual(['DEBUG', 'A', 'B']);
  expect([db.getLevel().name, db.isAdditive()]).toEqual(['TRACE', false]);
});

test("a logger's filters add up, and its properties are replaced by name", () => {
  const logger = (level, team) =>
    `<Loggers><Logger name="app"><ThresholdFilter level="${level}"/><Property name="team">${team}</Property></Logger></Loggers>`;
  const files = { 'a.xml': xmlWith('%X{team} %p', logger('warn', 'red')), 'b.xml': xml(logger('info', 'blue')) };
  const log = (context) => ['info', 'warn'].forEach((level) => context.getLogger('app')[level]('m'));
  expect(outputOf(files, log)).toEqual(['A: blue WARN']);
});

test('redaction rules add up', () => {
  const files = {
    'a.xml': xmlWith('%m', '<Redaction keys="a" patterns="x+"/>'),
    'b.properties': 'redaction.keys = b\nredaction.patterns = y+\nredaction.mask = *',
  };
  const [line] = outputOf(files, (context) => context.getLogger().info('xx yy {} z', { a: 71, b: 72, c: 73 }, {}));
  expect(line).toMatch(/^A: \* \* .*73.* z/);
  expect(line).not.toMatch(/71|72/);
});

test('a problem names the file that has it, and a broken file leaves the others', () => {
  const files = { 'a.xml': xmlWith('%m'), 'b.json': '{', 'c.properties': '\nrootLogger.level = inf\nx.y = 1' };
  expect(problemsOf(files)).toEqual([
    expect.stringMatching(/^error b.json:1:\d Invalid JSON/),
    expect.stringMatching(/^error c.properties:2:1 Root: level/),
    expect.stringMatching(/^warning c.properties:3:1 Keys/),
  ]);
  expect(inspect(files).getAppender('A')).toBeDefined();
  expect(inspect(files).getLocations()).toHaveLength(3);
});

test('redaction in a file that cannot be read fails closed', async () => {
  const { stdout } = await runProgram(`getLogger().error({ token: 'hunter2' }, 'm')`, {
    cwd: application({ 'a.xml': xml(''), 'b.json': '{"Redaction": {"keys": "token"' }),
    env: { LOGWRIGHT_CONFIGURATION_FILE: 'a.xml,b.json' },
  });
  expect(stdout).toContain('REDACTED');
  expect(stdout).not.toContain('hunter2');
});

function readXmlWith(type) {
  ConfigurationFactory.setConfigurationFactory({
    getSupportedTypes: () => ['.xml'],
    getConfiguration: (context, source) => new type(context, source),
  });
}

test("a part's own setup applies before the merge", () => {
  readXmlWith(
    class extends XmlConfiguration {
      override setup() {
        super.setup();
        const property = new ConfigurationNode('Property').setAttribute('name', 'tag').setAttribute('value', 'code');
        this.getRootNode().ensureChild('Properties').addChild(property);
      }
    },
  );
  expect(outputOf({ 'a.properties': 'property.tag = file', 'b.xml': xmlWith('${tag}') })).toEqual(['A: code']);
});

test("a part's own doConfigure cannot apply, and that is said", () => {
  class Custom extends XmlConfiguration {
    override doConfigure() {}
  }
  readXmlWith(Custom);
  expect(problemsOf({ 'a.properties': 'name = a', 'b.xml': xml('') })).toEqual([
    expect.stringContaining('Custom.doConfigure is not called when files are merged'),
  ]);
});
