import * as fs from 'node:fs';
import { Writable } from 'node:stream';
import { BatchingAppender, Configurator, plugin } from 'logwright';
import { waitUntil } from '../../../../test/support/child';
import { readLines } from '../../../../test/support/scratch';
import {
  rig,
  configuration,
  configure,
  counted,
  countersOf,
  fail,
  messagesAt,
  never,
  numbers,
  reject,
  sleep,
  spies,
} from './rig';

const failover = (options = {}, refs = ['Spare']) => ({
  Failover: { name: 'Out', primary: 'Main', Failovers: { AppenderRef: refs.map((ref) => ({ ref })) }, ...options },
});
const logAll = (log, count: number) => numbers(count).forEach((number) => log.info(number));

let send: (batch: readonly string[]) => void | Promise<void>;

class Remote extends BatchingAppender {
  protected send(batch: readonly string[]) {
    return send(batch);
  }
}
plugin({ name: 'Remote', category: Remote.CATEGORY })(Remote);

let now: number;
beforeEach(() => {
  now = 1e12;
  jest.spyOn(Date, 'now').mockImplementation(() => now);
});
afterEach(() => jest.restoreAllMocks());

test.each([true, false])(
  'leaves a failing primary alone for the interval (ignoreExceptions=%p)',
  (ignoreExceptions) => {
    const log = configure({ ...failover(), Spy: [{ name: 'Main', ignoreExceptions }, { name: 'Spare' }] });
    log.info('0');
    rig.steps.Main = { append: fail('down') };
    log.info('1');
    rig.steps.Main = {};
    now += 59_999;
    log.info('2');
    now += 1;
    log.info('3');
    expect([messagesAt('Main'), messagesAt('Spare')]).toEqual([
      ['0', '1', '3'],
      ['1', '2'],
    ]);
    expect(countersOf('Out')).toEqual(counted({ written: 4 }));
    expect(rig.status).toEqual([
      'Appender "Main" failed to write 1 event: down',
      'Appender "Out" fails over from "Main": down',
    ]);
  },
);

test('an event that the primary filters out is no failure', () => {
  const Spy = [{ name: 'Main', ThresholdFilter: { level: 'error' } }, { name: 'Spare' }];
  configure({ ...failover(), Spy }).info('a');
  expect(rig.seen).toEqual({});
});

test('async appends that reject go down the list, as they were at the call', async () => {
  rig.steps.Main = { append: reject('down') };
  rig.steps.Spare = { append: reject('down too') };
  const log = configure({ ...failover({}, ['Spare', 'Last']), ...spies('Main', 'Spare', 'Last') });
  const cart = { count: 1 };
  log.info('a', { cart });
  cart.count++;
  await rig.context.flush();
  expect(rig.seen.Last).toMatchObject([{ fields: { cart: { count: 1 } } }]);
  expect(countersOf('Out')).toEqual(counted({ written: 1 }));
});

test('when all fail the event is counted, and thrown only for ignoreExceptions="false"', async () => {
  Object.assign(rig.steps, { Main: { append: fail('one') }, Spare: { append: fail('two') } });
  configure({ ...failover(), ...spies('Main', 'Spare') }).info('a');
  const log = configure({ ...failover({ ignoreExceptions: false }), ...spies('Main', 'Spare') });
  expect(() => log.info('a')).toThrow('two');
  rig.steps.Spare = { append: reject('three') };
  log.info('b');
  await rig.context.flush();
  expect(countersOf('Out')).toEqual(counted({ failed: 2 }));
});

describe('a primary that cannot start', () => {
  test('is no configuration error, and is started again after the interval', () => {
    fs.writeFileSync(`${rig.folder}/logs`, 'in the way');
    const File = { name: 'Main', fileName: `${rig.folder}/logs/a.log` };
    const log = configure({ File, ...failover({ retryIntervalSeconds: 1 }), ...spies('Spare') });
    log.info('0');
    now += 1000;
    log.info('1');
    fs.rmSync(`${rig.folder}/logs`);
    now += 1000;
    log.info('2');
    expect([messagesAt('Spare'), readLines(File.fileName)]).toEqual([['0', '1'], ['2']]);
    expect(rig.status).toEqual([
      expect.stringContaining('Appender "Main" failed to start, so its events fail over: E'),
      expect.stringContaining('Appender "Out" fails over from "Main"'),
    ]);
  });

  test('gives up the events that waited for its async start', async () => {
    rig.steps.Main = { start: () => sleep().then(fail('refused')) };
    logAll(configure({ ...failover(), ...spies('Main', 'Spare') }), 3);
    await rig.context.flush();
    expect(messagesAt('Spare')).toEqual(numbers(3));
  });
});

describe('a buffered File', () => {
  test.each([3, 5000])('gives up all that was in its buffer, once and in order (%d events)', async (count) => {
    const File = { name: 'Main', fileName: '/dev/full', immediateFlush: false, bufferSize: '1KB' };
    logAll(configure({ File, ...failover(), ...spies('Spare') }), count);
    await rig.context.flush();
    expect([messagesAt('Spare'), countersOf('Out')]).toEqual([numbers(count), counted({ written: count })]);
  });

  test('gives up only the events of the Failover, when a logger uses it too', async () => {
    const File = { name: 'Main', fileName: '/dev/full', immediateFlush: false };
    const log = configure({ File, ...failover(), ...spies('Spare') });
    const main = rig.context.getConfiguration().getAppender('Main')!;
    rig.context.getConfiguration().getRootLogger().addAppender(main, 'warn');
    log.warn('0');
    log.info('1');
    log.warn('2');
    await rig.context.flush();
    expect([messagesAt('Spare'), main.getCounters()]).toEqual([numbers(3), counted({ failed: 5 })]);
  });

  test('still buffers while it works', async () => {
    const File = { name: 'Main', fileName: `${rig.folder}/a.log`, immediateFlush: false };
    logAll(configure({ File, ...failover(), ...spies('Spare') }), 3);
    expect([readLines(File.fileName), countersOf('Out')]).toEqual([[], counted({ queued: 3 })]);
    await sleep(5);
    expect([readLines(File.fileName), countersOf('Out'), rig.seen]).toEqual([numbers(3), counted({ written: 3 }), {}]);
  });
});

