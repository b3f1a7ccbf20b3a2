import { EventEmitter } from 'node:events';
import { inspect, isDeepStrictEqual } from 'node:util';
import { Level, Logger, StatusLogger } from 'logwright';
import { recording } from './recording';

// The methods that only bridges call are not bound.
const UNBOUND = ['constructor', 'toJSON', 'unboundChild', 'logFrom', 'mayLog', 'textOf', 'onNextChange'];
const METHODS = Object.entries(Object.getOwnPropertyDescriptors(Logger.prototype))
  .filter(([name, { value }]) => value && !UNBOUND.includes(name))
  .map(([name]) => name);

/** Makes so many children that the last one binds its methods as they are read. */
function lateChild(log: Logger): Logger {
  return Array.from({ length: 300 }, () => log.child({})).at(-1)!;
}

let status: string[];
let unsubscribe: () => void;
beforeEach(() => {
  status = [];
  unsubscribe = StatusLogger.subscribe(({ message }) => status.push(message));
});
afterEach(() => {
  unsubscribe();
  jest.restoreAllMocks();
});

test('a method logs as a callback, whatever `this` it is given', async () => {
  const { log, lines } = recording();
  await Promise.reject(new Error('first')).catch(log.error);
  new EventEmitter().on('error', log.child({ id: 1 }).warn).emit('error', new Error('second'));
  expect(lines()).toMatchObject([
    { level: 'ERROR', err: { message: 'first' } },
    { level: 'WARN', id: 1, err: { message: 'second' } },
  ]);
});

test.each(METHODS)('%s works detached and behind a Proxy, and a spy on the prototype sees it', (name) => {
  const { log } = recording();
  for (const logger of [log, log.child({}), lateChild(log)] as any[]) {
    const detached = logger[name];
    const argument = name === 'child' ? {} : 'info';
    const expected = JSON.stringify(logger[name](argument));
    expect(JSON.stringify(detached(argument))).toBe(expected);
    expect(JSON.stringify(new Proxy(logger, {})[name](argument))).toBe(expected);
    const spy = jest.spyOn(Logger.prototype as any, name);
    detached(argument);
    expect(spy.mock.calls).toEqual([[argument]]);
    spy.mockRestore();
    expect(logger[name]).toBe(detached);
  }
});

describe.each<[string, (log: Logger) => Logger]>([
  ['a named logger', (log) => log],
  ['a child', lateChild],
  [
    'a child that has logged much',
    (log) => {
      const child = lateChild(log);
      for (let count = 0; count < 100; count++) child.isInfoEnabled();
      return child;
    },
  ],
])('%s', (_name, from) => {
  test('is cloned, listed and compared by its name alone', () => {
    const [log, other] = [from(recording().log), from(recording().log)];
    log.info('m');
    expect(structuredClone({ log })).toEqual({ log: { name: 'app' } });
    expect(structuredClone({ ...log })).toEqual({ name: 'app' });
    expect([Object.keys(log), JSON.stringify(log)]).toEqual([['name'], '{"name":"app"}']);
    expect(inspect(log)).toBe("Logger { name: 'app' }");
    expect([log instanceof Logger, log.constructor]).toEqual([true, Logger]);
    expect(log).toStrictEqual(other);
    expect(isDeepStrictEqual(log, other)).toBe(true);
  });

  test('keeps a spy of its own until it is restored', () => {
    const { log: named, messages } = recording();
    const log = from(named);
    const spy = jest.spyOn(log, 'info').mockImplementation(() => {});
    for (let count = 0; count < 100; count++) if (log.isInfoEnabled()) log.info('hidden');
    expect(spy).toHaveBeenCalledTimes(100);
    spy.mockRestore();
    const { info } = log;
    info('shown');
    expect(messages()).toEqual(['shown']);
  });

  test('has methods that are plain values, which is all that Sinon and node:test can stub', () => {
    let holder = from(recording().log);
    while (!Object.hasOwn(holder, 'info')) holder = Object.getPrototypeOf(holder);
    expect(Object.getOwnPropertyDescriptor(holder, 'info')).toMatchObject({ value: expect.any(Function) });
  });

  test('logs when it is frozen', () => {
    const { log: named, messages } = recording();
    const log = Object.freeze(from(named));
    for (let count = 0; count < 100; count++) log.info('m');
    expect(messages()).toHaveLength(100);
  });
});

test('a detached method follows later changes of level', () => {
  const { log, context, messages } = recording();
  const { debug, isDebugEnabled } = log.child({});
  debug('one');
  context.getConfiguration().getRootLogger().setLevel(Level.INFO);
  debug('two');
  expect(isDebugEnabled()).toBe(false);
  context.getConfiguration().getRootLogger().setLevel(Level.DEBUG);
  debug('three');
  expect(messages()).toEqual(['one', 'three']);
});

