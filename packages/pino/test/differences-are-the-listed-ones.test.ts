import pino = require('@logwright/pino');
import real = require('pino');
import { sink, statusMessages } from './support';

function logged(make: any, use: (log: any) => void, options = {}) {
  const out = sink();
  use(make({ base: null, timestamp: false, ...options }, out));
  return out.texts.join('').replace(/^\{"level":30,?|\}\n$/g, '');
}

const fail = () => {
  throw new Error('no');
};
const error = Object.assign(new Error('e'), { stack: 's' });
const ERR = '"err":{"type":"Error","message":"e","stack":"s"}';

test.each<[string, (log: any) => void, string]>([
  ['a field replaces a binding', (log) => log.child({ a: 1, b: 2 }).info({ a: 3 }), '"b":2,"a":3'],
  ['a binding replaces a binding', (log) => log.child({ a: 1, b: 2 }).child({ a: 3 }).info({}), '"b":2,"a":3'],
  ["the line's own keys stay", (log) => log.info({ level: 'x', msg: 'y' }, 'm'), '"_level":"x","_msg":"y","msg":"m"'],
  ['a binding named level is kept', (log) => log.child({ level: 'x' }).info({}), '"_level":"x"'],
  ['text that is left over', (log) => log.info('a', 'b', 1, [2]), '"msg":"a b 1 [2]"'],
  ['fields that are left over', (log) => log.info('a', { b: 1 }), '"b":1,"msg":"a"'],
  ['fields that would replace others', (log) => log.info({ b: 1 }, 'a', { b: 2 }), '"b":1,"msg":"a {\\"b\\":2}"'],
  ['an error that is left over', (log) => log.info('a', error), `${ERR},"msg":"a"`],
  ["an error in the message's place", (log) => log.info({ a: 1 }, error), `"a":1,${ERR},"msg":"e"`],
  ['a % that is no placeholder', (log) => log.info('5% of %s', 'x'), '"msg":"5% of x"'],
  ['a Map in place of fields', (log) => log.info(new Map([['a', 1]])), '"a":1'],
  ['an object after a prefix', (log) => log.child({}, { msgPrefix: '>' }).info({}, { a: 1 }), '"msg":">{\\"a\\":1}"'],
  [
    'a path into a Map',
    (log) => log.child({}, { redact: ['m.a'] }).info({ m: new Map([['a', 1]]) }),
    '"m":{"a":"[Redacted]"}',
  ],
])('%s', (_, use, expected) => {
  expect(logged(pino, use)).toBe(expected);
  expect(logged(real, use)).not.toBe(expected);
});

test.each<[string, (log: any) => void, object, string]>([
  ['a serializer', (log) => log.info({ a: 1, b: 2 }), { serializers: { a: fail } }, '"a":"[Unreadable: no]","b":2'],
  [
    'a getter',
    (log) => log.info(Object.defineProperty({}, 'a', { get: fail, enumerable: true })),
    {},
    '"a":"[Unreadable: no]"',
  ],
  ['a censor', (log) => log.info({ a: 1 }), { redact: { paths: ['a'], censor: fail } }, '"a":"[Unreadable: no]"'],
  [
    'a frozen error',
    (log) => log.info(Object.freeze(Object.assign(new Error('e'), { stack: 's' }))),
    {},
    `${ERR},"msg":"e"`,
  ],
])('%s makes pino throw, and costs no line here', (_, use, options, expected) => {
  expect(logged(pino, use, options)).toBe(expected);
  expect(() => logged(real, use, options)).toThrow();
});

test('a mixin that throws costs its own fields, and a formatter or a destination the line; each is reported', () => {
  const messages = statusMessages();
  expect(logged(pino, (log) => log.info({ a: 1 }), { mixin: fail })).toBe('"a":1');
  expect(logged(pino, (log) => log.info({ a: 1 }), { formatters: { log: fail } })).toBe('');
  pino({ write: fail }).info('m');
  expect(messages[0]).toContain('A mixin has thrown');
  expect(messages[1]).toContain('lost a line');
});