test('a stream gives up what it had not written when it broke', async () => {
  const write = (chunk, _, done) => setImmediate(done, `${chunk}` === '2\n' ? new Error('broken') : null);
  const OutputStream = { name: 'Main', target: new Writable({ write }) };
  logAll(configure({ OutputStream, ...failover(), ...spies('Spare') }), 5);
  await rig.context.flush();
  expect(messagesAt('Spare')).toEqual(['2', '3', '4']);
});

describe('a batching primary', () => {
  test('gives up exactly the batch that failed', async () => {
    send = async (batch) => void (batch.includes('2\n') && fail('refused')());
    logAll(configure({ Remote: { name: 'Main', batchSize: 2, maxRetries: 0 }, ...failover(), ...spies('Spare') }), 6);
    await rig.context.flush();
    expect([messagesAt('Spare'), countersOf('Out')]).toEqual([['2', '3'], counted({ written: 6 })]);
  });

  test('has its events copied when it goes on retrying, and no more after that', async () => {
    send = reject('refused');
    const Remote = { name: 'Main', shutdownTimeout: 10 };
    const log = configure({ Remote, ...failover({ stallTimeout: 20 }), ...spies('Spare') });
    logAll(log, 3);
    await waitUntil(() => rig.seen.Spare);
    log.info('3');
    await rig.context.stop();
    await waitUntil(() => countersOf('Main').dropped === 3);
    expect(messagesAt('Spare')).toEqual(numbers(4));
  });

  test('does not hold up shutdown with events that have failed over', async () => {
    send = reject('refused');
    const Remote = { name: 'Main', shutdownTimeout: '1m' };
    logAll(configure({ Remote, ...failover({ stallTimeout: 20 }), ...spies('Spare') }), 3);
    expect([await rig.context.stop(), messagesAt('Spare')]).toEqual([true, numbers(3)]);
    send = () => {};
    await waitUntil(() => countersOf('Main').queued === 0);
  });

  test('passes on what its full queue turns away', () => {
    send = never as never;
    const Remote = { name: 'Main', maxQueueSize: 1, shutdownTimeout: 0 };
    logAll(configure({ Remote, ...failover(), ...spies('Spare') }), 3);
    expect(messagesAt('Spare')).toEqual(['1', '2']);
  });
});

describe.each(['Main', 'Inner'])('events that have failed over from %s, which still has them,', (name) => {
  test.each([
    ['Spy', false],
    ['Spy', true],
    ['Remote', false],
    ['Remote', true],
  ])('hold up no flush or shutdown (%s; failed over before the flush: %p)', async (type, isBefore) => {
    [send, rig.steps[name]] = [reject('refused'), { append: never }];
    const between = name === 'Inner' && { Rewrite: { name: 'Main', AppenderRef: { ref: name } } };
    const File = { name: 'Spare', fileName: `${rig.folder}/spare.log` };
    logAll(configure({ ...failover({ stallTimeout: 20 }), ...between, [type]: { name }, File }), 3);
    if (isBefore) await waitUntil(() => countersOf('Spare').written === 3);
    expect([await rig.context.flush(5000), await rig.context.stop(5000)]).toEqual([true, true]);
    expect(readLines(File.fileName)).toEqual(numbers(3));
    send = () => {};
    await waitUntil(() => countersOf(name).queued === 0);
  });
});

test('a primary that never answers has failed after stallTimeout; one that is only slow has not', async () => {
  let previous: Promise<unknown> = sleep();
  rig.steps.Main = {
    append: ({ message }) => (message === '39' ? never() : (previous = previous.then(() => sleep(10)))),
  };
  logAll(configure({ ...failover({ stallTimeout: 200 }), ...spies('Main', 'Spare') }), 40);
  await waitUntil(() => rig.seen.Spare);
  expect(messagesAt('Spare')).toEqual(['39']);
});

test.each([
  ['Rewrite', { AppenderRef: { ref: 'Inner' } }],
  ['Async', { AppenderRef: { ref: 'Inner' } }],
  ['Routing', { Routes: { Route: { ref: 'Inner' } } }],
  ['Routing', { Routes: { Route: { File: { name: 'F', fileName: '/dev/null/a.log' } } } }],
])('sees a failure behind a primary that is a %s', async (type, options) => {
  rig.steps.Inner = { append: reject('down') };
  logAll(configure({ [type]: { name: 'Main', ...options }, ...failover(), ...spies('Inner', 'Spare') }), 3);
  await rig.context.flush();
  expect(messagesAt('Spare')).toEqual(numbers(3));
});

test.each([
  [{ primary: 'Spare' }, 'primary "Spare" is also among the Failovers'],
  [{ primary: 'Mian' }, 'no appender named "Mian"; did you mean Main?'],
  [{ Failovers: undefined }, 'a Failovers element is required'],
  [{ PatternLayout: {} }, 'its layout is ignored'],
])('%j is reported', (options, message) => {
  const problems = Configurator.validate(configuration({ ...failover(options), ...spies('Main', 'Spare') }));
  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
});
