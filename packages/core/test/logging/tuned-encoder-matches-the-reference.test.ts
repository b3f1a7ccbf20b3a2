import { inspect } from 'node:util';
import fc from 'fast-check';
import { readArguments } from '../../src/events/call-arguments';
import { FieldSet } from '../../src/events/field-set';
import { Level } from '../../src/events/level';
import { createLogEvent, EventRecord } from '../../src/events/log-event';
import { MarkerManager } from '../../src/events/marker';
import { ByteBuffer } from '../../src/io/byte-buffer';
import { JsonEncoder } from '../../src/layouts/json-encoder';
import { toJson } from '../../src/layouts/json-line-parts';
import { JsonLinesLayout } from '../../src/layouts/json-lines-layout';
import { PinoLayout } from '../../src/layouts/pino-layout';
import { compileMask } from '../../src/redaction/rule-mask';
import { MASK_EVERYTHING } from '../../src/redaction/redaction';
import { toData } from '../../src/values/serialiser';
import { JsonTextLayout } from '../../src/layouts/json-text-layout';

const settings = { seed: 20_310_309, numRuns: 1500 };
const RESERVED = ['time', 'level', 'logger', 'msg'];

const codeUnit = fc.oneof(
  fc.nat(0x7f),
  fc.nat(0xffff),
  fc.integer({ min: 0xd7fe, max: 0xe001 }),
  fc.constantFrom(0x2028, 0x9b, 0x22, 0x5c),
);
const text = fc.oneof(
  fc.string({ size: 'medium' }),
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: 'binary-ascii', minLength: 40, maxLength: 90 }),
  fc
    .tuple(fc.string({ minLength: 45, maxLength: 60 }), fc.string({ unit: 'binary', maxLength: 1 }), fc.string())
    .map((parts) => parts.join('')),
  fc.array(codeUnit, { size: 'medium' }).map((codes) => String.fromCharCode(...codes)),
);
const key = fc.oneof(text, fc.constantFrom('a', 'b', '0', '__proto__', 'toJSON', 'constructor', 'marker'));
const leaves = [
  text,
  fc.double(),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.boolean(),
  fc.constantFrom(null, undefined, -0),
];
const plain = fc.anything({ key, values: leaves, maxDepth: 3 });
const exotic = fc.anything({
  key,
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withTypedArray: true,
  withBoxedValues: true,
  withSparseArray: true,
});
const fields = fc.dictionary(
  key.filter((name) => ![...RESERVED, 'err'].includes(name)),
  fc.oneof({ arbitrary: plain, weight: 4 }, exotic),
  { maxKeys: 4 },
);

const layout = new JsonLinesLayout();

/** Encodes three times, since the last goes through what the first two cached. */
function encode(event: EventRecord) {
  const [first, ...later] = [0, 1, 2].map(() => {
    const out = new ByteBuffer();
    layout.encode(event, out);
    // As if these fields had been on many lines, so that their bytes are kept.
    event.boundSet.over(event.contextSet).timesEncoded += 100;
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(out.copy());
  });
  for (const line of later) {
    expect(JSON.parse(line)).toEqual(JSON.parse(first!));
    expect(line).toHaveLength(first!.length);
  }
  return first!;
}

test('a line parses to what JSON.stringify makes of the same data', () => {
  fc.assert(
    fc.property(text, text, fields, fields, fields, fc.nat(2 ** 31), (logger, msg, context, bound, own, seconds) => {
      const event = new EventRecord(Level.INFO, logger);
      event.time = seconds * 997;
      event.contextSet = FieldSet.of(context);
      event.boundSet = FieldSet.of(bound);
      readArguments(event, [own, msg], undefined);
      const line = encode(event);
      const data = [context, bound, own].flatMap((each) => Object.entries(toData(each) as object));
      const reference = {
        time: new Date(event.time).toISOString(),
        level: 'INFO',
        logger,
        ...Object.fromEntries(data),
        msg,
      };
      expect(JSON.parse(line)).toEqual(JSON.parse(JSON.stringify(reference)));
      expect(line).toMatch(/^[^\x00-\x1f\x7f-\x9f\u2028\u2029]*\n$/);
    }),
    settings,
  );
});

