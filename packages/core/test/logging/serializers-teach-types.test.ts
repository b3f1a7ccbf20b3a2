import { EventEmitter, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parse } from 'node:url';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import axios from 'axios';
import { order, plugin, Serializer, StatusLogger } from 'logwright';
import { runProgram } from '../../../../test/support/child';
import { application, writeFiles } from '../../../../test/support/scratch';
import { recording } from './recording';

const R = '[REDACTED]';
let count = 0;

function register(serialize: (value: any) => unknown, priority?: number) {
  const type = class extends Serializer {
    serialize = serialize;
  };
  if (priority !== undefined) order(priority)(type);
  plugin({ name: `Test${++count}`, category: Serializer.CATEGORY })(type);
}

function formOf(value: unknown, root?: object) {
  const { log, last } = recording(root);
  log.info({ value }, 'm');
  return last().value;
}

describe('a serializer', () => {
  test('gives the form of its type wherever it stands, even if it comes after the first line', () => {
    class Money {
      cents = 250;
    }
    const { log, lines } = recording();
    log.info({ price: new Money() }, 'before');
    register((value) => (value instanceof Money ? { eur: value.cents / 100 } : undefined));
    log.info({ prices: [new Money()] }, 'field');
    log.info('{}', new Money());
    log.info(new Money(), 'fields');
    log.child({ price: new Money() }).error(new Error('e', { cause: new Money() }));
    const form = { eur: 2.5 };
    expect(lines()).toMatchObject([
      { price: { cents: 250 } },
      { prices: [form] },
      { msg: '{"eur":2.5}' },
      form,
      { price: form, err: { cause: form } },
    ]);
  });

  test('is asked by its order, and before the built-in ones', () => {
    class Ranked {}
    for (const priority of [undefined, 5, 9, -3])
      register((value) => (value instanceof Ranked ? `order ${priority}` : undefined), priority);
    register((value) => (value.href === 'http://own.example/' ? 'own' : undefined));
    expect(formOf([new Ranked(), new URL('http://own.example/')])).toEqual(['order 9', 'own']);
  });

  test('is never asked about plain data, from any realm', () => {
    const asked: unknown[] = [];
    register((value) => void asked.push(value), 100);
    const far = runInNewContext('({ a: [{ b: new Date(0) }], headers: { c: 1 } })');
    formOf([{ a: 1n, headers: { b: [2] } }, Object.create(null), far, new Date(), () => 1], {
      Redaction: { keys: 'x' },
    });
    expect(asked).toEqual([]);
    formOf({ a: new Map() });
    expect(asked).toEqual([new Map()]);
  });

  test('that throws costs only its own value, which stays hidden', () => {
    class Vault {
      secret = 'hidden';
    }
    class VaultError extends Error {
      secret = 'hidden';
    }
    register((value) => {
      if (value instanceof Vault || value instanceof VaultError) throw new Error('locked');
    });
    const { log, last, text } = recording();
    log.error({ vault: new Vault(), set: new Set([1]) }, 'm', new VaultError('no'));
    expect(last()).toMatchObject({
      vault: '[Unreadable: locked]',
      set: [1],
      err: { type: 'VaultError', message: 'no', stack: expect.stringContaining('at ') },
    });
    expect(text[0]).not.toContain('hidden');
  });

  test('has its result redacted and limited, and may return null or the value itself', () => {
    class Odd {
      constructor(public kind: string) {}
    }
    const results = {
      secret: () => ({ pin: 1 }),
      nothing: () => null,
      same: (odd) => odd,
      endless: () => new Odd('endless'),
    };
    register((value) => (value instanceof Odd ? results[value.kind](value) : undefined));
    const values = Object.keys(results).map((kind) => new Odd(kind));
    expect(formOf(values, { Redaction: { keys: 'pin' } })).toEqual([
      { pin: R },
      null,
      { kind: 'same' },
      '[Truncated: too deep]',
    ]);
  });

  test("decides an error's fields, and may replace its message", () => {
    class QueryError extends Error {
      sql = 'select 1';
    }
    register((value) => (value instanceof QueryError ? { message: 'query failed', rows: 0 } : undefined));
    const { log, last } = recording();
    log.error(new QueryError('syntax'));
    expect(last()).toEqual({
      msg: 'query failed',
      err: { type: 'QueryError', message: 'query failed', stack: expect.any(String), rows: 0 },
    });
  });

  test('that cannot be made is reported once, and the others go on', () => {
    const messages: string[] = [];
    const unsubscribe = StatusLogger.subscribe(({ message }) => messages.push(message));
    plugin({ name: 'Hollow', category: Serializer.CATEGORY })(class {});
    formOf(new Set());
    register(() => undefined);
    expect(formOf(new Response('', { status: 418 })).status).toBe(418);
    unsubscribe();
    expect(messages).toEqual(['The serializer Hollow cannot be used: it has no serialize method']);
  });

  test('in an installed package loads at the first value that is not plain, without node:http', async () => {
    const cwd = application({ 'package.json': '{ "dependencies": { "logwright": "*", "money": "*" } }' });
    writeFiles(cwd, {
      'node_modules/money/package.json': JSON.stringify({
        name: 'money',
        logwright: { plugins: ['plugin.js'], provides: { Serializer: ['Money'] } },
      }),
      'node_modules/money/plugin.js': `console.log('loaded');
        require('logwright').plugin({ name: 'Money', category: 'Serializer' })(class { serialize(v) { return v.eur; } });`,
    });
    const money = `new (class { eur = '2.50' })()`;
    const late = await runProgram(
      `getLogger().info({ a: [1] }, 'plain'); getLogger().info({ price: ${money}, set: new Set() }, 'm');
      console.log(process.moduleLoadList.includes('NativeModule http'))`,
      { cwd },
    );
    expect(late.stdout).toMatch(/^.*plain.*\nloaded\n.*"price":"2.50".*\nfalse\n$/);
    const early = await runProgram(`getLogger().child({ price: ${money} }).info('m')`, { cwd });
    expect(early.stdout).toContain('"price":"2.50"');
  });
});

