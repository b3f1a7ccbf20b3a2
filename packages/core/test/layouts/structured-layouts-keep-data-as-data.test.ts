import { parse } from '@humanwhocodes/momoa';
import * as fc from 'fast-check';
import {
  ByteBuffer,
  createLogEvent,
  JsonLayout,
  JsonTemplateLayout,
  Level,
  LogfmtLayout,
  LoggerContext,
  ThreadContext,
} from 'logwright';

const seeded = { seed: 5, numRuns: 200 };
const ONE_HARMLESS_LINE = /^[^\p{Cc}\p{Cs}\u2028\u2029]*\r?\n$/u;
const TEMPLATES = ['EcsLayout', 'LogstashJsonEventLayoutV1', 'GelfLayout', 'GcpLayout', 'JsonLayout'];

const awkward = fc.constantFrom(
  ...'"\\= .\n\r\t\0\x1b\x7f\x85\x9b\u2028',
  '\ud800',
  '\udc00',
  '\\u00e9',
  '${env:PATH}',
);
const text = fc.string({
  unit: fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }), fc.constantFrom('a', 'b')),
});
const key = fc.oneof(
  text,
  fc.constantFrom(
    '__proto__',
    'constructor',
    'toJSON',
    'message',
    '_message',
    'msg',
    '_msg',
    'level',
    'time',
    'id',
    '0',
  ),
);
const { record } = fc.letrec<any>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.integer(),
    fc.boolean(),
    fc.constantFrom(null, 0.5, 1e21),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('record'),
  ),
  record: fc.array(fc.tuple(key, tie('value')), { maxLength: 5 }).map(Object.fromEntries),
}));
const events = fc
  .record({ message: text, loggerName: text, fields: record, context: record })
  .map((parts) => createLogEvent({ level: Level.INFO, ...parts }));

/** The text of the bytes, which must be what `format` gives. */
function lineOf(layout, event) {
  const out = new ByteBuffer();
  layout.encode(event, out);
  expect(out.toString()).toBe(layout.format(event));
  expect(out.toString()).toMatch(ONE_HARMLESS_LINE);
  return out.toString();
}

function strictJson(line) {
  const keys = (parse(line).body as any).members.map(({ name }) => name.value);
  expect(new Set(keys).size).toBe(keys.length);
  return JSON.parse(line);
}