test('the layout without the encoder writes the same line', () => {
  const anyFields = fc.dictionary(fc.oneof(key, fc.constantFrom(...RESERVED, 'err', '_msg')), plain, { maxKeys: 4 });
  fc.assert(
    fc.property(text, anyFields, anyFields, fc.boolean(), (message, context, fields, hasAll) => {
      const extras = hasAll ? { marker: MarkerManager.getMarker('AUDIT'), error: new Error(message) } : {};
      const event = createLogEvent({ level: Level.WARN, loggerName: 'app', message, context, fields, ...extras });
      const [line, reference] = [new JsonTextLayout(), layout].map((each) => each.format(event));
      expect(JSON.parse(line)).toEqual(JSON.parse(reference));
      expect(line).toHaveLength(reference.length);
    }),
    { ...settings, numRuns: 300 },
  );
});

test('plain JSON comes back unchanged', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      const event = new EventRecord(Level.INFO, 'app');
      event.callFields = { value };
      expect(JSON.parse(encode(event)).value).toEqual(JSON.parse(JSON.stringify(value)));
    }),
    settings,
  );
});

test('an inherited enumerable property is not logged', () => {
  const event = new EventRecord(Level.INFO, 'app');
  event.callFields = Object.assign(Object.create({ inherited: 1 }), { own: Object.create({ inherited: 2 }) });
  expect(encode(event)).toContain('"logger":"app","own":{},"msg"');
});

test('a subclass that overrides only format is not bypassed', () => {
  class Prefixed extends JsonLinesLayout {
    override format(event) {
      return `> ${super.format(event)}`;
    }
  }
  const out = new ByteBuffer();
  new Prefixed().encode(new EventRecord(Level.INFO, 'app'), out);
  expect(out.toString()).toMatch(/^> \{"time"/);
});

test('texts that share a slot of the cache, or just fit one, are not confused', () => {
  const texts = [
    'a1m1z',
    'a2m2z',
    ...Array.from({ length: 100 }, (_, length) => 'é'.repeat(length % 2) + 'x'.repeat(length)),
  ];
  for (const text of [...texts, ...texts]) {
    const event = new EventRecord(Level.INFO, 'app');
    readArguments(event, [{ [text]: 1 }, text], undefined);
    expect(encode(event)).toContain(`"app","${text}":1,"msg":"${text}"}`);
  }
});

/** What the short cut writes, or undefined if it gives up. */
function shortCut(value: unknown) {
  const out = new ByteBuffer();
  return JsonEncoder.tryWriteValue(out, value) ? out.toString() : undefined;
}

test('a number has the digits that JSON.stringify gives it', () => {
  const decimal = fc
    .tuple(fc.oneof(fc.integer(), fc.integer({ min: -999, max: 999 }), fc.maxSafeInteger()), fc.nat(9))
    .map(([digits, places]) => digits / 10 ** places);
  const nearPower = fc
    .tuple(fc.integer({ min: -8, max: 22 }), fc.constantFrom(0, 1, -1, 1e-6, -1e-6, -1e-7), fc.constantFrom(1, -1))
    .map(([power, step, sign]) => sign * (10 ** power + step));
  const nearBillions = fc.tuple(fc.nat(9_007_199), fc.nat(2)).map(([billions, less]) => billions * 1e9 - less);
  const number = fc.oneof(decimal, nearPower, nearBillions, fc.double({ noNaN: true, noDefaultInfinity: true }));
  fc.assert(
    fc.property(number, (value) => shortCut(value) === JSON.stringify(value)),
    { ...settings, numRuns: 20_000 },
  );
});

test('a measured value has the digits that JSON.stringify gives it, however many those are', () => {
  const values = [];
  for (let index = 1; index < 4000; index++) {
    const value = 10 ** ((index % 14) - 5) * (1 + 9 * Math.abs(Math.sin(index)));
    values.push(value, Number(value.toPrecision(7 + (index % 10))), 1e6 + value - 1e6, Math.fround(value));
  }
  for (let power = -12; power < 30; power++) {
    for (const base of [2 ** power, 10 ** power])
      for (let step = -4; step <= 4; step++) values.push(base * (1 + step * 2 ** -53));
  }
  const written = values.map((value) => {
    const out = new ByteBuffer();
    JsonEncoder.writeData(out, value);
    return out.toString();
  });
  expect(written).toEqual(values.map((value) => JSON.stringify(value)));
});

test('a date reads as toISOString gives it', () => {
  const isRight = (date: Date) => shortCut(date) === JSON.stringify(date);
  const date = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.date({ min: new Date(-1), max: new Date('+010000'), noInvalidDate: true }),
  );
  fc.assert(fc.property(date, isRight), settings);
  for (const year of [1970, 1999, 2000, 2023, 2024, 2100, 2400, 9999]) {
    const days = Array.from({ length: 367 }, (_, day) => Date.UTC(year, 0, day + 1));
    expect(days.flatMap((time) => [new Date(time - 1), new Date(time)]).filter((each) => !isRight(each))).toEqual([]);
  }
});