describe("an error's toJSON", () => {
  const withToJson = (toJSON: () => unknown, cause?: unknown) =>
    formOf(Object.assign(new RangeError('bad', cause ? { cause } : {}), { hidden: 1, toJSON }));
  const kept = { type: 'RangeError', message: 'bad', stack: expect.stringContaining('at ') };

  test('decides its fields, but not its type, message, stack or causes', () => {
    const toJSON = () => ({ name: 'x', type: 'RangeError', message: 'other', status: 502 });
    expect(withToJson(toJSON, new Error('root'))).toEqual({
      ...kept,
      status: 502,
      cause: expect.objectContaining({ message: 'root' }),
    });
    expect(withToJson(toJSON, { hidden: 1 })).toEqual({ ...kept, status: 502 });
  });

  test('may throw, or give no object', () => {
    expect(withToJson(() => JSON.parse('{'))).toEqual({ ...kept, value: expect.stringContaining('[Unreadable') });
    expect(withToJson(() => 'E42')).toEqual({ ...kept, value: 'E42' });
  });
});

describe('an instance with only private state', () => {
  class Account extends EventEmitter {
    #pin = 1234;
    get pin() {
      return this.#pin;
    }
    get broken() {
      throw new Error('no');
    }
    get later() {
      return Promise.reject(new Error('nobody awaits this'));
    }
  }
  class Printed extends Account {
    override toString() {
      return 'account ****';
    }
  }
  class Inspected extends Printed {
    [inspect.custom](_, options, show) {
      return `${options.stylize('Inspected', 'special')} ${show({ id: 7 })}`;
    }
  }
  class Vault {
    #gold = 1;
    open() {
      return this.#gold;
    }
  }

  test.each<[string, unknown, unknown]>([
    ['its getters', new Account(), { pin: 1234, broken: '[Unreadable: no]', later: '[Promise]' }],
    ['its toString, rather than those', new Printed(), 'account ****'],
    ['its inspect method, rather than that', new Inspected(), 'Inspected {"id":7}'],
    ['its class, if it says nothing', new Vault(), '[Vault]'],
    ['an empty object, if it can have no state', new (class Query {})(), {}],
    ['the same in another realm', runInNewContext('new (class { #a = 1; get a() { return this.#a } })'), { a: 1 }],
  ])('is described by %s', (_, value, expected) => expect(formOf(value)).toEqual(expected));

  test('has its getters redacted', () => {
    expect(formOf(new Account(), { Redaction: { keys: 'pin' } }).pin).toBe(R);
  });

  test('does not vanish in place of the fields', () => {
    const { log, messages } = recording();
    log.info('opened', new Vault());
    expect(messages()).toEqual(['opened [Vault]']);
  });
});

