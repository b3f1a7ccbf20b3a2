import { createLogEvent, Level, MarkerManager, ThreadContext } from 'logwright';
import { recording } from './recording';

const error = new Error('boom');
const err = { type: 'Error', message: 'boom', stack: error.stack };
const AUDIT = MarkerManager.getMarker('AUDIT');

class Order {
  id = 7;
}

test.each<[string, unknown[], object]>([
  ['parameters', ['{} of {}', 1, 'two'], { msg: '1 of two' }],
  ['an object as a parameter', ['got {}', { a: [1] }], { msg: 'got {"a":[1]}' }],
  ['an error as a parameter', ['got {} at {}', error, 1], { msg: 'got Error: boom at 1' }],
  ['an error as the last parameter', ['got {}', error], { msg: 'got Error: boom', err }],
  ['undefined and null as parameters', ['{} {}', undefined, null], { msg: 'undefined null' }],
  ['surplus arguments', ['a {}', 1, 2, 'b', [3], null, undefined], { msg: 'a 1 2 b [3] null undefined' }],
  ['fields first', [{ a: 1 }, 'm {}', 2], { a: 1, msg: 'm 2' }],
  ['fields last', ['m {}', 2, { a: 1 }], { a: 1, msg: 'm 2' }],
  ['fields on both sides', [{ a: 1, b: 1 }, 'm', { b: 2 }], { a: 1, b: 2, msg: 'm' }],
  ['fields with the same keys', ['m', { a: 1, b: [1] }, { a: 2, b: [1] }], { a: 2, b: [1], msg: 'm {"a":1}' }],
  ['a field that a later object removes', ['m', { a: 1, pin: 2 }, { pin: undefined }], { a: 1, msg: 'm' }],
  ['a value that the caller masks', ['m', { card: '4111' }, { card: '**11' }], { card: '**11', msg: 'm' }],
  [
    'a nested value that it masks',
    ['m', { a: { b: 1 } }, { a: { b: '[hidden]' } }],
    { a: { b: '[hidden]' }, msg: 'm' },
  ],
  ['a value that it empties', ['m', { pin: '1234' }, { pin: '' }], { pin: '', msg: 'm' }],
  [
    'a replaced credential',
    ['m', { password: 'hunter2' }, { password: 'set' }],
    { password: 'set', msg: 'm {"password":"[REDACTED]"}' },
  ],
  [
    'credentials inside a replaced value',
    ['m', { db: { url: 'pg://ada:pw@host', apiKey: 'k' } }, { db: 'main' }],
    { db: 'main', msg: 'm {"db":{"url":"pg://[REDACTED]@host","apiKey":"[REDACTED]"}}' },
  ],
  ['leading fields that are all replaced', [{ a: 1 }, 'm', { a: 2 }], { a: 2, msg: 'm {"a":1}' }],
  ['a msg field and no message', [{ msg: 'm', a: 1 }], { a: 1, msg: 'm' }],
  ['a message field and no message', [{ message: 'm' }], { message: 'm', msg: 'm' }],
  ['a msg field beside an error', [{ msg: 'm', err: error }], { msg: 'm', err }],
  ['a msg field that is no text', [{ msg: 1 }], { _msg: 1, msg: '' }],
  ['a message field and a message', [{ message: 'f' }, 'm'], { message: 'f', msg: 'm' }],
  ['fields alone', [{ a: 1 }], { a: 1, msg: '' }],
  ['an instance as fields', [new Order(), 'm'], { id: 7, msg: 'm' }],
  ['an instance with an err', [Object.assign(new Order(), { err: error })], { id: 7, msg: 'boom', err }],
  ['a Map as fields', ['m', new Map([['k', 1]])], { k: 1, msg: 'm' }],
  ['an error last', ['m', error], { msg: 'm', err }],
  ['an error first', [error, 'm'], { msg: 'm', err }],
  ['an error alone', [error], { msg: 'boom', err }],
  ['an error under err', [{ err: error, a: 1 }, 'm'], { a: 1, msg: 'm', err }],
  ['an error and fields', ['m {}', 1, error, { a: 1 }], { a: 1, msg: 'm 1', err }],
  ['a second error', ['m', error, new TypeError('also')], { msg: 'm TypeError: also', err }],
  ['an error beside an err field', [{ err: 'text' }, 'm', error], { _err: 'text', msg: 'm', err }],
  ['an err field that is no error', [{ err: 'text' }, 'm'], { err: 'text', msg: 'm' }],
  ['a marker', [AUDIT, { a: 1 }, 'm'], { a: 1, msg: 'm', marker: 'AUDIT' }],
  ['a missing marker', [undefined, 'm {}', 1], { msg: 'm 1' }],
  ['a lazy message', [() => 'late {}', () => 1], { msg: 'late 1' }],
  ['lazy fields', [() => ({ a: 1 }), 'm'], { a: 1, msg: 'm' }],
  ['a class as a parameter', ['{}', Order], { msg: '[Function: Order]' }],
  ['a number', [42], { msg: '42' }],
  ['an array', [[1, 'a']], { msg: '[1,"a"]' }],
  ['a symbol and a BigInt', [Symbol('s'), 10n], { msg: 'Symbol(s) 10' }],
  ['nothing', [], { msg: '' }],
])('%s', (_, args, expected) => {
  const { log, last } = recording();
  log.info(...args);
  expect(last()).toEqual(expected);
});

