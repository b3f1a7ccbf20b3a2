import fc from 'fast-check';
import { createLogEvent, EventBuffer, Level, MarkerManager, ThreadContext } from 'logwright';
import { runProgram } from '../../../../test/support/child';
import { configuration, configure, counted, countersOf, fail, messagesAt, numbers, rig, sleep, spies } from './rig';

const recorder = (options = {}) => ({
  FlightRecorder: { name: 'Out', AppenderRef: { ref: 'T' }, ...options },
  ...spies('T'),
});
/** Returns a function that runs its argument within one request, as often as it is called. */
const request = (id: string) => ThreadContext.run({ id }, () => ThreadContext.bind((work: () => void) => work()));
const missing = (count: number) => `${count} earlier events are missing from this replay`;

test('a trigger writes its own request first, and the rest of that request passes', () => {
  const log = configure(recorder());
  const [a, b] = [request('a'), request('b')];
  a(() => log.debug('a1'));
  b(() => (log.debug('b1'), log.warn('b2')));
  a(() => ThreadContext.run({ id: 'inner' }, () => (ThreadContext.clearAll(), log.trace('a2'))));
  a(() => (log.error('a3'), log.debug('a4'), log.error('a5')));
  b(() => log.debug('b3'));
  expect(messagesAt('T')).toEqual(['b2', 'a1', 'a2', 'a3', 'a4', 'a5']);
  expect([countersOf('Out'), rig.status]).toEqual([counted({ written: 6 }), []]);
});

test('the ring outside any request arms again', () => {
  const log = configure(recorder({ level: 'warn', trigger: 'fatal' }));
  for (const level of ['info', 'error', 'fatal', 'debug', 'warn', 'fatal', 'debug']) log[level](level);
  expect(messagesAt('T')).toEqual(['error', 'info', 'fatal', 'warn', 'debug', 'fatal']);
});

test('a held event is as it was at the call, and redacted', async () => {
  const { Configuration } = configuration(recorder());
  rig.context.reconfigure({ Configuration: { ...Configuration, Redaction: { paths: ['user.password'] } } });
  const log = rig.context.getLogger('app').child({ bound: 1 });
  const user = { name: 'ada', password: 'hunter2' };
  const error = new RangeError('before');
  await ThreadContext.run({ step: 1 }, async () => {
    ThreadContext.push('cart');
    log.debug(MarkerManager.getMarker('SQL'), { user }, 'hello {}', user.name);
    log.debug('retrying', error);
    user.name = error.message = 'after';
    ThreadContext.put('step', 2);
    await sleep(5);
    log.error('failed');
  });
  const [first, second, last] = rig.seen.T;
  expect(first).toMatchObject({ message: 'hello ada', template: 'hello {}', level: Level.DEBUG, loggerName: 'app' });
  expect([first.context, first.contextStack, first.marker?.name]).toEqual([{ step: 1 }, ['cart'], 'SQL']);
  expect(first.fields).toEqual({ bound: 1, user: { name: 'ada', password: expect.not.stringContaining('hunter2') } });
  expect([second.thrown?.message, second.error?.message]).toEqual(['before', 'before']);
  expect(second.error).toBeInstanceOf(RangeError);
  expect(first.time).toBeLessThan(last.time);
});

test('a buffer gives back any fields as the serialiser shows them', () => {
  const buffer = new EventBuffer();
  rig.context.reconfigure(configuration(recorder()));
  const log = rig.context.getLogger('app');
  const everything = {
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
  };
  const cycle: any = { list: [] };
  cycle.list.push(cycle);
  const odd = [
    cycle,
    Object.defineProperty({}, 'x', { get: fail('no'), enumerable: true }),
    JSON.parse('{"__proto__":1}'),
  ];
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), fc.anything(everything), fc.constantFrom(...odd)), (value) => {
      const fields = { value, after: 1 };
      const expected = createLogEvent({ level: Level.DEBUG, fields }).fields;
      log.debug(fields, 'held');
      fields.after = 2;
      log.error('trigger');
      const stored = rig.seen.T.at(-2)!;
      buffer.push(stored);
      expect([stored.fields, buffer.shift()!.fields]).toEqual([expected, expected]);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect([buffer.shift(), buffer.size]).toEqual([undefined, 0]);
});

