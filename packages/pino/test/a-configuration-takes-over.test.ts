import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import pino = require('@logwright/pino');
import { Configurator, createLogEvent, Level, PinoLayout, ThreadContext } from 'logwright';
import { configure, sink, statusMessages } from './support';

const JSON_LINES = { JsonLinesLayout: {} };

test('events go under the name, with the context, the error and plain braces', () => {
  const lines = configure({ layout: JSON_LINES });
  const log = pino({ name: 'shop.orders', base: { app: 'shop' }, errorKey: 'err' }).child({ a: 1 });
  ThreadContext.run({ requestId: 'r' }, () => log.error({ err: new RangeError('no'), b: 2 }, '{} %s %s', '%s', '{}'));
  const { time, ...line } = lines[0];
  expect(line).toEqual({
    ...{ level: 'ERROR', logger: 'shop.orders', requestId: 'r', app: 'shop', a: 1, b: 2, msg: '{} %s {}' },
    err: { type: 'RangeError', message: 'no', stack: expect.any(String) },
  });
});

test("the call site is the application's", () => {
  const layout = { PatternLayout: { pattern: '{"file":"%F"}' } };
  const lines = configure({ layout });
  pino().info('m');
  expect(lines).toEqual([{ file: expect.stringContaining('a-configuration-takes-over') }]);
});

test.each<[string, object, string]>([
  ['its own name', { name: 'a', level: 'trace' }, 'error'],
  ['an ancestor', { name: 'a.b', level: 'fatal' }, 'error'],
  ['its own name, the same as the root', { name: 'same', level: 'trace' }, 'warn'],
  ['the root, for a logger without a name', { level: 'trace' }, 'warn'],
  ['the root, when the code gives none', { name: 'other' }, 'warn'],
  ['the code, below the root', { name: 'other', level: 'debug' }, 'debug'],
  ['the code, above the root', { name: 'other', level: 'fatal' }, 'fatal'],
  ['enabled: false', { name: 'a', enabled: false }, 'silent'],
])('the level comes from %s', (_, options, level) => {
  const loggers = [
    { name: 'a', level: 'error' },
    { name: 'same', level: 'warn' },
  ];
  const lines = configure({ root: 'warn', loggers });
  const log = pino(options).child({});
  const names = Object.keys(pino.levels.values) as pino.Level[];
  for (const name of names) log[name](name);
  expect(log.level).toBe(level);
  expect(lines.map(({ msg }) => msg)).toEqual(
    level === 'silent' ? [] : names.slice(names.indexOf(level as pino.Level)),
  );
});

test("a child's level holds lines back, but lets nothing past a configured level", () => {
  configure({ loggers: [{ name: 'a', level: 'info' }] });
  const log = pino({ name: 'a' });
  expect(['silent', 'trace'].map((level) => log.child({}, { level }).level)).toEqual(['silent', 'info']);
});

test('loggers follow a new configuration and a change of level', () => {
  const first = configure();
  const log = pino({ name: 'a', level: 'warn' }).child({ b: 1 });
  log.debug('hidden');
  Configurator.setLevel('a', 'debug');
  log.debug('one');
  const second = configure();
  log.debug('hidden');
  log.warn('two');
  expect([first, second]).toMatchObject([[{ msg: 'one', b: 1 }], [{ msg: 'two', b: 1 }]]);
});

test.each(['info', 'debug'])('an override to %s outranks the code until it is undone', (level) => {
  configure();
  const log = pino({ name: 'a.b', level: 'warn' }).child({});
  const undo = Configurator.overrideLevel('a', level);
  const during = log.level;
  undo();
  expect([during, log.level]).toEqual([level, 'warn']);
});

test('a context-wide filter can let a call past the level', () => {
  const filter = {
    key: 'user',
    onMatch: 'ACCEPT',
    onMismatch: 'NEUTRAL',
    KeyValuePair: { key: 'ada', value: 'debug' },
  };
  const lines = configure({ DynamicThresholdFilter: filter });
  const log = pino({ name: 'a', level: 'warn' });
  const ask = (user: string) => ThreadContext.run({ user }, () => (log.debug(user), log.isLevelEnabled('debug')));
  expect(['ada', 'bob'].map(ask)).toEqual([true, false]);
  expect(lines).toMatchObject([{ msg: 'ada' }]);
});

