import { format } from 'node:util';
import { recording } from './recording';

const error = new Error('boom');
const err = { type: 'Error', message: 'boom', stack: error.stack };

test.each<[string, ...unknown[]]>([
  ['%s owes %d', 'ada', 12],
  ['%i of %f', 2.9, 1.5],
  ['%i and %i', '-7.5', 3],
  ['%j %j %o %O', { a: [1] }, 'q"', 'text', 5],
  ['took %dms, %sKB, %dx%d', 5, '7', 3, 4],
  ['%dd %dh', 1, 2],
  ['at %j', new Date(0)],
  ['%s%s%s', 'a', 'b', 'c'],
  ['%d%% of %s, 100% sure', 50, 'it'],
  ['%d% done', 50],
  ['GET /users/%s/orders?page=%d', 'ada', 2],
  ['GET /a%20b took %s', '5 ms'],
  ['%s and %s', '%s', '{} $&'],
  ['%s %s %s', null, undefined, true],
])('%s reads as in util.format', (...args) => {
  const { log, last } = recording();
  log.info(...args);
  expect(last()).toEqual({ msg: format(...args) });
});

test.each<[unknown[], object]>([
  [[{ a: 1 }, '%s', 'x', { b: 2 }, error], { a: 1, b: 2, msg: 'x', err }],
  [['got %s and %o', { a: 1 }, [2]], { msg: 'got {"a":1} and [2]' }],
  [['failed: %s', error], { msg: 'failed: Error: boom', err }],
  [['user=%j (%s%o)', { a: 1 }, 'x', { b: 2 }], { msg: 'user={"a":1} (x{"b":2})' }],
  [['%d items', 'many'], { msg: 'many items' }],
  [['%s', () => 'late'], { msg: 'late' }],
  [['/%d0%b0 took %d ms', 5], { msg: '/%d0%b0 took 5 ms' }],
])('%j is filled, and nothing vanishes', (args, expected) => {
  const { log, last } = recording();
  log.info(...args);
  expect(last()).toEqual(expected);
});

test.each([
  'GET /a%d0%b0',
  'GET /%f0%9f%98%80',
  'name=%df%bf',
  'https://example.com/m%fcller',
  'GET search?q=%something',
  '50%off',
  "WHERE name LIKE '%smith%'",
  '100%% sure',
  '%s or %s or %s',
])('%s stays text', (text) => {
  const { log, last } = recording();
  log.info(text, { a: 1 });
  expect(last()).toEqual({ msg: text, a: 1 });
  log.info(text, error);
  expect(last()).toEqual({ msg: text, err });
  log.info(text, 200);
  expect(last()).toEqual({ msg: `${text} 200` });
});

test.each<[unknown[], object]>([
  [['%s and %%'], { msg: '%s and %%' }],
  [['%d {}', 'x'], { msg: '%d x' }],
  [['%s', 1, 2], { msg: '%s 1 2' }],
  [['date +%d', { a: 1 }], { msg: 'date +%d', a: 1 }],
  [['date +%d', new Map([['a', 1]])], { msg: 'date +%d', a: 1 }],
  [["DATE_FORMAT(day, '%Y-%m-%d')", [7]], { msg: "DATE_FORMAT(day, '%Y-%m-%d') [7]" }],
  [["LIKE '%son'", [7]], { msg: "LIKE '%son' [7]" }],
  [['GET /find?q=%s', { a: 1 }], { msg: 'GET /find?q=%s', a: 1 }],
  [["LIKE '%o%'", { a: 1 }], { msg: "LIKE '%o%'", a: 1 }],
  [["LIKE 'a%s'", error], { msg: "LIKE 'a%s'", err }],
  [['LIKE %son', { a: 1 }], { msg: 'LIKE %son', a: 1 }],
])('%j is not filled', (args, expected) => {
  const { log, last } = recording();
  log.info(...args);
  expect(last()).toEqual(expected);
});

test.each(['%s', '%o', '%O', '%j'])('a value for %s is masked as one for {} is', (specifier) => {
  const { log, messages } = recording({ Redaction: { keys: 'password' } });
  for (const template of ['{}', specifier]) log.info(template, { user: { password: 'hunter2' } });
  expect(messages()[1]).toBe(messages()[0]);
  expect(messages()[1]).not.toContain('hunter2');
});

test('a field that is replaced, or that gives the message, is masked', () => {
  const { log, text } = recording({ Redaction: { paths: 'user.pin,message' } });
  log.info('changed', { user: { pin: 'secret-1' } }, { user: { pin: 'secret-2' } });
  log.info({ message: 'secret-3' });
  expect(text).toHaveLength(2);
  expect(text.join('')).not.toContain('secret');
});
