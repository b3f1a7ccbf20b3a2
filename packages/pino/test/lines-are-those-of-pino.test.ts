// Random programs run on real pino and on this package. They avoid only what docs/migrating.md lists as different,
// and differences-are-the-listed-ones.test.ts holds each of those.
import ours = require('@logwright/pino');
import fc from 'fast-check';
import theirs = require('pino');
import { configure, sink } from './support';

const { array, boolean, constant, constantFrom, dictionary, integer, letrec, nat, oneof, record, tuple } = fc;

const KEYS = ['a', 'b', 'user', 'token', 'list', 'x-key', 'é"\n', 'name'];
const key = constantFrom(...KEYS);
const text = oneof(fc.string({ unit: 'binary', maxLength: 8 }), constantFrom('', '{}', '%s', '\\{}', 'x'.repeat(120)));
const plainScalar = oneof(text, integer(), boolean(), constantFrom(null, undefined, 1.5, -1e21));
const oddScalar = constantFrom(NaN, Infinity, Symbol('s'), new Date(5), new Map([[1, 2]]), () => 1);

const tree = (scalar: fc.Arbitrary<unknown>) =>
  letrec((tie) => ({
    value: oneof({ maxDepth: 2 }, scalar, array(tie('value'), { maxLength: 3 }), tie('object')),
    object: dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  })) as { value: fc.Arbitrary<unknown>; object: fc.Arbitrary<Record<string, unknown>> };

class PaymentError extends Error {}

const error = tuple(constantFrom(Error, TypeError, PaymentError), constantFrom('boom', '{} %s'), nat(4)).map(
  ([Type, message, shape]) => {
    const made = shape === 3 ? new AggregateError([new Type('first')], message) : new Type(message);
    if (shape === 1) return Object.assign(made, { code: 'E_NO', token: 'secret' });
    if (shape === 4) return Object.assign(made, { name: 'Declined' });
    return shape === 2 ? new Type(message, { cause: new RangeError('why') }) : made;
  },
);

const PATHS = ['token', 'user.token', '*.token', 'list[*]', 'list[0].a', 'a.*', 'user["x-key"]', '["x-key"]', 'b.*.a'];
const paths = fc.uniqueArray(constantFrom(...PATHS), { maxLength: 3 });
const redact = oneof(
  paths,
  record({ paths, censor: constant('***') }),
  record({ paths, remove: constant(true) }),
  // pino calls a function once for each path that matches, so these do not overlap.
  constant({ paths: ['token', 'user.token', 'list[*]'], censor: (_: unknown, path: string[]) => path.join('/') }),
);
const serializers = constantFrom<object>(
  { user: (user: unknown) => ({ kind: typeof user, token: 1 }) },
  { b: () => undefined },
);
const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
const level = constantFrom(...LEVELS, 'trace', 'trace', 'silent');
const some = (model: Record<string, fc.Arbitrary<unknown>>) =>
  record(model, { requiredKeys: [], noNullPrototype: true });

