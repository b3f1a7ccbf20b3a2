import { PluginRegistry } from 'logwright';
import { configurationOf, hostWithPattern, openHost } from './support';

test.each(['browser', 'bare edge'] as const)('%s: each level calls its own console method', (name) => {
  const { L, calls } = openHost(name);
  L.Configurator.initialize(configurationOf());
  for (const level of ['fatal', 'error', 'warn', 'info', 'debug', 'trace']) L.getLogger('app')[level]('a');
  expect(calls.map(([method]) => method)).toEqual(['error', 'error', 'warn', 'info', 'debug', 'debug']);
});

test('a browser gets the fields and the error as objects', () => {
  const { L, calls } = openHost('browser');
  const error = new Error('declined');
  L.ThreadContext.run({ id: 7 }, () => L.getLogger('shop').error('No payment', { cart: { items: [1] } }, error));
  expect(calls).toEqual([['error', '[shop] No payment', { id: 7, cart: { items: [1] } }, error]]);
});

test('a message is never taken for a format', () => {
  const { L, calls } = openHost('browser');
  L.getLogger().info('100%c sure', { a: 1 });
  expect(calls).toEqual([['info', '%s', '100%c sure', { a: 1 }]]);
});

test('the objects that a browser gets are redacted', () => {
  const { L, calls } = openHost('browser');
  L.Configurator.initialize(configurationOf({}, { Redaction: { keys: 'password', patterns: 'tok_\\w+' } }));
  const error = Object.assign(new Error('bad tok_1'), { password: 'hunter2' });
  L.getLogger().warn('with tok_2', { user: { password: 'hunter2' } }, error);
  const [[, text, fields, shown]] = calls;
  expect([text, fields]).toEqual(['with [REDACTED]', { user: { password: '[REDACTED]' } }]);
  expect([shown.message, shown.password]).toEqual(['bad [REDACTED]', '[REDACTED]']);
  expect(shown.stack).not.toContain('tok_1');
});

test.each(['bare edge', 'Next.js edge', 'workerd with nodejs_compat'] as const)('%s gets a JSON line', (name) => {
  const { run, calls } = openHost(name);
  const long = `${'long '.repeat(20)}"text"`;
  run((L, long) => L.getLogger('shop').info('Café 🍰', { long, tags: new Set(['a']), at: new Date(0) }), long);
  expect(calls).toEqual([['info', expect.stringMatching(/^\{.*\}$/)]]);
  expect(JSON.parse(calls[0][1])).toMatchObject({
    logger: 'shop',
    msg: 'Café 🍰',
    long,
    tags: ['a'],
    at: '1970-01-01T00:00:00.000Z',
  });
});

test("the level comes from an edge host's environment", () => {
  const { L, calls } = openHost('bare edge', { process: { env: { LOGWRIGHT_LEVEL: 'debug' } } });
  L.getLogger('app').debug('shown');
  expect(calls.map(([method]) => method)).toEqual(['debug']);
});

test('a layout gives a browser text, with the caller and without the line ending', () => {
  const { run, calls } = hostWithPattern('browser', '%p %M ${hostName} %m%n');
  run(function pay(L) {
    L.getLogger('app').warn('Paid {}', 3);
  });
  expect(calls).toEqual([['warn', 'WARN pay shop.example Paid 3']]);
});

test("Node's options are accepted, and SYSTEM_ERR means console.error", () => {
  const { L, calls } = openHost('bare edge');
  L.Configurator.initialize(configurationOf({ target: 'SYSTEM_ERR', follow: true }));
  L.getLogger('app').info('plain');
  expect(calls).toEqual([['error', 'plain']]);
});

test('a file is refused with the reason, and the running configuration stays', () => {
  const { L, lines } = hostWithPattern('bare edge', 'kept %m');
  const template = configurationOf({ JsonTemplateLayout: { eventTemplateUri: 'own.json' } });
  expect(() => L.Configurator.initialize('logwright.xml')).toThrow(/file needs Node\.js/);
  expect(() => L.Configurator.initialize(template)).toThrow(/files need Node\.js/);
  L.getLogger('app').info('on');
  expect(lines()).toEqual(['kept on']);
});

test('a factory that needs no file is asked', () => {
  const { L, lines } = openHost('bare edge');
  class Factory extends L.ConfigurationFactory {
    getSupportedTypes = () => ['*'];
    getConfiguration = (context) =>
      new L.BuiltConfiguration(L.nodeFromObject(configurationOf({ PatternLayout: { pattern: 'own %m' } })), context);
  }
  L.ConfigurationFactory.setConfigurationFactory(new Factory());
  L.getLogger('app').info('line');
  expect(lines()).toEqual(['own line']);
});

test('a status message calls the method of its level, also if it was meant for a file', () => {
  const { L, calls } = openHost('browser');
  L.StatusLogger.warn('first');
  L.Configurator.initialize(configurationOf({}, { dest: 'status.log' }));
  L.StatusLogger.error('second');
  expect(calls).toEqual([
    ['warn', 'logwright WARN first'],
    ['error', 'logwright ERROR second (not written to status.log, which needs Node.js)'],
  ]);
});

test('a root option that needs a process is reported', () => {
  const { L, calls } = openHost('bare edge');
  L.Configurator.initialize(configurationOf({}, { logUncaught: true }));
  expect(calls).toEqual([['warn', expect.stringMatching(/logUncaught .* ignored: they need Node/)]]);
});

test('Console has the same options as on Node, so that one configuration serves both', () => {
  const optionsIn = (registry) => Object.keys(registry.getDefault().find('Appender', 'Console').options).sort();
  expect(optionsIn(openHost('browser').L.PluginRegistry)).toEqual(optionsIn(PluginRegistry));
});

test('what is missing on the web is reported with advice that works there', () => {
  const { L } = openHost('browser');
  const messageFor = (input) => L.Configurator.validate(input)[0].message;
  const resources = { monitorInterval: 1, MonitorResources: { MonitorResource: { uri: 'a.pem' } } };
  expect(messageFor({ Appenders: { Kafka: {} } })).toContain('it needs Node.js');
  expect(messageFor({ Appenders: { Loki: {} } })).toContain('import @logwright/network');
  expect(messageFor(new L.ConfigurationSource('{}', 'a.json'))).toContain('needs Node.js');
  expect(messageFor(resources)).toBe('MonitorResources is ignored, because it needs Node.js');
});
