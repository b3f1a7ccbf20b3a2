import * as logwright from 'logwright';
import { readText } from '../../../../test/support/scratch';
import { out, run, xml } from './support';

const SECRET = `log.info('{}', { password: 'made-up' });`;
const MASKED = '{"password":"[REDACTED]"}\n';
const redact = (keys = `'password'`) =>
  `doConfigure() { super.doConfigure(); this.setRedaction(new Redaction({ keys: ${keys} })); }`;
const SOURCE = `ConfigurationSource.fromFile('a.xml')`;

test.each([
  ['no constructor', `new (class extends XmlConfiguration { ${redact()} })(undefined, ${SOURCE})`],
  [
    'a third parameter',
    `new (class extends XmlConfiguration {
      #keys;
      constructor(context, source, keys) { super(context, source); this.#keys = keys; }
      ${redact('this.#keys')}
    })(undefined, ${SOURCE}, 'password')`,
  ],
  [
    'a third parameter that has a default',
    `new (class extends XmlConfiguration {
      #keys;
      constructor(context, source, keys = 'token') { super(context, source); this.#keys = keys; }
      ${redact('this.#keys')}
    })(undefined, ${SOURCE}, 'password')`,
  ],
  [
    'two parameters of its own',
    `new (class extends XmlConfiguration {
      constructor(file, keys) {
        super(undefined, ConfigurationSource.fromFile(file));
        this.setRedaction(new Redaction({ keys }));
      }
    })('a.xml', 'password')`,
  ],
  [
    'a first parameter of its own',
    `new (class extends XmlConfiguration {
      constructor(keys, source) { super(undefined, source); this.keys = keys; }
      ${redact('this.keys')}
    })('password', ${SOURCE})`,
  ],
  [
    'a constructor that reads the text',
    `new (class extends Configuration {
      constructor(context, source) { super(context, source); this.tree = new XmlConfiguration(context, source).getRootNode(); }
      parse() { return this.tree; }
      ${redact()}
    })(undefined, ${SOURCE})`,
  ],
])('a subclass with %s keeps its redaction through chdir, an edit and a rejected edit', async (_, instance) => {
  const outcome = await run(
    { 'a.xml': xml(out('1 %m')), 'b.txt': xml(out('2 %m')), 'c.txt': xml(out('3 %m') + '<Failing name="X"/>') },
    `
    const edit = (from) => fs.copyFileSync(__dirname + '/' + from, __dirname + '/a.xml');
    Configurator.initialize(${instance});
    process.chdir('node_modules');
    Configurator.reconfigure();
    ${SECRET}
    edit('c.txt');
    rejects(() => Configurator.reconfigure());
    ${SECRET}
    edit('b.txt');
    Configurator.reconfigure();
    ${SECRET}`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: `1 ${MASKED}1 ${MASKED}2 ${MASKED}`, stderr: '' });
});

const TREE = `new XmlConfiguration(undefined, ${SOURCE}).getRootNode()`;
const SET = `built.setRedaction(new Redaction({ keys: 'password' }));`;

test.each([
  ['its subclass', `const built = new (class extends BuiltConfiguration { ${redact()} })(${TREE});`],
  ['its owner, before it is built', `const built = new BuiltConfiguration(${TREE}); ${SET}`],
  ['its owner, after it is built', `const built = new BuiltConfiguration(${TREE}); built.getLoggers(); ${SET}`],
])('a built configuration loses direct changes, but not the redaction set by %s', async (_, making) => {
  const outcome = await run(
    { 'a.xml': xml(out()) },
    `${making}
    Configurator.initialize(built);
    for (let i = 0; i < 2; i++) {
      Configurator.setRootLevel('off');
      Configurator.reconfigure();
      ${SECRET}
    }`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: MASKED.repeat(2), stderr: '' });
});

test('a file that the search found is read again after chdir, and is missed when it has gone', async () => {
  const outcome = await run(
    { 'deploy/logwright.xml': xml(out(), '<Redaction keys="password"/>'), 'other/logwright.xml': xml(out('other')) },
    `
    process.chdir('deploy');
    ${SECRET}
    process.chdir('../other');
    Configurator.reconfigure();
    ${SECRET}
    fs.unlinkSync('../deploy/logwright.xml');
    rejects(() => Configurator.reconfigure());
    ${SECRET}`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: MASKED.repeat(3), stderr: '' });
});

test('a factory that the property names by a relative path is found again after chdir', async () => {
  const outcome = await run(
    {
      'deploy/logwright.xml': xml(out()),
      'deploy/factory.js': `module.exports = class extends XmlConfigurationFactory {
        getConfiguration(context, source) { return new (class extends XmlConfiguration { ${redact()} })(context, source); }
      };`,
    },
    `process.chdir('deploy'); ${SECRET} process.chdir('..'); Configurator.reconfigure(); ${SECRET}`,
    { LOGWRIGHT_CONFIGURATION_FACTORY: './factory.js' },
  );
  expect(outcome).toMatchObject({ status: 0, stdout: MASKED.repeat(2), stderr: '' });
});

test('the classes that people subclass have no member that their typings hide', () => {
  const { Configuration, BuiltConfiguration, LoggerConfig, LoggerContext, ConfigurationNode } = logwright;
  const fields = (instance) => Object.keys(instance).sort();
  expect(fields(new Configuration())).toEqual(['context', 'source']);
  expect(fields(new BuiltConfiguration(new ConfigurationNode('Configuration')))).toEqual(['context', 'source']);
  expect(fields(new LoggerConfig())).toEqual(['includeLocation', 'name', 'options']);
  expect(fields(new LoggerContext('a'))).toEqual(['name']);
});

test('a subclass may use the names that the engine has for its own state', async () => {
  const outcome = await run(
    { 'a.xml': xml(out(), '<Redaction keys="password"/>') },
    `
    const names = ['problems', 'mask', 'onChange', 'findParent', 'properties', 'initialize', 'configure', 'rehearse', 'state'];
    const clashing = (Base) => class extends Base {
      constructor(...args) { super(...args); for (const name of names) this[name] = 'mine'; }
    };
    const own = new (clashing(LoggerContext))('own');
    own.reconfigure(new (clashing(XmlConfiguration))(own, ${SOURCE}));
    own.customize((configuration) => configuration.addLogger('db', new (clashing(LoggerConfig))({ name: 'db' })));
    own.reconfigure();
    own.getLogger('db').info('{}', { password: 'made-up' });`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: MASKED, stderr: '' });
});

test('the status file stays where it was through chdir and a reload', async () => {
  const { cwd, ...outcome } = await run(
    { 'logwright.xml': xml(out()).replace('<Configuration', '<Configuration dest="status.log"'), 'job/file': '' },
    `
    context.getConfiguration();
    process.chdir('job');
    StatusLogger.warn('one');
    Configurator.reconfigure();
    StatusLogger.warn('two');`,
  );
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  expect(readText(cwd, 'status.log')).toBe('logwright WARN one\nlogwright WARN two\n');
});