test("a filter's ACCEPT triggers, and its DENY drops", () => {
  const FieldRangeFilter = { key: 'durationMs', min: 1000, onMatch: 'ACCEPT', onMismatch: 'NEUTRAL' };
  const StringMatchFilter = { text: 'noise', onMatch: 'DENY', onMismatch: 'NEUTRAL' };
  const log = configure(recorder({ Filters: { StringMatchFilter, FieldRangeFilter } }));
  for (const durationMs of [999, 1000])
    request('r')(() => (log.debug('noise'), log.debug(`step ${durationMs}`), log.info({ durationMs }, 'done')));
  expect(messagesAt('T')).toEqual(['done', 'step 1000', 'done']);
});

test("a filter on the context writes one user's requests from their beginning", () => {
  const KeyValuePair = { key: 'ada', value: 'DEBUG' };
  const DynamicThresholdFilter = {
    key: 'user',
    defaultThreshold: 'OFF',
    onMatch: 'ACCEPT',
    onMismatch: 'NEUTRAL',
    KeyValuePair,
  };
  const log = configure(recorder({ DynamicThresholdFilter }));
  for (const user of ['bob', 'ada'])
    request(user)(() => (log.debug('early'), ThreadContext.put('user', user), log.debug(user)));
  expect(messagesAt('T')).toEqual(['early', 'ada']);
});

test('a request keeps its identity behind an Async', async () => {
  const log = configure({ ...recorder(), Async: { name: 'Later', AppenderRef: { ref: 'Out' } } }, ['Later']);
  request('a')(() => log.debug('a'));
  request('b')(() => (log.debug('b'), log.error('failed')));
  await rig.context.flush();
  expect(messagesAt('T')).toEqual(['b', 'failed']);
});

test('a reload keeps what is held and what has triggered, within the new limits', () => {
  const log = configure(recorder());
  const [a, b] = [request('a'), request('b')];
  a(() => numbers(3).forEach((n) => log.debug(n)));
  b(() => log.error('b1'));
  configure(recorder({ maxEvents: 1 }));
  b(() => log.debug('b2'));
  a(() => log.error('a'));
  expect(messagesAt('T')).toEqual(['b1', 'b2', missing(2), '2', 'a']);
});

test.each([
  ['error', ['held', 'after']],
  ['fatal', []],
])('a request that is said to have failed counts as an ERROR: trigger %s', (trigger, expected) => {
  ThreadContext.runRequest({}, ({ fail }) => {
    configure(recorder()).debug('held');
    const log = configure(recorder({ trigger }));
    fail();
    fail();
    log.debug('after');
  });
  expect(messagesAt('T')).toEqual(expected);
});

test('requests stay apart within a run that surrounds the server', () => {
  const log = configure(recorder());
  ThreadContext.run({ service: 'shop' }, () => {
    for (const n of numbers(3)) ThreadContext.runRequest({}, () => (log.debug(n), n === '2' && log.error('failed')));
  });
  expect(messagesAt('T')).toEqual(['2', 'failed']);
});

test('a target that throws still gets every event', () => {
  rig.steps.T = { append: fail('down') };
  const log = configure({ ...recorder({ ignoreExceptions: false }), Spy: { name: 'T', ignoreExceptions: false } });
  numbers(2).forEach((n) => log.debug(n));
  expect(() => log.error('failed')).toThrow('down');
  expect([messagesAt('T'), countersOf('Out')]).toEqual([['0', '1', 'failed'], counted({ failed: 3 })]);
});

