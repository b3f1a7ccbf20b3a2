import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../../../test/support/scratch';
import { out, run, xml } from './support';

const file = (name, fileName, attributes = '') =>
  `<File name="${name}" fileName="${fileName}" ${attributes}><PatternLayout pattern="%m%n"/></File>`;

describe.each([
  ['is not valid', '<Nonsense name="X"/>'],
  ['fails to start', '<Failing name="X"/>'],
])('a configuration that %s', (_, fault) => {
  test('leaves a LoggerConfig that it shares with the running one alone', async () => {
    const { cwd, ...outcome } = await run(
      { 'good.xml': xml(out('good %m')), 'bad.xml': xml(file('Out', 'bad.log') + fault, '', 'error') },
      `
      const db = new LoggerConfig({ name: 'db' });
      const share = (configuration) => {
        configuration.addLogger('db', db);
        db.addAppender(configuration.getAppender('Out'));
      };
      class Sharing extends XmlConfiguration {
        doConfigure() {
          super.doConfigure();
          share(this);
          db.setAdditive(false);
          getLogger('db').info('meanwhile');
        }
      }
      Configurator.initialize('good.xml').customize(share);
      const sharing = () => new Sharing(undefined, ConfigurationSource.fromFile('bad.xml'));
      rejects(() => Configurator.initialize('bad.xml'));
      rejects(() => Configurator.initialize(sharing()));
      Configurator.validate(sharing());
      getLogger('db').info(db.getParent() === context.getConfiguration().getRootLogger());
      db.setLevel('debug');
      db.setAdditive(false);
      getLogger('db').debug('still followed');`,
    );
    const stdout = `${'good meanwhile\n'.repeat(4)}good true\ngood true\ngood still followed\n`;
    expect(outcome).toMatchObject({ status: 0, stderr: '', stdout });
    expect(existsSync(join(cwd, 'bad.log'))).toBe(false);
  });

  test('prints no header or footer', async () => {
    const framed = '<Console name="Out"><PatternLayout header="head" footer="foot"/></Console>';
    const outcome = await run({ 'bad.xml': xml(framed + fault) }, `rejects(() => Configurator.initialize('bad.xml'));`);
    expect(outcome).toMatchObject({ status: 0, stdout: '' });
  });

  test('defines no level and changes no status setting', async () => {
    const level = (number) => `<CustomLevel name="NOTICE" intLevel="${number}"/>`;
    const outcome = await run(
      {
        'bad.xml': xml(out() + fault, level(350)).replace('<Configuration', '<Configuration status="off"'),
        'good.xml': xml(out(), level(360)),
        'logwright.xml': xml(out()),
      },
      `
      log.info('start');
      rejects(() => Configurator.initialize('bad.xml'));
      Configurator.validate('bad.xml');
      log.info(String(Level.getLevel('notice')));
      StatusLogger.warn('heard');
      Configurator.initialize('good.xml');
      rejects(() => Configurator.initialize('bad.xml'));
      log.info(Level.getLevel('notice').intLevel);`,
    );
    expect(outcome).toMatchObject({ status: 0, stdout: 'start\nundefined\n360\n', stderr: 'logwright WARN heard\n' });
  });

  test('neither stops nor restarts an appender that it shares', async () => {
    const outcome = await run(
      { 'good.xml': xml(out()), 'bad.xml': xml(out() + fault) },
      `
      class Shared extends Appender {
        start() { console.log('start'); }
        stop() { console.log('stop'); }
        append() {}
      }
      const shared = new Shared({ name: 'Shared' });
      Configurator.initialize('good.xml').customize((configuration) => configuration.addAppender(shared));
      rejects(() => Configurator.initialize('bad.xml'));
      await LogManager.flush();
      console.log('rejected');
      await LogManager.shutdown();`,
    );
    expect(outcome).toMatchObject({ status: 0, stdout: 'start\nrejected\nstop\n', stderr: '' });
  });
});

test('a failure among the file appenders leaves no new file, and empties none', async () => {
  const appenders = file('Old', 'old.log', 'append="false"') + file('Out', 'new/deep/a.log') + '<Late name="X"/>';
  const { cwd, ...outcome } = await run(
    { 'old.log': 'kept\n', 'bad.xml': xml(appenders) },
    `
    plugin({ name: 'Late', category: 'Appender' })(class Late extends Appender {
      fileName = process.cwd() + '/late.log';
      start() { start(); }
      append() {}
    });
    rejects(() => Configurator.initialize('bad.xml'));`,
  );
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  expect([readText(cwd, 'old.log'), existsSync(join(cwd, 'new'))]).toEqual(['kept\n', false]);
});

test.each(['', 'configuration.getAppenders();'])('a rejected one runs once the cause has gone: %s', async (early) => {
  const { cwd, ...outcome } = await run(
    { logs: 'in the way' },
    `
    const configuration = new BuiltConfiguration(nodeFromObject({
      CustomLevel: { name: 'NOTICE', intLevel: 350 },
      Appenders: { File: { name: 'Out', fileName: 'logs/a.log', PatternLayout: { pattern: '%level %m%n' } } },
      Loggers: { Root: { level: 'notice', AppenderRef: { ref: 'Out' } } },
    }));
    ${early}
    let asked = 0;
    class Counting extends Filter { filter() { return asked++, 'NEUTRAL'; } }
    context.customize((each) => each.getRootLogger().addFilter(new Counting()));
    rejects(() => Configurator.initialize(configuration));
    fs.unlinkSync('logs');
    Configurator.initialize(configuration);
    log.log('notice', 'running');
    console.log(asked);`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: '1\n', stderr: '' });
  expect(readText(cwd, 'logs/a.log')).toBe('NOTICE running\n');
});

test('two contexts that share a LoggerConfig each keep their own root, and both follow its changes', async () => {
  const outcome = await run(
    { 'a.xml': xml(out('a %m')), 'b.xml': xml(out('b %m')) },
    `
    const db = new LoggerConfig({ name: 'db' });
    const loggers = ['a', 'b'].map((name) => {
      const own = new LoggerContext(name);
      own.reconfigure(name + '.xml');
      own.getConfiguration().addLogger('db', db);
      return own.getLogger('db');
    });
    for (const each of loggers) each.info('one');
    db.setLevel('debug');
    for (const each of loggers) each.debug('two');`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: 'a one\nb one\na two\nb two\n', stderr: '' });
});