test("an instance in place of the fields still gives the event's error", () => {
  const { log, last } = recording();
  log.error(Object.assign(new (class Outcome {})(), { id: 1, err: new Error('no') }));
  expect(last()).toMatchObject({ id: 1, msg: 'no', err: { message: 'no' } });
});

describe('without any Redaction', () => {
  test('credentials are masked in URLs, queries, headers and types that no serializer knows', () => {
    class Call {
      id = 7;
      url = 'http://h/?sig=s';
      headers = { Authorization: 's', accept: '*/*' };
    }
    const text = 'http://u:s@h/a?token=s&page=2';
    expect(
      formOf([new URL(text), parse(text), new URLSearchParams('code=s&a=1'), new Headers({ cookie: 's' }), new Call()]),
    ).toEqual([
      `http://${R}@h/a?token=${R}&page=2`,
      `http://${R}@h/a?token=${R}&page=2`,
      { code: R, a: '1' },
      { cookie: R },
      { id: 7, url: `http://h/?sig=${R}`, headers: { Authorization: R, accept: '*/*' } },
    ]);
  });

  test('plain data and the ordinary fields of errors and instances stay as they are', () => {
    const data = { code: 'E1', key: 'k', token: 't', params: { key: 1 }, headers: { cookie: 'c' }, url: '/?token=t' };
    const { headers, url, ...fields } = data;
    expect(formOf(data)).toEqual(data);
    expect(formOf(Object.assign(new Error('e'), fields))).toMatchObject(fields);
    expect(formOf(Object.assign(new (class Row {})(), fields))).toEqual(fields);
  });

  test("a table's headers are no sign of HTTP", () => {
    const table = { headers: ['key'], data: [{ key: 1 }] };
    expect(formOf(Object.assign(new (class Table {})(), table))).toEqual(table);
  });

  test('the error of an unknown client has its headers and its body masked, and lends the message no token', () => {
    const { log, last } = recording();
    const parts = { code: 'E1', headers: { cookie: 's' }, body: '{"code":"E2","access_token":"s"}' };
    log.error(new AggregateError([Object.assign(new Error('GET /?token=s'), parts)]));
    expect(last()).toMatchObject({
      msg: `Error: GET /?token=${R}`,
      err: { errors: [{ code: 'E1', headers: { cookie: R }, body: `{"code":"E2","access_token":"${R}"}` }] },
    });
  });

  test('a stream is its class, its path and its state', async () => {
    const stream = createReadStream(__filename);
    expect(formOf(stream)).toEqual({ type: 'ReadStream', path: __filename, bytesRead: 0, destroyed: false });
    await once(stream.destroy(), 'close');
  });

  test("a body that repeats a request's token is masked, and Node's types are known from Jest's realm", async () => {
    const { log, lines, text } = recording();
    const server = createServer((req, res) => {
      log.info({ req, res }, 'received');
      res.writeHead(401).end(`${req.headers['x-api-key']} is not known`);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a`;
    await axios(url, { headers: { 'x-api-key': 'made-up-key' }, proxy: false }).catch((error) => log.error(error));
    server.closeAllConnections();
    server.close();
    expect(lines()).toMatchObject([
      { req: { method: 'GET', url: '/a' }, res: { statusCode: 200 } },
      { err: { config: { url }, response: { status: 401, data: R } } },
    ]);
    expect(text.join()).not.toContain('made-up-key');
  });
});