describe('bounds', () => {
  const text = 'x'.repeat(3000);

  test.each([{ maxEvents: 3 }, { maxTotalEvents: 3 }, { maxSize: '11KB' }, { maxRequestSize: '11KB' }])(
    'under %j the oldest go first, the replay says so, and it is no loss',
    async (limit) => {
      const log = configure(recorder(limit));
      request('a')(() => (numbers(10).forEach((n) => log.debug({ text }, n)), log.error('failed')));
      expect(messagesAt('T')).toEqual([missing(7), '7', '8', '9', 'failed']);
      expect(rig.seen.T[0]).toMatchObject({ context: { id: 'a' }, fields: { missing: 7 } });
      expect([await rig.context.flush(), countersOf('Out'), rig.status]).toEqual([true, counted({ written: 5 }), []]);
    },
  );

  test('a request that never ends keeps its newest events whole', () => {
    const log = configure(recorder({ maxEvents: 50 }));
    request('a')(() => (numbers(1000).forEach((n) => log.debug({ n }, n)), log.error('failed')));
    expect(rig.seen.T.slice(1, -1).map(({ fields }) => fields.n)).toEqual(numbers(1000).slice(950));
  });

  test('an event that can never fit pushes nothing out', () => {
    const log = configure(recorder({ maxSize: '2KB' }));
    request('a')(() => (log.debug('small'), log.debug(text), log.debug({ text: [text] }), log.error('failed')));
    expect(messagesAt('T')).toEqual([missing(2), 'small', 'failed']);
  });

  test('every event of interleaved requests is replayed once or counted, oldest out first', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(3), { maxLength: 80, size: 'max' }), fc.boolean(), (order, areOpen) => {
        configure({}, []);
        const log = configure(recorder({ maxEvents: 4, maxTotalEvents: 9 }));
        const open = () => ThreadContext.runRequest({}, () => ThreadContext.bind((work: () => void) => work()));
        const requests = numbers(4).map(areOpen ? open : request);
        let model: number[] = [];
        const heldBy = (who: number) => model.filter((step) => order[step] === who);
        order.forEach((who, step) => {
          requests[who](() => log.debug(`${step}`));
          model.push(step);
          if (heldBy(who).length > 4) model.splice(model.indexOf(heldBy(who)[0]), 1);
          model = model.slice(-9);
        });
        requests.forEach((within, who) => {
          rig.seen.T = [];
          within(() => log.error('failed'));
          const lost = order.filter((each) => each === who).length - heldBy(who).length;
          const seen = rig.seen.T.slice(0, -1).map(({ fields, message }) => fields.missing ?? message);
          expect(seen).toEqual([...(lost ? [lost] : []), ...heldBy(who).map(String)]);
        });
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("requests that have ended do not push out a slow one's events", () => {
    const log = configure(recorder({ maxTotalEvents: 10 }));
    const slow = ThreadContext.runRequest({}, () => (log.debug('slow'), ThreadContext.bind(() => log.error('failed'))));
    for (const n of numbers(100)) ThreadContext.runRequest({}, ({ end }) => (log.debug(n), end()));
    slow();
    expect(messagesAt('T')).toEqual(['slow', 'failed']);
  });
});

describe('in a process', () => {
  const setUp = (root = {}) => `
    const Console = { name: 'T', PatternLayout: { pattern: '%X{id} %m%ex{0}%n' } };
    Configurator.initialize({ Configuration: { ...${JSON.stringify(root)},
      Appenders: { Console, FlightRecorder: { name: 'R', AppenderRef: { ref: 'T' } } },
      Loggers: { Root: { level: 'debug', AppenderRef: { ref: 'R' } } } } });
    const log = getLogger('app');`;

  test.each(['run', 'runRequest'])(
    'a million requests by %s leave memory flat, though none says it ends',
    async (run) => {
      const { stdout, stderr } = await runProgram(
        `${setUp()}
      const heapAfter = (count) => {
        for (let id = 0; id < count; id++) ThreadContext.${run}({ id }, () => log.debug({ id }, 'step'));
        gc();
        return process.memoryUsage().heapUsed;
      };
      const early = heapAfter(100_000);
      console.log(heapAfter(900_000) - early);`,
        { nodeOptions: ['--expose-gc'] },
      );
      expect(stderr).toBe('');
      expect(JSON.parse(stdout)).toBeLessThan(3_000_000);
    },
  );

  test.each([
    ['a throw out of the run', `within(() => { step(); throw new Error('boom'); })`],
    ['a throw in a timer', `within(() => { step(); setTimeout(() => { throw new Error('boom'); }); })`],
    ['a rejection inside', `within(() => { step(); Promise.reject(new Error('boom')); })`],
    [
      'a rejection awaited outside',
      `(async () => { await within(async () => { step(); await 0; throw new Error('boom'); }); })()`,
    ],
  ])('under logUncaught, %s writes that request and no other', async (_name, crash) => {
    const { stdout, status } = await runProgram(`${setUp({ logUncaught: true })}
      const within = (task) => ThreadContext.run({ id: 'bad' }, task);
      const step = () => log.debug('step');
      try { ThreadContext.run({ id: 'good' }, () => { step(); throw new Error('caught'); }); } catch {}
      setImmediate(() => { ${crash} });`);
    expect(stdout).toMatch(/^bad step\nbad (Uncaught exception|Unhandled rejection)\n$/);
    expect(status).toBe(1);
  });
});
