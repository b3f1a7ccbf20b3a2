import fc from 'fast-check';
import { FileAppender, RewriteAppender, StatusLogger, ThreadContext } from 'logwright';
import { waitUntil } from '../../../../test/support/child';
import { readLines } from '../../../../test/support/scratch';
import {
  attach,
  rig,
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
  Spy,
} from './rig';

const failures = [
  ['throws', fail],
  ['rejects', reject],
] as const;

describe('start', () => {
  test('events wait for an async start, in order', async () => {
    rig.steps.Out = { start: () => sleep(5) };
    const log = configure(spies('Out'));
    log.info('a');
    log.info('b');
    expect([rig.calls, countersOf('Out')]).toEqual([['Out.start'], counted({ queued: 2 })]);
    expect(await rig.context.stop()).toBe(true);
    expect(rig.calls).toEqual(['Out.start', 'Out a', 'Out b', 'Out.flush', 'Out.stop']);
  });

  test('one that throws is a configuration error, and is not stopped', () => {
    rig.steps.Out = { start: fail('no licence') };
    expect(() => configure(spies('Out'))).toThrow('Appender "Out" failed to start: no licence');
    expect(rig.calls).toEqual(['Out.start']);
  });

  test('may be repeated, as may stop, and may be tried again after a failure', async () => {
    const appender = new Spy({ name: 'Out' });
    rig.steps.Out = { start: reject('not yet') };
    await expect(appender.start()).rejects.toThrow('not yet');
    rig.steps.Out = { stop: fail('stuck') };
    appender.start();
    attach(appender);
    expect(() => appender.stop()).toThrow('stuck');
    appender.stop();
    appender.start();
    expect(rig.calls).toEqual(['Out.start', 'Out.start', 'Out.stop', 'Out.start']);
  });

  test('what a synchronous start logs is appended after it', () => {
    const log = configure({}, []);
    rig.steps.Out = { start: () => (log.info('opening'), rig.calls.push('started')) };
    rig.context
      .getConfiguration()
      .getRootLogger()
      .addAppender(new Spy({ name: 'Out' }));
    expect(rig.calls).toEqual(['Out.start', 'started', 'Out opening']);
  });
});

describe.each(failures)('a step that %s', (_, failing) => {
  test('append: is counted, reported once for each cause, and harms no other appender', async () => {
    rig.steps.Out = { append: ({ message }) => failing(Number(message) % 2 ? 'odd' : 'even')() };
    const log = configure(spies('Out', 'Other'), ['Out', 'Other']);
    for (const number of numbers(10)) log.info(number);
    await rig.context.stop();
    expect(messagesAt('Other')).toEqual(numbers(10));
    expect(countersOf('Out')).toEqual(counted({ failed: 10 }));
    expect(rig.status).toEqual([
      'Appender "Out" failed to write 1 event: even',
      'Appender "Out" failed to write 1 event: odd',
      'Appender "Out" lost 8 more events; in all, 0 dropped and 10 failed',
    ]);
  });

  test('flush and stop: are reported, and shutdown goes on', async () => {
    rig.steps.Out = { flush: failing('f'), stop: failing('s') };
    configure(spies('Out', 'Other'));
    expect(await rig.context.stop()).toBe(true);
    expect(rig.status).toEqual(['Appender "Out" failed to flush: f', 'Appender "Out" failed to stop: s']);
    expect(rig.calls).toContain('Other.stop');
  });

  test('append: a status listener that logs the report starts no loop', async () => {
    rig.steps.Out = { append: failing('down') };
    const log = configure(spies('Out', 'Other'), ['Out', 'Other']);
    const unsubscribe = StatusLogger.subscribe(({ message }) => log.error(message));
    log.info('a');
    await waitUntil(() => messagesAt('Other').length > 1);
    await rig.context.flush();
    unsubscribe();
    expect(messagesAt('Other')).toContain('Appender "Out" failed to write 1 event: down');
    expect(rig.calls.length).toBeLessThan(10);
  });
});

test('ignoreExceptions="false" throws from the call, after the other appenders have had the event', async () => {
  rig.steps.Out = { append: fail('down') };
  const log = configure({ Spy: [{ name: 'Out', ignoreExceptions: false }, { name: 'Other' }] }, ['Out', 'Other']);
  expect(() => log.info('a')).toThrow('down');
  rig.steps.Out = { append: reject('later') };
  log.info('b');
  await rig.context.flush();
  expect([messagesAt('Other'), countersOf('Out')]).toEqual([['a', 'b'], counted({ failed: 2 })]);
});

