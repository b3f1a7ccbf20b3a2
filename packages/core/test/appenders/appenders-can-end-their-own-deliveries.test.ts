import {
  Appender,
  AppenderRef,
  createLogEvent,
  type Delivery,
  FileAppender,
  Level,
  type LogEvent,
  manageDeliveries,
  OutputStreamAppender,
} from 'logwright';
import { Writable } from 'node:stream';
import { attach, configure, counted, countersOf, fail, rig, sleep, spies } from './rig';

/** Hands each message over, and returns the outcomes by message as they come. */
function follow(appender: Appender, messages: string) {
  const outcomes: Record<string, string> = {};
  attach(appender);
  const ref = new AppenderRef({ ref: appender });
  for (const message of messages) {
    const event = createLogEvent({ level: Level.INFO, message });
    ref.deliver(event, { done: ({ status }) => (outcomes[message] = status) });
  }
  return outcomes;
}

test("a stranger's appender ends events later and in any order, and a loss is reported with its number", () => {
  class Acknowledged extends Appender {
    readonly deliveries = manageDeliveries(this);
    readonly taken: (Partial<Delivery> | undefined)[] = [];
    append({ message }: LogEvent) {
      if (message === 'x') throw new Error('bad');
      if (message !== '-') this.taken.push(this.deliveries.take());
    }
  }
  const appender = new Acknowledged({ name: 'Out' });
  const outcomes = follow(appender, 'ab-xc');
  expect([outcomes, appender.getCounters()]).toEqual([
    { '-': 'filtered', x: 'failed' },
    counted({ queued: 3, failed: 1 }),
  ]);
  appender.deliveries.end({ status: 'written' }, appender.taken.splice(2));
  appender.deliveries.end({ status: 'dropped', cause: 'no answer' }, appender.taken);
  expect(outcomes).toMatchObject({ a: 'dropped', b: 'dropped', c: 'written' });
  expect(appender.getCounters()).toEqual(counted({ written: 1, dropped: 2, failed: 1 }));
  expect(rig.status).toContain('Appender "Out" dropped 2 events: no answer');
});

test("a buffered file's events end at the write, and one that a subclass leaves out takes no other's outcome", async () => {
  class Choosy extends FileAppender {
    override append(event: LogEvent) {
      if (event.message !== 'b') super.append(event);
    }
  }
  const outcomes = follow(new Choosy({ name: 'Out', fileName: `${rig.folder}/a.log`, immediateFlush: false }), 'abc');
  expect(outcomes).toEqual({ b: 'filtered' });
  await rig.context.flush();
  expect(outcomes).toEqual({ a: 'written', b: 'filtered', c: 'written' });
});

test('an append that throws after its event is written is reported, and the event counts once', () => {
  class Clumsy extends FileAppender {
    override append(event: LogEvent) {
      super.append(event);
      throw new Error('late');
    }
  }
  const appender = new Clumsy({ name: 'Out', fileName: `${rig.folder}/a.log` });
  expect([follow(appender, 'ab'), appender.getCounters()]).toEqual([
    { a: 'written', b: 'written' },
    counted({ written: 2 }),
  ]);
  expect(rig.status).toEqual(['Appender "Out" failed after it had taken an event: late']);
});

test('a full stream drops the newest event, and the older ones end when it calls back', async () => {
  const target = new Writable({ write: (_chunk, _encoding, callback) => setImmediate(callback) });
  const outcomes = follow(new OutputStreamAppender({ name: 'Out', target, maxQueueSize: 300 }), 'abc');
  expect(outcomes).toEqual({ c: 'dropped' });
  await rig.context.flush();
  expect(outcomes).toEqual({ a: 'written', b: 'written', c: 'dropped' });
});

test('Async counts an event as written only when the destination has it', async () => {
  let answer!: () => void;
  const answered = new Promise<void>((resolve) => (answer = resolve));
  rig.steps.Target = { append: ({ message }) => (message === 'a' ? answered : fail('down')()) };
  const log = configure({ ...spies('Target'), Async: { name: 'Out', AppenderRef: { ref: 'Target' } } });
  log.info('a');
  log.info('b');
  while (!rig.seen.Target) await sleep();
  expect(countersOf('Out')).toEqual(counted({ queued: 2 }));
  answer();
  await rig.context.flush();
  expect(countersOf('Out')).toEqual(counted({ written: 1, failed: 1 }));
});
