import { buildSync } from 'esbuild';
import { configurationOf, type HostName, openHost } from './support';

const LOGGING = '{ getLogger, Level, Logger, MarkerManager, StatusLogger, SystemProperties, ThreadContext }';
const openSmall = (name: HostName) => openHost(name, {}, 'logwright', LOGGING);

test.each(['{ getLogger }', LOGGING])('a minified browser bundle of %s is at most 60 kB', (names) => {
  const stdin = { contents: `export ${names} from 'logwright';`, resolveDir: __dirname };
  const [file] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  expect(file!.contents.length).toBeLessThanOrEqual(60_000);
  expect(file!.text).not.toContain('failed to start');
});

const PROGRAMS: Record<string, (L: any) => unknown> = {
  'levels, values and context': (L) => {
    const log = L.getLogger(class Cart {}).child({ shop: 1 });
    for (const level of ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'nonsense'])
      log.log(level, '{} 5%', level);
    const order: any = { id: 7n, tags: new Set(['a']), url: new URL('https://ada:secret@shop.example/') };
    order.self = order;
    L.ThreadContext.run({ id: 'a' }, () => log.info(L.MarkerManager.getMarker('AUDIT'), { order }, 'paid 5%'));
    log.error('failed', Object.assign(new RangeError('over'), { stack: 'RangeError: over' }));
    log.child({}, { level: 'debug' }).debug('its own level');
    L.getLogger().log(L.Level.forName('NOTICE', 350), 'custom');
  },
  'the level property': (L) => {
    L.SystemProperties.set('logwright.level', 'debug');
    L.getLogger('a').debug(L.getLogger('a').level);
  },
  'a wrong level property and a file': (L) => {
    L.SystemProperties.set('logwright.level', 'debgu');
    L.SystemProperties.set('logwright.configurationFile', 'logwright.xml');
    L.getLogger('a').info('still logged');
  },
  'a console that throws': (L) => {
    console.info = () => {
      throw new Error('broken');
    };
    for (const each of [1, 2]) L.getLogger('a').info(each);
  },
  'a console that logs, at once and later': async (L) => {
    const { info } = console;
    let echoes = 0;
    console.info = (...args) => {
      info(...args);
      L.getLogger('a').info('echo');
      if (echoes++ < 2) void Promise.resolve().then(() => L.getLogger('a').info('late echo'));
    };
    L.getLogger('a').info('first');
    for (let turn = 0; turn < 10; turn++) await undefined;
  },
};

describe.each(['browser', 'bare edge', 'Next.js edge'] as const)('%s', (name) => {
  test.each(Object.keys(PROGRAMS))('the output is the same with and without the engine: %s', async (program) => {
    const outputOf = async (host) => {
      await host.run(PROGRAMS[program]);
      const show = (_key, value) => (value?.stack ? `${value.name}: ${value.message}` : value);
      return JSON.stringify(host.calls, show, 1).replace(/\d{4}-[\d-]+T[\d:.]+Z/g, 'TIME');
    };
    const expected = await outputOf(openHost(name));
    expect(expected).not.toBe('[]');
    expect(await outputOf(openSmall(name))).toBe(expected);
  });
});

test('a bundle that configures takes over the loggers, and the children, that others have made and used', () => {
  const { L: first, load, lines } = openSmall('browser');
  const log = first.getLogger('shop');
  const child = log.child({ id: 1 });
  const unused = load('{ getLogger }').getLogger('other');
  for (const each of [log, child]) each.debug('hidden');
  log.info('before');

  const engine = load('*');
  expect(engine.LogManager.exists('other')).toBe(true);
  engine.Configurator.initialize(configurationOf({ PatternLayout: { pattern: '%c %m' } }));
  for (const each of [log, child, unused, first.getLogger('new')]) each.debug('after');
  expect(lines()).toEqual(['[shop] before', 'shop after', 'shop after', 'other after', 'new after']);
  for (const each of [first, engine]) expect(each.getLogger('shop')).toBe(log);
});

test('a bundle that only logs uses the configuration of one that loaded before it', () => {
  const { L, load, lines } = openHost('bare edge');
  L.Configurator.initialize(configurationOf({ PatternLayout: { pattern: '%c %m' } }));
  load('{ getLogger }').getLogger('shop').trace('late');
  expect(lines()).toEqual(['shop late']);
});

test('a factory that another bundle brings is asked, also for a logger that has logged', () => {
  const { L, load, run, lines } = openSmall('browser');
  const log = L.getLogger('shop');
  log.info('before');
  load('{ BuiltConfiguration, ConfigurationFactory, nodeFromObject, plugin }');
  run(
    ({ BuiltConfiguration, ConfigurationFactory, nodeFromObject, plugin }, object) => {
      class Own extends ConfigurationFactory {
        getSupportedTypes = () => ['*'];
        getConfiguration = (context) => new BuiltConfiguration(nodeFromObject(JSON.parse(object)), context);
      }
      plugin({ name: 'Own', category: 'ConfigurationFactory' })(Own);
    },
    JSON.stringify(configurationOf({ PatternLayout: { pattern: '%p %m' } })),
  );
  log.debug('after');
  expect(lines()).toEqual(['[shop] before', 'DEBUG after']);
});
