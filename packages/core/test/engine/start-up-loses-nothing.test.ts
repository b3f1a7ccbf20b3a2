import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { jsonLinesOf } from '../../../../test/support/scratch';
import { out, run, xml } from './support';

const property = '<Properties><Property name="level">${env:LEVEL:-info}</Property></Properties>';
const short = (text) => xml(out()).replace(/<Root.*<\/Root>/, `<Root levelAndRefs="${text}"/>`);
const BOTH = `log.info('info'); log.error('error');`;

test.each([
  ['the level', xml(out(), '', '${env:LEVEL:-info}')],
  ['a chain of defaults', xml(out(), '', '${env:LEVEL:-${sys:LEVEL:-info}}')],
  ['a property', xml(out(), property, '${level}')],
  ['a filter', xml(out(), '<ThresholdFilter level="${env:LEVEL:-info}"/>')],
  ['the short form', short('${env:LEVEL:-info}, Out')],
])('an empty variable takes its default in %s', async (_, text) => {
  const outcome = await run({ 'logwright.xml': text }, BOTH, { LEVEL: '' });
  expect(outcome).toMatchObject({ stdout: 'info\nerror\n', stderr: '' });
});

test.each([
  [xml(out(), '', '${env:LEVEL}'), 'info\nerror\n'],
  [short('${env:LEVEL}, Out'), 'info\nerror\n'],
  [xml(out(), '', ''), 'error\n'],
])('a root level that stays empty is reported, and is INFO if a variable left it so: %#', async (text, lines) => {
  const { stdout, stderr } = await run({ 'logwright.xml': text }, BOTH, { LEVEL: '' });
  expect(stdout).toBe(lines);
  expect(stderr).toMatch(/^logwright WARN .*logwright.xml:1:\d+: .*level is empty.*\n$/);
});

test('an empty variable stays empty in text, and an empty default lets a logger inherit', async () => {
  const text = xml(out('[${env:LEVEL:-none}]')).replace('<Root', '<Logger name="app" level="${env:LEVEL:-}"/><Root');
  expect(await run({ 'logwright.xml': text }, BOTH, { LEVEL: '' })).toMatchObject({ stdout: '[]\n[]\n', stderr: '' });
});

test('a blank level from code or from the level property does not turn the root down', async () => {
  const { stdout, stderr } = await run({}, `Configurator.setRootLevel(''); ${BOTH}`, { LOGWRIGHT_LEVEL: ' ' });
  expect(jsonLinesOf(stdout).map(({ msg }) => msg)).toEqual(['info', 'error']);
  expect(stderr).toBe('logwright WARN The root logger was given an empty level, and stays at INFO\n');
});

test("asking for a level finds the file's own, but starts nothing and leaves the choice of file open", async () => {
  const level = (number) => `<CustomLevel name="NOTICE" intLevel="${number}"/>`;
  const { cwd, ...outcome } = await run(
    { 'logwright.xml': xml('<File name="Out" fileName="a.log"/>', level(350)), 'b.xml': xml(out(), level(360)) },
    `
    console.log(Level.getLevel('notice').intLevel, Level.getLevel('verbose'));
    SystemProperties.set('logwright.configurationFile', 'b.xml');
    log.log('notice', () => Level.getLevel('notice').intLevel);`,
  );
  expect(outcome).toMatchObject({ stdout: '350 undefined\n360\n', stderr: '' });
  expect(existsSync(join(cwd, 'a.log'))).toBe(false);
});

test('a call made while the configuration is read keeps its time, context, values and place, and is masked', async () => {
  const { stdout, stderr } = await run(
    {
      'logwright.xml': xml(out('%d{UNIX_MILLIS} %X{phase} %M %m %pairs %ex{short.message}'), '<Redaction keys="key"/>'),
    },
    `
    class Factory extends XmlConfigurationFactory {
      getConfiguration(context, source) {
        const progress = { step: 1, key: 'made-up' };
        const { now } = Date;
        Date.now = () => 1234;
        ThreadContext.run({ phase: 'boot' }, function reading() {
          log.info({ progress, err: new Error('slow') }, 'at {}', progress);
          log.debug('disabled');
        });
        Date.now = now;
        progress.step = 2;
        return super.getConfiguration(context, source);
      }
    }
    ConfigurationFactory.setConfigurationFactory(new Factory());
    ThreadContext.run({ phase: 'request' }, () => log.isInfoEnabled());`,
  );
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^1234 boot reading at {"step":1,"key":"\[REDACTED]"} .*step\W+1.* slow\s*$/);
  expect(stdout).not.toContain('made-up');
});

test('an object that is no Appender is refused, and the others keep their lines', async () => {
  const outcome = await run(
    { 'logwright.xml': xml(out()) },
    `
    const configuration = context.getConfiguration();
    for (const holder of [configuration, configuration.getRootLogger()])
      require('node:assert').throws(() => holder.addAppender({ name: 'Out', append() {} }), /Appender/);
    log.info('kept');
    await LogManager.shutdown();`,
  );
  expect(outcome).toMatchObject({ status: 0, stdout: 'kept\n', stderr: '' });
});