test('values that JSON.stringify refuses or reshapes are as in pino', () => {
  const loop: any = { deep: { a: { b: { c: { d: { e: 1 } } } } }, many: Array(150).fill(0), big: 2n ** 40n };
  loop.self = loop;
  const circular = Object.assign(new Error('a'), { inner: new Error('b') });
  circular.cause = new Error('c', { cause: circular });
  for (const fields of [{ loop }, { big: 7n }, { bytes: Buffer.from('a') }, { other: error }, { err: circular }]) {
    const [ours, theirs] = [pino, real].map((make) => JSON.parse(`{${logged(make, (log) => log.info(fields))}}`));
    // pino counts one item too few.
    if (theirs.loop) theirs.loop.many[100] = '... 50 items not stringified';
    expect(ours).toEqual(theirs);
  }
  const nested = new Error('a', { cause: new TypeError('b') });
  expect(JSON.stringify(pino.stdSerializers.errWithCause(nested))).toBe(
    JSON.stringify(real.stdSerializers.errWithCause(nested)),
  );
});

test.each<[object, string]>([
  [{ transport: { target: 'pino-pretty' } }, 'PinoTransport'],
  [{ browser: {} }, 'getLogger'],
  [{ nestedKey: 'payload' }, 'formatters.log'],
  [{ levelComparison: 'DESC' }, 'customLevels'],
  [{ crlf: true }, 'destination'],
  [{ depthLimit: 2 }, 'serializer'],
  [{ hooks: { streamWrite: String } }, 'destination'],
  [{ levle: 'info' }, 'There is no option levle'],
  [{ level: 'loud' }, 'unknown level loud'],
  [{ mixin: {} }, 'mixin must be a function'],
  [{ redact: ['a..b'] }, "'a..b', which is not a path"],
  [{ redact: ['a[b'] }, 'not a path'],
  [{ timestamp: () => 'now' }, 'timestamp must return'],
  [{ customLevels: { a: 'high' } }, 'customLevels.a must be a number'],
  [{ customLevels: { a: 1 }, useOnlyCustomLevels: true }, 'unknown level info'],
])('%j throws at set-up', (options, advice) => {
  expect(() => pino(options, sink())).toThrow(advice);
});

test.each(['redact', 'mixin', 'hooks', 'formatters', 'serializers', 'customLevels', 'base'])(
  '%s may be false, as in pino',
  (name) => {
    const [ours, theirs] = [pino, real].map((make) =>
      logged(make, (log) => log.child({ a: 1 }).info('m'), { [name]: false }),
    );
    expect(ours).toBe(theirs);
  },
);

test('what pino has besides, and this package has not, names its replacement', () => {
  expect(() => (pino as any).transport({})).toThrow('PinoTransport');
  expect(() => (pino as any).multistream([])).toThrow('AppenderRef');
  expect(() => pino.destination({ fsync: true } as object)).toThrow('no option fsync');
});

test('bindings are taken as they are when the child is made, and stay so over many lines', () => {
  const out = sink();
  const [flat, nested] = [{ a: 1 }, { b: { c: 1 } }];
  const log = pino(out).child(nested).child(flat);
  flat.a = nested.b.c = 2;
  for (let count = 0; count < 6; count++) log.info('m');
  expect(out.lines).toMatchObject(Array(6).fill({ a: 1, b: { c: 1 } }));
});

test('an option that pino ignores on a child is reported once', () => {
  const messages = statusMessages();
  const log = pino(sink());
  for (let count = 0; count < 2; count++) log.child({}, { base: {} } as object);
  expect(messages).toEqual([expect.stringContaining('A child has no base option')]);
});

test('a logger works behind a Proxy, tells of level changes and children, and feeds a multistream', () => {
  const [all, errors] = [sink(), sink()];
  const seen: unknown[] = [];
  const stream = real.multistream([{ stream: all }, { stream: errors, level: 'error' }]);
  const root = pino({ onChild: (child) => seen.push(child.bindings()) }, stream);
  const child = root.child({ a: 1 }, { customLevels: { audit: 55 } });
  const proxy = new Proxy(root, { get: (_, key, receiver) => Reflect.get(child, key, receiver) });
  proxy.info('one');
  child.audit('two');
  root.on('level-change', (...args) => seen.push(args.slice(0, 4))).level = 'warn';
  expect(all.lines).toMatchObject([{ a: 1, msg: 'one' }, { level: 55 }]);
  expect(errors.lines).toMatchObject([{ msg: 'two' }]);
  expect(seen).toEqual([{ a: 1 }, ['warn', 40, 'info', 30]]);
});
