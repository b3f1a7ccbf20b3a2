import {
  Appender,
  AppenderRef,
  BatchingAppender,
  createLogEvent,
  type Delivery,
  DeliveryError,
  Level,
  type LogEvent,
  manageDeliveries,
  option,
  plugin,
  WrappingAppender,
} from 'logwright';
import { attach, configure, counted, countersOf, fail, messagesAt, reject, rig, spies, Spy } from './rig';

const options = { to: option.reference(Appender, { required: true, description: 'The target.' }) };

/** Keeps events back until an error comes. */
class Recorder extends WrappingAppender<typeof options> {
  readonly #to = new AppenderRef({ ref: this.options.to });
  #held: LogEvent[] = [];

  override getDelegates() {
    return [this.#to.appender];
  }
  protected forward(event: LogEvent, delivery: Delivery) {
    if (event.message === 'full') return delivery.done({ status: 'dropped', cause: 'it is full' });
    if (event.level !== Level.ERROR) return (this.#held.push(event.detach()), delivery.done({ status: 'filtered' }));
    for (const held of this.#held.splice(0)) this.#to.deliver(held);
    this.#to.deliver(event, delivery);
  }
  protected override takeOver(previous: this) {
    this.#held = previous.#held.splice(0);
  }
}
plugin({ name: 'Recorder', category: Appender.CATEGORY, options })(Recorder);

const recorder = { Recorder: { name: 'Out', to: 'T' }, ...spies('T') };

test('held events are no loss, hold up no flush, and outlast a reload', async () => {
  configure(recorder).debug('a');
  expect([await rig.context.flush(), countersOf('Out')]).toEqual([true, counted({})]);
  configure(recorder).error('b');
  expect([messagesAt('T'), rig.status]).toEqual([['a', 'b'], []]);
});

test("a wrapper counts its target's loss, and reports only its own", async () => {
  rig.steps.T = { append: reject('down') };
  const log = configure(recorder);
  log.error('a');
  expect(countersOf('Out')).toEqual(counted({ queued: 1 }));
  await rig.context.flush();
  log.info('full');
  expect(countersOf('Out')).toEqual(counted({ failed: 1, dropped: 1 }));
  expect(rig.status).toEqual([
    'Appender "T" failed to write 1 event: down',
    'Appender "Out" dropped 1 event: it is full',
  ]);
});

test.each([
  ['written', {}, undefined],
  ['filtered', { level: 'error' }, undefined],
  ['failed', {}, fail('no')],
  ['failed', {}, reject('no')],
])('a sender hears %s once, and what it throws harms nothing', async (status, refOptions, append) => {
  rig.steps.T = { append };
  const ref = new AppenderRef({ ref: new Spy({ name: 'T' }), ...refOptions });
  const done = jest.fn(fail('careless'));
  ref.retain();
  ref.deliver(createLogEvent({ level: Level.INFO, message: 'a' }), { done });
  await ref.release();
  expect(done.mock.calls).toMatchObject([[{ status }]]);
  expect(rig.status).toContain('The done callback of a delivery failed: careless');
});

test('start and stop as class fields behave as methods do', async () => {
  class Plain extends Appender {
    override start = () => void rig.calls.push('start');
    override stop = () => void rig.calls.push('stop');
    append() {}
  }
  const appender = new Plain({ name: 'Out' });
  appender.start();
  attach(appender);
  await rig.context.stop();
  appender.stop();
  expect(rig.calls).toEqual(['start', 'stop']);
});

test('so does a field that a compiler has turned into a call', () => {
  const define = (target, name, value) =>
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  class Compiled extends Appender {
    constructor(options) {
      super(options);
      define(this, 'start', () => void rig.calls.push('started'));
    }
    append() {}
  }
  const appender = new Compiled({ name: 'Out' });
  appender.start();
  attach(appender);
  expect(rig.calls).toEqual(['started']);
});

test('an appender that ends its own deliveries can keep what it logs from coming back', async () => {
  let logged: Promise<void> | undefined;
  class Chatty extends Appender {
    readonly #deliveries = manageDeliveries(this);
    append() {
      logged = this.#deliveries.isolate(() => Promise.resolve().then(() => log.info('sent')));
      this.#deliveries.end({ status: 'written' }, [this.#deliveries.take()]);
    }
  }
  const appender = new Chatty({ name: 'Out' });
  const log = attach(appender);
  log.info('a');
  await logged;
  expect(appender.getCounters()).toEqual(counted({ written: 1, dropped: 1 }));
});

describe('a batch', () => {
  /** Sends the messages through an appender whose `send` is `answer`. */
  async function send(messages: string, answer: (batch: readonly string[]) => object | undefined, settings = {}) {
    const batches: string[] = [];
    const outcomes: Record<string, string> = {};
    class Remote extends BatchingAppender {
      override toItem = ({ message }: LogEvent) => message;
      async send(batch: readonly string[]) {
        batches.push(batch.join(''));
        const details = answer(batch);
        if (details) throw new DeliveryError('refused', details);
      }
    }
    configure({}, []);
    const ref = new AppenderRef({ ref: new Remote({ name: 'Out', retryDelay: 1, ...settings }) });
    ref.retain();
    for (const message of messages)
      ref.deliver(createLogEvent({ level: Level.INFO, message }), {
        done: ({ status }) => (outcomes[message] = status),
      });
    await ref.release();
    const failed = Object.keys(outcomes).filter((message) => outcomes[message] !== 'written');
    expect(Object.keys(outcomes)).toHaveLength(messages.length);
    expect(ref.appender.getCounters()).toEqual(
      counted({ written: messages.length - failed.length, failed: failed.length }),
    );
    return { batches, failed };
  }

  test('may end with a verdict for each item', async () => {
    const verdicts = ['retry', 'written', 'failed', 'retry'];
    const result = await send('abcd', (batch) => (batch.length === 4 ? { verdicts } : undefined));
    expect(result).toEqual({ batches: ['abcd', 'ad'], failed: ['c'] });
  });

  test('gives up an item at maxRetries, though its neighbours are written', async () => {
    const answer = (batch) => ({ verdicts: batch.map((item) => (item === 'a' ? 'retry' : 'written')) });
    const result = await send('abcde', answer, { batchSize: 2, maxRetries: 2 });
    expect(result).toEqual({ batches: ['ab', 'ac', 'ad', 'e'], failed: ['a'] });
  });

  test('that is too large is split, using no retry, until only what is too large alone fails', async () => {
    const answer = (batch) => (batch.includes('c') ? { tooLarge: true } : undefined);
    const result = await send('abcdefgh', answer, { batchSize: 4, maxRetries: 0 });
    expect(result).toEqual({ batches: ['abcd', 'ab', 'cd', 'c', 'd', 'efgh'], failed: ['c'] });
  });
});

test("a Failover's primary still queues, during an outage, what a logger gives it directly", async () => {
  const sent: string[] = [];
  let isDown = true;
  class Flaky extends BatchingAppender {
    send(lines: readonly string[]) {
      if (isDown) throw new Error('down');
      sent.push(...lines);
    }
  }
  plugin({ name: 'Flaky', category: Appender.CATEGORY })(Flaky);
  const Failover = { name: 'Safe', primary: 'Out', Failovers: { AppenderRef: { ref: 'Spare' } } };
  const log = configure({ Flaky: { name: 'Out', retryDelay: 1 }, Failover, ...spies('Spare') });
  log.info('a');
  const flushed = rig.context.flush();
  log.info('b');
  isDown = false;
  await flushed;
  await rig.context.flush();
  expect(sent).toEqual(['a\n', 'b\n']);
});