test('an async append on top of a built-in appender may reject', async () => {
  class Late extends FileAppender {
    override append = reject('late');
  }
  const appender = new Late({ name: 'Out', fileName: `${rig.folder}/a.log` });
  attach(appender).info('a');
  await waitUntil(() => appender.getCounters().failed);
  expect(appender.getCounters()).toEqual(counted({ failed: 1 }));
});

describe('flush', () => {
  test('follows the async appends that it is to cover', async () => {
    const [buffer, written] = [[] as string[], [] as string[]];
    rig.steps.Out = {
      append: ({ message }) => sleep(5).then(() => buffer.push(message)),
      flush: () => sleep(5).then(() => written.push(...buffer.splice(0))),
    };
    configure(spies('Out')).info('a');
    expect([await rig.context.flush(), written]).toEqual([true, ['a']]);
  });

  test('is called for appends that wait for it', async () => {
    const waiting: (() => void)[] = [];
    rig.steps.Out = {
      append: () => new Promise<void>((resolve) => waiting.push(resolve)),
      flush: () => waiting.forEach((resolve) => resolve()),
    };
    configure(spies('Out')).info('a');
    expect([await rig.context.flush(), countersOf('Out')]).toEqual([true, counted({ written: 1 })]);
  });

  test('does not wait for events that come after it', async () => {
    rig.steps.Out = { append: ({ message }) => (message === 'a' ? sleep(5) : never()) };
    const log = configure(spies('Out'));
    log.info('a');
    const flushed = rig.context.flush();
    log.info('b');
    expect(await flushed).toBe(true);
  });

  test.each(['start', 'append', 'flush'])('times out on a %s that never answers, and logging goes on', async (step) => {
    rig.steps.Out = { [step]: never };
    const log = configure(spies('Out', 'Other'), ['Out', 'Other']);
    log.info('a');
    expect(await rig.context.flush(20)).toBe(false);
    log.info('b');
    expect(messagesAt('Other')).toEqual(['a', 'b']);
    expect(rig.status).toEqual(['Flushing timed out after 20 ms, waiting for "Out"']);
  });
});

test('a long burst reaches an async appender whole and in order', async () => {
  rig.steps.Out = { append: async () => {} };
  const log = configure(spies('Out'));
  for (const number of numbers(30_000)) log.info(number);
  await rig.context.flush();
  expect(messagesAt('Out').join()).toBe(numbers(30_000).join());
  expect(countersOf('Out')).toEqual(counted({ written: 30_000 }));
});