test('the call site is the caller, however the method was reached', () => {
  const text: string[] = [];
  const { log } = recording({
    Appenders: {
      Writer: { name: 'Out', target: { write: (line: string) => text.push(line) }, PatternLayout: { pattern: '%M' } },
    },
  });
  const { info } = log;
  function caller() {
    info('m');
    log.info.bind(log)('m');
    Logger.prototype.info.call(log, 'm');
    log.log({ level: 'info', message: 'm' });
    log.catching('m');
    log.throwing('m');
  }
  caller();
  expect(text).toEqual(Array(6).fill('caller'));
});

test('a logger shows only its name', () => {
  const { log, last } = recording();
  log.info({ log, child: log.child({ a: 1 }) }, 'm');
  expect(last()).toEqual({ log: { name: 'app' }, child: { name: 'app' }, msg: 'm' });
});

test('an assigned level holds for that logger and its later children, until it is taken back', () => {
  const { log, context, messages } = recording();
  const root = context.getConfiguration().getRootLogger();
  root.setLevel(Level.INFO);
  new Proxy(log, {}).level = 'debug';
  log.child({}).debug('child');
  context.getLogger('other').debug('other');
  root.setLevel(Level.ERROR);
  log.debug('own');
  expect(log.level).toBe('debug');
  log.level = undefined;
  log.warn('configured');
  expect([log.level, messages()]).toEqual(['error', ['child', 'own']]);
});

test("a child's level is its own, and it follows a new configuration's appenders", () => {
  const { log, context, messages } = recording();
  const child = log.child({}, { level: 'warn' });
  child.info('hidden');
  log.info('parent');
  log.child({}, { level: 'silent' }).fatal('hidden');
  const later: string[] = [];
  context.reconfigure({
    Appenders: { Writer: { name: 'Out', target: { write: (line: string) => later.push(line) } } },
    Loggers: { Root: { level: 'off', AppenderRef: { ref: 'Out' } } },
  });
  child.warn('later');
  expect([messages(), later]).toEqual([['parent'], ['later\n']]);
});

test('an option or a level that cannot be followed is reported once', () => {
  const { log } = recording();
  for (let round = 0; round < 2; round++) {
    log.child({}, { redact: ['password'], level: '', serializers: undefined } as object);
    log.level = 'loud';
  }
  expect(status).toEqual([
    expect.stringMatching(/"redact": nothing is masked; configure a Redaction/),
    expect.stringContaining('unknown level loud'),
  ]);
  expect(log.level).toBe('all');
});

test('log takes one object with the level and the message', () => {
  const { log, lines } = recording();
  log.log(Object.freeze({ level: 'warn', message: '5%s {} low', sku: 7 }));
  log.log({ level: Level.INFO, err: new Error('gone') });
  log.log(Object.assign(new Error('late'), { level: 'debug' }) as any);
  expect(lines().map(({ time, logger, ...rest }) => rest)).toEqual([
    { level: 'WARN', msg: '5%s {} low', sku: 7 },
    { level: 'INFO', msg: 'gone', err: expect.anything() },
    { level: 'DEBUG', msg: 'late', err: expect.anything() },
  ]);
  expect(status).toEqual([]);
});

test.each<[any[]]>([[[{ level: 'loud', message: 'a b' }]], [[{ message: 'a b' }]], [['a b']], [['a %s', 'b']]])(
  'log(...%j) has no known level, which is reported, and keeps its text',
  (args) => {
    const { log, lines } = recording();
    log.log(args[0], ...args.slice(1));
    expect(lines()).toMatchObject([{ level: 'ERROR', msg: 'a b' }]);
    expect(status).toEqual([expect.stringContaining('unknown level')]);
  },
);

test("catching and throwing have Log4j's messages, markers and levels", () => {
  const { log, lines } = recording({ MarkerFilter: { marker: 'EXCEPTION', onMatch: 'NEUTRAL', onMismatch: 'DENY' } });
  const error = new Error('boom');
  log.catching(error);
  log.catching(Level.DEBUG, 'text');
  expect(log.throwing(error)).toBe(error);
  expect(log.throwing('warn', error)).toBe(error);
  expect(lines().map(({ level, marker, msg, err }) => [level, marker, msg, err?.message])).toEqual([
    ['ERROR', 'CATCHING', 'Catching', 'boom'],
    ['DEBUG', 'CATCHING', 'Catching text', undefined],
    ['ERROR', 'THROWING', 'Throwing', 'boom'],
    ['WARN', 'THROWING', 'Throwing', 'boom'],
  ]);
});

test.each<[object]>([
  [{ id: 'r-1', n: 1.5 }],
  [{ n: NaN, none: undefined, big: 1n, nested: { a: 1 } }],
  [{ long: 'x'.repeat(3 * 2 ** 20) }],
  [JSON.parse('{"__proto__":"data"}')],
  [Object.create({ inherited: 1 })],
  [{ toJSON: () => ({ a: 1 }) }],
  [Object.defineProperty({}, 'bad', { enumerable: true, get: () => JSON.parse('{') })],
])("a child's fields read as a call's do: %#", (fields) => {
  const { log, last } = recording();
  log.info(fields, 'm');
  const expected = JSON.stringify(last());
  log.child(fields).info('m');
  expect(JSON.stringify(last()) === expected).toBe(true);
});