test('a date that is invalid, or writes itself in its own way, is left to the serialiser', () => {
  class Zoned extends Date {
    override toISOString() {
      return '1970-01-01T01:00:00.000+01:00';
    }
  }
  const event = new EventRecord(Level.INFO, 'app');
  event.callFields = { zoned: new Zoned(0), invalid: new Date(NaN) };
  expect(encode(event)).toContain('"zoned":"1970-01-01T01:00:00.000+01:00","invalid":"Invalid Date"');
});

test('a long text is escaped as a short one is, wherever the character stands', () => {
  const special = fc.constantFrom(
    ...'"\\\n\0\x1f !#[]~\x7f\x80\x9f\xa0é\u2027\u2028\u2029\u202a\ufffd語😀',
    '\ud800',
    '\udc00',
  );
  const part = fc.oneof(
    fc.string(),
    special,
    fc.tuple(special, fc.nat(70)).map(([each, count]) => each.repeat(count)),
  );
  fc.assert(
    fc.property(fc.array(part, { minLength: 1 }), fc.nat(50), (parts, padding) => {
      const value = 'x'.repeat(padding) + parts.join('');
      return shortCut(value) === toJson(value);
    }),
    { ...settings, numRuns: 5000 },
  );
});

test('keys are not confused when objects of changing shapes follow one another', () => {
  const name = fc.oneof(
    fc.constantFrom('', 'id', 'name', 'a1m1z', 'a2m2z', 'é\x7f', 'k'.repeat(36), 'k'.repeat(37)),
    text,
  );
  fc.assert(
    fc.property(fc.array(fc.dictionary(name, fc.nat(), { maxKeys: 5 })), (rows) => {
      const value = [...rows, ...rows];
      return shortCut(value) === toJson(value);
    }),
    { ...settings, numRuns: 300 },
  );
});