test('the counters add up at every moment', async () => {
  const outcomes = { done() {}, thrown: fail('x'), resolved: () => sleep(), rejected: reject('y'), stalled: never };
  const plans = fc.array(fc.constantFrom(...Object.keys(outcomes), 'pause'), { maxLength: 15 });
  const property = fc.asyncProperty(plans, fc.boolean(), async (plan, startsLate) => {
    rig.steps.Out = { append: ({ message }) => outcomes[message](), start: () => startsLate && sleep() };
    const log = configure(spies('Out'));
    let logged = 0;
    for (const step of plan) {
      if (step === 'pause') await sleep();
      else log.info(step, { number: logged++ });
      expect(Object.values(countersOf('Out')).reduce((sum, count) => sum + count)).toBe(logged);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});

describe('what an appender logs reaches the others and not itself', () => {
  test.each([
    ['directly', (say: () => void) => say()],
    ['after an await', (say: () => void) => sleep().then(say)],
    ['from a timer', (say: () => void) => void setTimeout(say)],
  ])('%s', async (_, how) => {
    rig.steps.Out = { append: () => how(() => log.info('echo')) };
    const log = configure(spies('Out', 'Other'), ['Other', 'Out']);
    log.info('a');
    await waitUntil(() => countersOf('Out').dropped);
    await rig.context.flush();
    expect([messagesAt('Out'), messagesAt('Other')]).toEqual([['a'], ['a', 'echo']]);
    expect(countersOf('Out')).toEqual(counted({ written: 1, dropped: 1 }));
  });

  test('from a connection that its start opened', async () => {
    let answer: () => void;
    const listen = async () => {
      for (;;) await new Promise<void>((resolve) => (answer = resolve)).then(() => log.info('acknowledged'));
    };
    rig.steps.Out = { start: () => void listen(), append: () => void setTimeout(answer) };
    const log = configure(spies('Out', 'Other'), ['Other', 'Out']);
    log.info('a');
    await waitUntil(() => countersOf('Out').dropped);
    await rig.context.flush();
    expect([messagesAt('Out'), messagesAt('Other')]).toEqual([['a'], ['a', 'acknowledged']]);
  });

  test('when two appenders log at each other', async () => {
    for (const name of ['A', 'B']) rig.steps[name] = { append: () => sleep().then(() => log.info(`from ${name}`)) };
    const log = configure(spies('A', 'B'), ['A', 'B']);
    log.info('a');
    await waitUntil(() => countersOf('A').dropped + countersOf('B').dropped >= 6);
    await rig.context.flush();
    expect([messagesAt('A'), messagesAt('B')]).toEqual([
      ['a', 'from B'],
      ['a', 'from A'],
    ]);
  });
});

test.each(['File', 'Async', 'Rewrite'])(
  'a toJSON that logs, now or later, corrupts no line behind %s',
  async (type) => {
    const File = { name: 'File', fileName: `${rig.folder}/a.log`, JsonLinesLayout: {} };
    const log = configure({ [type]: { name: type, AppenderRef: { ref: 'File' } }, File }, [type]);
    let later: Promise<void> | undefined;
    const value = { toJSON: () => (log.info('now'), (later = sleep().then(() => log.info('later'))), 'value') };
    const endless = { toJSON: () => (log.info('again', { endless }), 'endless') };
    log.info('a', { value });
    await waitUntil(() => later !== undefined);
    await later;
    log.info('b', { endless });
    await rig.context.flush();
    const lines = readLines(File.fileName).map((line) => JSON.parse(line));
    expect(lines.slice(0, 4)).toMatchObject([
      { msg: 'a', value: 'value' },
      { msg: 'now' },
      { msg: 'later' },
      { msg: 'b' },
    ]);
    expect(lines.length).toBeLessThan(10);
  },
);

test('a held event keeps its values, and is not appended in the context of another call', async () => {
  const contexts: unknown[] = [];
  rig.steps.Out = { start: sleep, append: () => contexts.push(ThreadContext.get('id')) };
  const log = ThreadContext.run({ id: 'first' }, () => configure(spies('Out')));
  const cart = { items: ['tea'] };
  ThreadContext.run({ id: 'second' }, () => log.info('a', { cart }));
  cart.items.push('cake');
  await rig.context.flush();
  expect(rig.seen.Out).toMatchObject([{ fields: { cart: { items: ['tea'] } }, context: { id: 'second' } }]);
  expect(contexts).toEqual([undefined]);
});

describe('an instance that is used again', () => {
  test('runs on through reloads, and stops once', async () => {
    const appender = new Spy({ name: 'Kept' });
    const log = configure({}, []);
    rig.context.customize((config) => config.getRootLogger().addAppender(appender));
    for (const number of numbers(2)) configure({}, []).info(number);
    log.info('2');
    await rig.context.stop();
    expect(rig.calls).toEqual(['Kept.start', 'Kept 0', 'Kept 1', 'Kept 2', 'Kept.flush', 'Kept.stop']);
  });

  test('is started again only when its async stop has finished', async () => {
    rig.steps.Out = { stop: () => sleep(5).then(() => rig.calls.push('stopped')) };
    const appender = new Spy({ name: 'Out' });
    attach(appender);
    attach(appender).info('a');
    await rig.context.flush();
    expect(rig.calls).toEqual(['Out.start', 'Out.flush', 'Out.stop', 'stopped', 'Out.start', 'Out a', 'Out.flush']);
  });

  test('is not stopped if it is taken up again during its last flush', async () => {
    rig.steps.Out = { flush: sleep };
    const appender = new Spy({ name: 'Out' });
    attach(appender);
    attach(appender);
    await rig.context.flush();
    expect(rig.calls).not.toContain('Out.stop');
  });

  test('gets another try at a start that failed', () => {
    const appender = new Spy({ name: 'Out' });
    rig.steps.Out = { start: fail('not yet') };
    const log = attach(appender);
    rig.steps.Out = {};
    rig.context.customize((config) => config.getRootLogger().addAppender(appender));
    configure({}, []);
    log.info('a');
    expect(appender.getCounters()).toEqual(counted({ written: 1 }));
  });
});

test('a delegate that no configuration knows starts before its wrapper, and is flushed and stopped', async () => {
  attach(new RewriteAppender({ name: 'Out', appenderRefs: [{ ref: new Spy({ name: 'Inner' }) }] })).info('a');
  await rig.context.flush();
  await rig.context.stop();
  expect(rig.calls).toEqual(['Inner.start', 'Inner a', 'Inner.flush', 'Inner.flush', 'Inner.stop']);
});