/** The grammar of go-logfmt, with no key twice. */
function strictLogfmt(line) {
  const pairs = [...line.matchAll(/([^\s="]+)=("(?:[^"\\]|\\.)*"|[^\s="]+)[ \n]/guy)];
  expect(pairs.map(([pair]) => pair).join('')).toBe(line);
  const values = new Map(pairs.map(([, name, value]) => [name, value.startsWith('"') ? JSON.parse(value) : value]));
  expect(values.size).toBe(pairs.length);
  return values;
}

const leavesOf = (value) =>
  typeof value !== 'object' || value === null
    ? [String(value)]
    : Object.keys(value).length === 0
      ? [JSON.stringify(value)]
      : Object.values(value).flatMap(leavesOf);
const dataOf = (event) => Object.values({ ...event.context, ...event.fields }).flatMap(leavesOf);
const same = (actual, expected) => expect(JSON.stringify(actual)).toBe(JSON.stringify(expected));

test('JsonLayout gives back any event, compact or indented', () => {
  const [compact, pretty] = [true, false].map(
    (each) => new JsonLayout({ compact: each, eventEol: true, properties: true }),
  );
  fc.assert(
    fc.property(events, (event) => {
      const parsed = strictJson(lineOf(compact, event));
      same([parsed.message, parsed.fields ?? {}], [event.message, event.fields]);
      expect(new Map(Object.entries(parsed.contextMap))).toEqual(new Map(Object.entries(event.context)));
      same(strictJson(pretty.format(event)), parsed);
    }),
    seeded,
  );
});

test('a template gives back any event, and keeps its own keys', () => {
  const merged = (name) => ({ $resolver: name, flatten: true });
  const template = {
    a: merged('map'),
    message: { $resolver: 'message', stringified: true },
    b: merged('mdc'),
    all: { $resolver: 'map' },
  };
  const layout = new JsonTemplateLayout({ eventTemplate: JSON.stringify(template) });
  fc.assert(
    fc.property(events, (event) => {
      const { message, all = {}, ...rest } = strictJson(lineOf(layout, event));
      const standIn = [event.fields.msg, event.fields.message].find((field) => typeof field === 'string');
      same([message, all], [event.message || (standIn ?? ''), event.fields]);
      const texts = (...records) => new Set(records.flatMap(Object.values).map((value) => JSON.stringify(value)));
      expect(texts(rest)).toEqual(texts(event.fields, event.context));
    }),
    seeded,
  );
});

test('GELF stays valid for any event', () => {
  const layout = new JsonTemplateLayout({ eventTemplateUri: 'classpath:GelfLayout.json' });
  fc.assert(
    fc.property(events, (event) => {
      const { version, host, timestamp, level, short_message, _logger, _thread, ...rest } = strictJson(
        lineOf(layout, event),
      );
      expect(Object.keys(rest).filter((name) => !/^_(?!id$)[\w.-]*$/.test(name))).toEqual([]);
      expect(Object.values(rest).map(String)).toEqual(dataOf(event));
    }),
    seeded,
  );
});

test('logfmt gives back any event', () => {
  fc.assert(
    fc.property(events, (event) => {
      const pairs = strictLogfmt(lineOf(new LogfmtLayout(), event));
      expect([...pairs.values()].slice(1)).toEqual(['INFO', event.loggerName, event.message, ...dataOf(event)]);
    }),
    seeded,
  );
});

test('logfmt flattens, quotes and renames', () => {
  const error = Object.assign(new Error('no'), { stack: 'Error: no\n    at x', code: 7 });
  const fields = { order: { items: ['a b', null, 'null'], notes: {} }, level: 3, 'x=y': '', err: { code: 8 } };
  expect(
    new LogfmtLayout().format(
      createLogEvent({ time: 0, level: Level.WARN, loggerName: 'shop', message: 'paid', fields, error }),
    ),
  ).toBe(
    'time=1970-01-01T00:00:00.000Z level=WARN logger=shop msg=paid order.items.0="a b" order.items.1=null order.items.2="null" ' +
      'order.notes={} _level=3 x_y="" _err.code=8 err.type=Error err.message=no err.stack="Error: no\\n    at x" err.code=7\n',
  );
});

test('logfmt does not multiply a long key, nor keys that become alike', () => {
  const alike = Array.from({ length: 4096 }, (_, index) => [
    index.toString(2).padStart(12, '0').replace(/0/g, ' ').replace(/1/g, '='),
    1,
  ]);
  const fields = { ['k'.repeat(100_000)]: Array(10_000).fill(1), ...Object.fromEntries(alike) };
  const line = new LogfmtLayout().format(createLogEvent({ level: Level.INFO, fields }));
  expect(line.length).toBeLessThan(300_000);
  expect(strictLogfmt(line).size).toBe(4 + 1 + 4096);
});

test.each([
  ['LogfmtLayout', {}],
  [
    'JsonLayout',
    { compact: true, eventEol: true, properties: true, KeyValuePair: { key: 'who', value: '$${ctx:user}' } },
  ],
  ...TEMPLATES.map((name) => [
    'JsonTemplateLayout',
    { eventTemplateUri: `classpath:${name}.json`, EventTemplateAdditionalField: { key: 'who', value: '$${ctx:user}' } },
  ]),
] as [string, object][])('%s %j lets no text forge a record, expand or pollute', (name, options) => {
  const hostile = 'x"}\r\n{"level":"FATAL"} level=FATAL \x1b[2J\x9b2J ${env:PATH} ../';
  const data = JSON.parse(`{"__proto__":{"polluted":true},${JSON.stringify(hostile)}:${JSON.stringify(hostile)}}`);
  const lines = [];
  const context = new LoggerContext('injection');
  const Writer = { name: 'Out', target: { write: (line) => lines.push(line) }, [name]: options };
  context.reconfigure({
    Configuration: { Appenders: { Writer }, Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } } } },
  });
  ThreadContext.run({ ...data, user: hostile }, () =>
    context.getLogger(hostile).info(hostile, data, new Error(hostile)),
  );

  expect(lines).toEqual([expect.stringMatching(ONE_HARMLESS_LINE)]);
  const values = name === 'LogfmtLayout' ? [...strictLogfmt(lines[0]).values()] : leavesOf(strictJson(lines[0]));
  expect(values.filter((value) => value === hostile).length).toBeGreaterThanOrEqual(5);
  expect(values).not.toContain('FATAL');
  expect(lines[0]).toContain('polluted');
  expect(lines[0]).not.toContain(process.env.PATH);
  expect({}).not.toHaveProperty('polluted');
});
