import fc from 'fast-check';
import { createLogEvent, JsonTemplateLayout, Level, type LogEvent } from 'logwright';
import { readArguments } from '../../src/events/call-arguments';
import { FieldSet } from '../../src/events/field-set';
import { EventRecord } from '../../src/events/log-event';
import { BUILT_IN_TEMPLATES } from '../../src/layouts/template/built-in-templates';
import { errorLines } from '../../src/layouts/text/error-text';
import { stackText } from '../../src/layouts/text/java-shapes';

const settings = { seed: 20_310_309, numRuns: 150 };

// Few enough to clash often: with each other, with the templates' keys, and with what ECS renames.
const KEYS =
  'a b _a 0 __proto__ user _user changes log level log.level message _message _id trace_id trace.id url res error host os';
const key = fc.oneof(fc.constantFrom(...KEYS.split(' ')), fc.string({ minLength: 1, maxLength: 4 }));
const scalar = fc.oneof(fc.constantFrom('x', 1, true, null, undefined), fc.string({ size: 'medium' }), fc.double());
const value = fc.oneof(
  { arbitrary: scalar, weight: 6 },
  { arbitrary: fc.dictionary(key, scalar, { maxKeys: 2 }), weight: 2 },
  fc.anything({ key, maxDepth: 2, withBigInt: true, withDate: true, withMap: true, withBoxedValues: true }),
);
const fields = fc.dictionary(key, value, { maxKeys: 3 });
const call = fc.record({
  time: fc.constantFrom(0, 1, 1_930_831_507_089),
  level: fc.constantFrom(Level.INFO, Level.ERROR),
  logger: fc.constantFrom('', 'shop', 'a "long" name, which may be cut'),
  message: fc.string(),
  error: fc.constantFrom(undefined, new RangeError('too far')),
  context: fc.oneof(fc.constant({}), fields),
  bound: fc.oneof(fc.constant({}), fields),
  own: fields,
});

/** As a logger makes it, with the caller's own objects in it. */
function eventOf({ time, level, logger, message, error, context, bound, own }): LogEvent {
  const event = new EventRecord(level, logger);
  event.time = time;
  event.contextSet = FieldSet.of(context);
  event.boundSet = FieldSet.of(bound);
  readArguments(event, error ? [own, message, error] : [own, message], undefined);
  return event as never;
}

/** A template that is a list is not compiled to bytes, so its item shows what the resolvers alone give. */
function expectSameLines(template, calls, maxStringLength) {
  const [compiled, plain] = [template, [template]].map(
    (each) => new JsonTemplateLayout({ eventTemplate: JSON.stringify(each), maxStringLength }),
  );
  for (const each of calls) {
    const line = compiled.format(eventOf(each)).trim();
    const reference = plain
      .format(eventOf(each))
      .trim()
      .slice(1, -1)
      .replace(/^null$/, '{}');
    expect(JSON.parse(line)).toEqual(JSON.parse(reference));
    // A key that is written twice would parse the same.
    expect(line).toHaveLength(reference.length);
  }
}

const calls = fc.array(call, { minLength: 4, maxLength: 8 });
const limit = fc.constantFrom(12, 16_384, 16_384);

test.each([
  'EcsLayout.json',
  'LogstashJsonEventLayoutV1.json',
  'GcpLayout.json',
  'LambdaLayout.json',
  'JsonLayout.json',
])('%s writes what its resolvers give', (name) => {
  const template = BUILT_IN_TEMPLATES.get(name)!();
  fc.assert(
    fc.property(calls, limit, (each, length) => expectSameLines(template, each, length)),
    { ...settings, numRuns: name === 'EcsLayout.json' ? 200 : 25 },
  );
});

test('any template writes what its resolvers give', () => {
  const leaf = fc.constantFrom<unknown>(
    'text',
    7,
    null,
    { $resolver: 'timestamp' },
    { $resolver: 'level', field: 'name' },
    { $resolver: 'logger', field: 'name' },
    { $resolver: 'message' },
    { $resolver: 'exception', field: 'message' },
    { $resolver: 'map', flatten: true },
    { $resolver: 'mdc', flatten: true },
    { $resolver: 'mdc', flatten: { prefix: '_' } },
    { $resolver: 'ecsFields', field: 'fields' },
    { $resolver: 'ecsFields', field: 'context' },
  );
  const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'log.level', '_user', 'trace.id');
  const template = fc.dictionary(
    name,
    fc.oneof({ arbitrary: leaf, weight: 4 }, fc.dictionary(name, leaf, { maxKeys: 2 })),
  );
  fc.assert(fc.property(template, calls, limit, expectSameLines), settings);
});

test("the short cut for an error's text gives what its lines do", () => {
  const word = fc.constantFrom('Error', 'no', '', 'a: no', 'two\nlines');
  const line = fc.constantFrom('    at f (/a.js:1:1)', '    at /b.js:2:2', '    at g\r', '  at h', '', 'source');
  const extras = fc.constantFrom({}, { code: 'E' }, { cause: 'why' }, { errors: [1] });
  fc.assert(
    fc.property(word, word, word, fc.array(line, { maxLength: 2 }), extras, (type, message, shown, lines, more) => {
      for (const heading of [type, shown]) {
        const error = { type, message, stack: [`${heading}: ${message}`, ...lines].join('\n'), ...more };
        expect(stackText(error)).toBe(errorLines(error, { rootCauseFirst: false, filters: [] }).join('\n'));
      }
    }),
    { ...settings, numRuns: 1000 },
  );
});

test('a resolver with a state of its own is asked once for each event', () => {
  const eventTemplate = JSON.stringify({ n: { $resolver: 'counter' }, f: { $resolver: 'map', flatten: true } });
  const layout = new JsonTemplateLayout({ eventTemplate });
  const lines = [{ a: 1 }, { n: 'clash' }, {}].map((fields) =>
    layout.format(createLogEvent({ level: Level.INFO, fields })),
  );
  expect(lines.map((line) => JSON.parse(line))).toEqual([{ n: 0, a: 1 }, { n: 1, _n: 'clash' }, { n: 2 }]);
});

test('a field stands in for the message of a call that gave none', () => {
  const event = createLogEvent({ level: Level.INFO, fields: { msg: 'paid' } });
  expect(JSON.parse(new JsonTemplateLayout().format(event)).message).toBe('paid');
});