describe('masking while encoding', () => {
  const rules = {
    keys: [['password'], ['a', 'b']],
    paths: [
      ['b', '0'],
      ['a', '*', 'id'],
    ],
    patterns: [],
    replacement: '***',
  };
  const byName = compileMask(rules);
  const masks = [byName, compileMask({ ...rules, patterns: [/\d{4}|hunter/g] }), MASK_EVERYTHING];

  function maskedEvent(own: object, mask = byName) {
    const event = new EventRecord(Level.INFO, 'app');
    event.time = 0;
    readArguments(event, [own, 'paid'], mask);
    event.applyMask(mask);
    return event;
  }

  test('writes the line that the masked copy gives', () => {
    class Row {}
    const name = fc.constantFrom(
      ...'a b 0 id password Pass_Word a.b stack message headers request password=x msg'.split(' '),
    );
    const leaf = fc.oneof(
      fc.constantFrom('hunter2', 'password=x', '{"password":"x"}', 'https://u:p@h/?password=x', null, undefined, true),
      fc.nat(2000),
      fc.date(),
    );
    const { record } = fc.letrec<{ record: object; value: unknown }>((tie) => ({
      record: fc
        .tuple(fc.dictionary(name, tie('value'), { maxKeys: 3 }), fc.boolean())
        .map(([members, isInstance]) => (isInstance ? Object.assign(new Row(), members) : members)),
      value: fc.oneof({ maxDepth: 3 }, leaf, tie('record'), fc.array(tie('value'), { maxLength: 3 })),
    }));
    const layouts = fc.constantFrom(layout, new PinoLayout({}));
    fc.assert(
      fc.property(record, fc.constantFrom(...masks), layouts, (own, mask, each) => {
        const [line, reference] = [maskedEvent(own, mask), maskedEvent(own, mask).detach()].map((event) =>
          each.format(event),
        );
        expect(JSON.parse(line)).toEqual(JSON.parse(reference));
        expect(line).toHaveLength(reference.length);
      }),
      { ...settings, numRuns: 3000 },
    );
  });

  test('makes no copy, and leaves a secret unread', () => {
    const read = jest.fn();
    const event = maskedEvent({ user: Object.defineProperty({}, 'password', { get: read, enumerable: true }) });
    expect(layout.format(event)).toContain('"user":{"password":"***"}');
    expect(EventRecord.unmaskedFieldsOf(event)).toBeDefined();
    expect(read).not.toHaveBeenCalled();
  });

  test.each<[string, (event: EventRecord) => unknown]>([
    ['fields', (event) => event.fields],
    ['callFields', (event) => event.callFields],
    ['a copy', (event) => event.with({}).fields],
    ['a detached event', (event) => event.detach().fields],
    ['JSON', (event) => JSON.stringify(event)],
    ['inspection', (event) => event],
    ['a second mask', (event) => (event.applyMask(compileMask({ ...rules, keys: [] })), event.fields)],
  ])('leaves no secret for %s, before or after the line is written', (_, read) => {
    const [unwritten, written] = [0, 1].map(() => maskedEvent({ user: { password: 'hunter2' } }));
    layout.format(written);
    for (const event of [unwritten, written])
      expect(inspect(read(event), { depth: null, showHidden: true })).not.toContain('hunter2');
  });
});

test('credentials beside an instance are masked as the serialiser masks them', () => {
  class Call {
    method = 'GET';
  }
  const response = { headers: { authorization: 'Bearer hunter2' }, request: new Call() };
  for (const own of [response, { response }]) {
    const event = new EventRecord(Level.INFO, 'app');
    event.callFields = own;
    expect(encode(event)).toContain('"authorization":"[REDACTED]"');
  }
});

test('messages are right while they stop and start recurring', () => {
  const messages = Array.from({ length: 600 }, (_, index) => (index % 300 < 200 ? `order ${index}` : `"${index % 3}"`));
  const lines = messages.map((message) => layout.format(createLogEvent({ level: Level.INFO, message })));
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual(messages);
});

test("a line has its own time, whatever that of the logger's last line was", () => {
  for (const time of [0, 1.5, -1, 8.64e15, 8.64e15 - 1, 1.7e12, 1.7e12, -8.64e15, 5]) {
    const line = layout.format(createLogEvent({ level: Level.INFO, loggerName: 'app', time }));
    expect(line).toBe(`{"time":"${new Date(time).toISOString()}","level":"INFO","logger":"app","msg":""}\n`);
  }
});

test("pino's line has its own time too, whether that is longer, shorter or as long as the last", () => {
  const pino = new PinoLayout({ base: false });
  for (const time of [0, 7, 1.5, 1.7e12, 1.7e12 + 1, 1.7e12 + 1, 5, 5]) {
    const line = pino.format(createLogEvent({ level: Level.INFO, loggerName: 'app', time }));
    expect(line).toBe(`{"level":30,"time":${time},"name":"app"}\n`);
  }
});