test("both the configuration's redaction and the code's apply, also in a message and in an error", () => {
  const lines = configure({ Redaction: { keys: 'password' }, layout: JSON_LINES });
  const secrets = { password: 'hunter2', pin: 'hunter2' };
  const log = pino({ redact: ['pin', '*.pin'] }).child(secrets);
  log.info({ user: secrets, map: new Map(Object.entries(secrets)) }, '%o', secrets, [secrets]);
  log.error(Object.assign(new TypeError('no'), secrets));
  expect(JSON.stringify(lines)).not.toContain('hunter2');
  expect(lines[1].err).toMatchObject({ type: 'TypeError', message: 'no', pin: '[Redacted]', password: '[REDACTED]' });
});

test("an application's own error serializer decides what is left of the error", () => {
  const lines = configure({ layout: JSON_LINES });
  pino({ serializers: { err: (error: Error) => ({ kind: error.name }) } }).error(new Error('hunter2'), 'm');
  expect(lines[0].err).toEqual({ kind: 'Error' });
});

test('what stands in place of fields loses nothing beside it, and shows no more than it should', () => {
  const lines = configure({ layout: JSON_LINES });
  const user = { password: 'hunter2', toJSON: () => ({ id: 1 }) };
  pino().info(user, 'm', { a: 1 });
  pino().info([7]);
  pino().info(
    Object.assign(new IncomingMessage(new Socket()), { method: 'GET', url: '/', headers: { cookie: 'hunter2' } }),
  );
  expect(lines).toMatchObject([{ id: 1, a: 1, msg: 'm' }, { 0: 7, msg: '' }, { req: { method: 'GET' } }]);
  expect(JSON.stringify(lines)).not.toContain('hunter2');
});

test('a destination keeps a logger apart from the configuration', () => {
  const [lines, out] = [configure({ root: 'error' }), sink()];
  pino({}, out).info('m');
  expect([lines, out.lines]).toMatchObject([[], [{ level: 30 }]]);
});

test('options that the layout overrules are reported once', () => {
  configure();
  const messages = statusMessages();
  const log = pino({ messageKey: 'message', timestamp: false });
  for (let count = 0; count < 2; count++) log.child({}).info('m');
  expect(messages).toEqual([expect.stringContaining('move messageKey, timestamp to a PinoLayout')]);
});

test('custom levels that cannot keep their numbers are reported once, and still log', () => {
  const lines = configure();
  const messages = statusMessages();
  const log = pino({ name: 'a', customLevels: { info: 20, notable: 32, huge: 1000 }, useOnlyCustomLevels: true });
  for (const level of ['info', 'notable', 'huge'] as const) log.child({})[level]('m');
  expect(lines.map(({ level }) => level)).toEqual([30, 32, 159]);
  expect(messages).toEqual([expect.stringContaining('cannot keep the numbers of info, huge')]);
});

describe('PinoLayout', () => {
  const event = createLogEvent({ level: Level.WARN, time: 1500, loggerName: 'a', message: 'm', fields: { level: 1 } });

  test('has the options of pino', () => {
    const options = {
      messageKey: 'message',
      levelKey: 'severity',
      levelFormat: 'label',
      timestamp: 'isoTime',
    } as const;
    expect(new PinoLayout({ ...options, base: false }).format(event)).toBe(
      '{"severity":"warn","time":"1970-01-01T00:00:01.500Z","name":"a","level":1,"message":"m"}\n',
    );
  });

  test('lets no field take the key of the level', () => {
    expect(JSON.parse(new pino.PinoLayout().format(event))).toMatchObject({ level: 40, _level: 1, pid: process.pid });
    expect(() => new PinoLayout({ messageKey: 'time' })).toThrow('another part of the line');
  });
});
