import fc from 'fast-check';
import { readArguments } from '../../src/events/call-arguments';
import { FieldSet } from '../../src/events/field-set';
import { Level } from '../../src/events/level';
import { createLogEvent, EventRecord } from '../../src/events/log-event';
import { MarkerManager } from '../../src/events/marker';
import { ByteBuffer } from '../../src/io/byte-buffer';
import { JsonLinesLayout } from '../../src/layouts/json-lines-layout';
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