test('a lazy argument is called once if the level is enabled, and otherwise never', () => {
  const { log, context, messages } = recording({
    MarkerFilter: { marker: 'AUDIT', onMatch: 'ACCEPT', onMismatch: 'NEUTRAL' },
  });
  context.getConfiguration().getRootLogger().setLevel(Level.INFO);
  const lazy = jest.fn(() => 'costly');
  log.debug(lazy);
  expect(lazy).not.toHaveBeenCalled();
  log.debug(AUDIT, lazy);
  expect(lazy).toHaveBeenCalledTimes(1);
  expect(messages()).toEqual(['costly']);
  expect([log.isDebugEnabled(), log.isDebugEnabled(AUDIT), log.isInfoEnabled()]).toEqual([false, true, true]);
});

test('a lazy message that throws is described', () => {
  const { log, last } = recording();
  log.info(() => JSON.parse('{'));
  expect(last().msg).toMatch(/^\[Unreadable: .*JSON/);
});

test('keys come in the documented order, each once, with the nearest value', () => {
  const { log, text } = recording();
  ThreadContext.run({ c: 1, all: 'context' }, () =>
    log.child({ b: 2, all: 'bound' }).warn(AUDIT, { f: 3, all: 'call' }, 'm', error),
  );
  const line = JSON.parse(text[0]!);
  expect(Object.keys(line)).toEqual(['time', 'level', 'logger', 'c', 'all', 'b', 'f', 'msg', 'marker', 'err']);
  expect(text[0]!.match(/"all"/g)).toHaveLength(1);
  expect(line).toMatchObject({ all: 'call', level: 'WARN', logger: 'app' });
});

test("data cannot overwrite the line's own keys, and is not lost to them", () => {
  const { log, lines } = recording();
  ThreadContext.run({ logger: 'c' }, () => log.child({ time: 'b' }).info({ level: 'f', _level: 'g', msg: 'h' }, 'm'));
  expect(lines()[0]).toMatchObject({
    level: 'INFO',
    logger: 'app',
    msg: 'm',
    _logger: 'c',
    _time: 'b',
    __level: 'f',
    _level: 'g',
    _msg: 'h',
  });
});

test('time comes from Date.now, so fake timers work', () => {
  const { log, lines } = recording();
  jest.useFakeTimers({ now: Date.parse('2031-03-09T14:05:07.089Z') });
  log.info('a');
  jest.setSystemTime(Date.parse('+012031-01-01T00:00:00Z'));
  log.info('b');
  jest.useRealTimers();
  expect(lines().map(({ time }) => time)).toEqual(['2031-03-09T14:05:07.089Z', '+012031-01-01T00:00:00.000Z']);
});

test('in event.with, undefined removes the marker and the error, and leaves the other parts', () => {
  const kept = { time: 5, level: Level.WARN, loggerName: 'a', message: 'm', fields: { f: 1 }, context: { c: 2 } };
  const parts = { ...kept, marker: AUDIT, error };
  const copy = createLogEvent(parts).with(Object.fromEntries(Object.keys(parts).map((key) => [key, undefined])));
  expect(JSON.stringify(copy)).toBe(JSON.stringify(createLogEvent(kept)));
  expect([copy.level, copy.message, copy.marker, copy.error]).toEqual([Level.WARN, 'm', undefined, undefined]);
});

test('templates that look alike, and one that is filled while another is, keep their own text', () => {
  const { log, messages } = recording();
  for (let round = 0; round < 2; round++) {
    log.info('a {} b {}', 1, () => (log.info('c {} b {}', 3), 2));
    log.info('a \\{} b {}', 4);
  }
  const once = ['c 3 b {}', 'a 1 b 2', 'a {} b 4'];
  expect(messages()).toEqual([...once, ...once]);
});