/** With `ownLines`, a program also uses what only pino's own lines follow it in. */
function programs(ownLines: boolean) {
  const { value, object } = tree(plainScalar);
  // Values that are not plain stand where no path leads into them.
  const fields = ownLines
    ? oneof(
        object,
        tuple(object, oddScalar).map(([o, odd]) => ({ ...o, odd })),
      )
    : object;
  const piece = oneof(
    tuple(constantFrom('word ', '{}', '\\', '%%', '"')),
    tuple(constant('%s'), plainScalar),
    tuple(constantFrom('%d', '%i', '%f'), oneof(integer(), constantFrom(2.5, -2.5, '7', 'x', null, undefined))),
    tuple(constantFrom('%o', '%O', '%j'), value),
  );
  const printf = array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => [
    `m${pieces.map(([format]) => format).join('')}`,
    ...pieces.flatMap((each) => each.slice(1)),
  ]);
  const tooFew = printf.map(([format, ...values]) => [`${format} %s %d`, ...values]);
  const message = oneof(printf, tooFew, ownLines ? tuple(oneof(text, integer(), boolean())) : printf);
  const withError = tuple(fields, error).map(([others, err]) => ({ ...others, err }));
  const first = oneof(fields, fields, error, withError, constantFrom(null, undefined));
  const args = oneof(
    message,
    tuple(first, message).map(([one, rest]) => [one, ...rest]),
    tuple(oneof(fields, error, withError)),
    tuple(fields.map((others) => ({ ...others, msg: 'inside' }))),
    ownLines ? constantFrom([], [null], [undefined], [[1, 2]]) : message,
  );
  const log = (given: Record<string, unknown>) => ({ ...given, count: Object.keys(given).length });
  const shared = { level, redact, serializers, msgPrefix: constantFrom('[a] ', '{} ') };
  const options = some({
    ...shared,
    name: constant('app'),
    enabled: constantFrom(true, true, true, false),
    customLevels: constant({ notice: 35, audit: 70 }),
    mixin: constant((given: object, number: number) => ({ a: number, size: Object.keys(given).length })),
    hooks: constant({
      logMethod(this: unknown, given: unknown[], method: (...args: unknown[]) => void, number: number) {
        if (number !== 40) method.apply(this, typeof given[0] === 'string' ? [{ hooked: number }, ...given] : given);
      },
    }),
    formatters: some({
      log: constant(log),
      bindings: constant((given: object) => ({ ...given, formatted: true })),
      ...(ownLines && { level: constant((label: string, number: number) => ({ severity: label, number })) }),
    }),
    ...(ownLines && {
      base: constantFrom(null, undefined, {}, { token: 1, service: 's' }),
      messageKey: constant('message'),
      errorKey: constant('error'),
      timestamp: constantFrom(false, true, 'isoTime', 'unixTime', 'nullTime', () => ',"at":"now"'),
    }),
  });
  const childOptions = some({ ...shared, formatters: constantFrom({ log }, { bindings: () => ({ own: 1 }) }) });
  const step = oneof(
    { weight: 6, arbitrary: tuple(constant('log'), nat(), constantFrom(...LEVELS, 'notice', 'audit', 'silent'), args) },
    {
      weight: 2,
      arbitrary: tuple(constant('child'), nat(), fields, fc.option(childOptions, { nil: undefined, freq: 2 })),
    },
    tuple(constant('level'), nat(), level),
    tuple(constant('setBindings'), nat(), fields),
    tuple(constant('ask'), nat(), level),
  );
  return tuple(options, array(step, { minLength: 4, maxLength: 16 }));
}

/** Gives the answers to the program's questions. */
function run(pino: any, [given, steps]: any, destination?: object) {
  const options = { ...given };
  if (typeof options.timestamp === 'string') options.timestamp = pino.stdTimeFunctions[options.timestamp];
  const loggers = [pino(options, destination)];
  const answers: unknown[] = [];
  for (const [kind, index, a, b] of steps) {
    const logger = loggers[index % loggers.length];
    if (kind === 'log') logger[a]?.(...b);
    if (kind === 'setBindings') logger.setBindings(a);
    if (kind === 'level') logger.level = a;
    // pino lets a child follow its parent after all if it asks for the level that it would have had.
    if (kind === 'child' && b?.level !== logger.level) loggers.push(logger.child(a, b && { ...b }));
    if (kind === 'ask')
      answers.push([logger.level, logger.levelVal, logger.isLevelEnabled(a), logger.bindings(), logger.levels]);
  }
  return answers;
}

/** A key that came twice would be missing once the line has been parsed. */
const countOfColons = (json: string) => json.replace(/"(?:[^"\\]|\\.)*"|[^:]/gs, '').length;

beforeAll(() => void jest.spyOn(Date, 'now').mockReturnValue(1_930_831_507_089));

test("with a destination, the lines are pino's and repeat no key", () => {
  fc.assert(
    fc.property(programs(true), (program) => {
      const [expected, actual] = [sink(), sink()];
      expect(run(ours, program, actual)).toEqual(run(theirs, program, expected));
      expect(actual.lines).toEqual(expected.lines);
      expect(actual.texts.map(countOfColons)).toEqual(actual.lines.map((line) => countOfColons(JSON.stringify(line))));
    }),
    { seed: 14, numRuns: 1000 },
  );
});

test("through a configuration with PinoLayout, they are pino's too", () => {
  const lines = configure({ root: 'info' });
  fc.assert(
    fc.property(programs(false), ([options, steps]) => {
      const program = [{ ...options, name: 'app' }, steps];
      const expected = sink();
      lines.length = 0;
      expect(run(ours, program)).toEqual(run(theirs, program, expected));
      expect(lines).toEqual(expected.lines);
    }),
    { seed: 14, numRuns: 600 },
  );
});
