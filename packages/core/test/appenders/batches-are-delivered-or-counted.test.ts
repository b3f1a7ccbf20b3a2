import fc from 'fast-check';
import { BatchingAppender, createLogEvent, DeliveryError, Level, LoggerContext, plugin, StatusLogger } from 'logwright';
import { waitUntil } from '../../../../test/support/child';
import { scratchFolder } from '../../../../test/support/scratch';

type Send = (batch: string[], signal: AbortSignal) => unknown;

const sleep = (time: number) => new Promise((resolve) => setTimeout(resolve, time));
const never = () => new Promise(() => {});
const refuse = () => Promise.reject(new Error('refused'));
const numbers = (count: number) => Array.from({ length: count }, (_, index) => `${index}`);

let onSend: Send;
let calls: string[];

class Probe extends BatchingAppender {
  protected send(batch: readonly string[], signal: AbortSignal) {
    return onSend(batch as string[], signal) as Promise<void>;
  }
  protected override toItem(event) {
    return event.message;
  }
  protected override orderingKeyOf(item: string) {
    return /^[a-z](?=\d)/.exec(item)?.[0];
  }
  protected override close() {
    calls.push('close');
  }
}
plugin({ name: 'Probe', category: Probe.CATEGORY })(Probe);

class Forgetful extends Probe {
  override start() {
    calls.push('start');
  }
  override flush() {}
  override stop() {
    calls.push('stop');
  }
}
plugin({ name: 'Forgetful', category: Probe.CATEGORY })(Forgetful);

const dest = `${scratchFolder()}/status.log`;
let context: LoggerContext;
let status: string[];
let unsubscribe: () => void;

beforeEach(() => {
  [context, calls, status] = [new LoggerContext('batching'), [], []];
  unsubscribe = StatusLogger.subscribe(({ message }) => status.push(message));
});
afterEach(async () => {
  onSend = () => {};
  await context.stop();
  unsubscribe();
});

function configure(send: Send, options = {}, type = 'Probe') {
  onSend = send;
  context.reconfigure({
    Configuration: {
      dest,
      Appenders: { [type]: { name: 'A', retryDelay: 2, ...options } },
      Loggers: { Root: { level: 'info', AppenderRef: { ref: 'A' } } },
    },
  });
  return context.getConfiguration().getAppender('A')!;
}

const log = (...messages: string[]) => messages.forEach((message) => context.getLogger('x').info(message));

describe('batches', () => {
  test('100,000 events of 400 bytes from one loop all arrive, in order', async () => {
    const got: string[] = [];
    const appender = configure(async (batch) => void got.push(...batch));
    for (let index = 0; index < 100_000; index++) log(`${index}`.padStart(400));
    await context.stop();
    expect(got.findIndex((item, index) => Number(item) !== index)).toBe(-1);
    expect(appender.getCounters()).toEqual({ written: 100_000, dropped: 0, failed: 0, queued: 0 });
  });

  test('are cut by count and by bytes, and leave without a flush', async () => {
    const got: string[][] = [];
    configure((batch) => got.push(batch), { batchSize: 3, maxBatchSize: 10 });
    log('a', 'b', 'c', 'd', 'x'.repeat(50), 'eeeee', 'fffff', 'g');
    await waitUntil(() => got.flat().length === 8);
    expect(got).toEqual([['a', 'b', 'c'], ['d'], ['x'.repeat(50)], ['eeeee', 'fffff'], ['g']]);
  });

  test('are counted rightly when send empties the array', async () => {
    const got: string[] = [];
    const appender = configure((batch) => got.push(...batch.splice(0)));
    log('a', 'b');
    await context.flush();
    expect([got, appender.getCounters().written]).toEqual([['a', 'b'], 2]);
  });

  test('a full queue drops the newest events, and says so once', async () => {
    const got: string[] = [];
    const appender = configure(async (batch) => void got.push(...batch), { maxQueueSize: '10KB' });
    log(...numbers(100).map((item) => item.padStart(1000)));
    await context.flush();
    expect(got.map((item) => item.trim())).toEqual(numbers(9));
    expect(appender.getCounters()).toEqual({ written: 9, dropped: 91, failed: 0, queued: 0 });
    expect(status).toEqual([expect.stringContaining('its queue is full')]);
  });

  test('a synchronous send makes room within a burst', async () => {
    const appender = configure(() => {}, { maxQueueSize: '1KB' });
    log(...numbers(1000));
    await context.flush();
    expect(appender.getCounters()).toMatchObject({ written: 1000, dropped: 0 });
  });
});

describe('failures', () => {
  test('the wait doubles up to its limit, with up to half taken off', async () => {
    const times: number[] = [];
    const random = jest.spyOn(Math, 'random');
    configure(() => (times.push(performance.now()) < 6 ? refuse() : undefined), { retryDelay: 20, maxRetryDelay: 80 });
    log('a');
    await waitUntil(() => times.length === 6);
    [10, 20, 40, 40, 40].forEach((least, index) => expect(times[index + 1] - times[index]).toBeGreaterThan(least - 2));
    expect(random).toHaveBeenCalled();
    expect(status).toEqual(['Appender "A" cannot deliver, and will keep trying: refused']);
    random.mockRestore();
  });

  test('a flush cuts a back-off short', async () => {
    let attempts = 0;
    const appender = configure(() => (++attempts < 4 ? refuse() : undefined), {
      retryDelay: '1h',
      maxRetryDelay: '1h',
    });
    log('a');
    await waitUntil(() => attempts === 1);
    await context.flush();
    expect(appender.getCounters().written).toBe(1);
  });

  test.each([[{}], [{ maxRetries: 0, batchSize: 1 }]])('nothing cuts Retry-After short, given %j', async (options) => {
    const times: number[] = [];
    configure(() => {
      if (times.push(performance.now()) === 1) throw new DeliveryError('busy', { retryAfter: 200 });
    }, options);
    log('a', 'b');
    await Promise.all([context.flush(), context.flush()]);
    expect(times[1] - times[0]).toBeGreaterThan(195);
  });

  test('a Retry-After beyond the deadline is not waited for', async () => {
    const send = jest.fn(() => Promise.reject(new DeliveryError('busy', { retryAfter: Infinity })));
    const appender = configure(send, { shutdownTimeout: '10m' });
    log('a');
    await waitUntil(() => status.length > 0);
    await context.stop();
    expect([send.mock.calls.length, appender.getCounters().dropped]).toEqual([1, 1]);
  });

  test('maxRetries holds however often the program flushes', async () => {
    const send = jest.fn(refuse);
    const appender = configure(send, { maxRetries: 3, retryDelay: 200 });
    log('a');
    await waitUntil(() => {
      void context.flush();
      return appender.getCounters().failed;
    });
    expect(send).toHaveBeenCalledTimes(4);
  });

  test('what had arrived is not sent again, even if that is all of it', async () => {
    const got: string[][] = [];
    configure((batch) => {
      got.push(batch);
      throw new DeliveryError('cut', { delivered: 2 });
    });
    log('a', 'b', 'c');
    await waitUntil(() => got.length === 2);
    await sleep(20);
    log('d');
    await waitUntil(() => got.length === 3);
    expect(got).toEqual([['a', 'b', 'c'], ['c'], ['d']]);
  });

  test('an attempt that times out is aborted, and its late answer is ignored', async () => {
    const signals: AbortSignal[] = [];
    let answer = (_?: unknown) => {};
    const appender = configure(
      (_, signal) => (signals.push(signal) === 1 ? new Promise((resolve) => (answer = resolve)) : undefined),
      { sendTimeout: 20 },
    );
    log('a');
    await context.flush();
    answer();
    await sleep(1);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
    expect(appender.getCounters()).toEqual({ written: 1, dropped: 0, failed: 0, queued: 0 });
  });

  test('a program that blocks the event loop does not make an attempt time out', async () => {
    const send = jest.fn(() => sleep(250));
    configure(send, { sendTimeout: 200 });
    log('a');
    const flushed = context.flush();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    await flushed;
    expect(send).toHaveBeenCalledTimes(1);
  });

  test('with ignoreExceptions="false", calls throw during an outage and not after it', async () => {
    const appender = configure(refuse, { ignoreExceptions: false });
    log('a');
    await waitUntil(() => status.length > 0);
    expect(() => log('b')).toThrow('cannot deliver: refused');
    onSend = () => {};
    await context.flush();
    log('c');
    expect(appender.getCounters()).toEqual({ written: 1, dropped: 0, failed: 1, queued: 1 });
  });

  test('what send logs, at once or after an await, does not come back to it', async () => {
    const got: string[] = [];
    const appender = configure(async (batch) => {
      log('sending');
      await sleep(1);
      log('sent');
      got.push(...batch);
    });
    log('a');
    await context.flush();
    log('b');
    await context.flush();
    expect(got).toEqual(['a', 'b']);
    expect(appender.getCounters()).toEqual({ written: 2, dropped: 4, failed: 0, queued: 0 });
  });

  test('whatever send does, the counters add up and nothing arrives twice or out of order', async () => {
    const outcome = fc.record({
      fails: fc.boolean(),
      sync: fc.boolean(),
      retry: fc.boolean(),
      delivered: fc.constantFrom(0, 1, 1.5, 2, 99, -1, NaN),
    });
    configure(() => {});
    const property = fc.asyncProperty(fc.array(outcome, { maxLength: 12 }), fc.nat(40), async (outcomes, count) => {
      const got: number[] = [];
      const script = [...outcomes];
      onSend = (batch) => {
        const { fails = false, sync = true, ...details } = script.shift() ?? {};
        const error = new DeliveryError('no', details);
        got.push(...batch.slice(0, fails ? error.delivered : undefined).map(Number));
        if (fails && sync) throw error;
        return sync ? undefined : fails ? Promise.reject(error) : Promise.resolve();
      };
      const appender = new Probe({ name: 'P', batchSize: 3, maxQueueSize: 600, retryDelay: 1, maxRetries: 2 });
      const total = () => Object.values(appender.getCounters()).reduce((sum, each) => sum + each);
      for (let index = 0; index < count; index++) {
        appender.append(createLogEvent({ level: Level.INFO, message: `${index}` }));
        expect(total()).toBe(index + 1);
        if (index % 16 === 15) await sleep(1);
      }
      await appender.stop();
      expect([total(), appender.getCounters()]).toMatchObject([count, { written: got.length, queued: 0 }]);
      expect(got).toEqual([...new Set(got)].sort((a, b) => a - b));
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });
});

describe('postponed items', () => {
  function postponing(isStuck: (item: string) => boolean, options = {}) {
    const arrived: string[] = [];
    const send = async (batch: string[]) => {
      const verdicts = batch.map((item) => (isStuck(item) ? 'postpone' : (arrived.push(item), 'written')));
      throw new DeliveryError('in part', { verdicts });
    };
    return { arrived, appender: configure(send, { batchSize: 2, ...options }) };
  }

  test('hold up only the items with their key, and a flush brings them back in order', async () => {
    let stuck = 'a1';
    const { arrived, appender } = postponing((item) => item === stuck, { retryDelay: '1h', maxRetryDelay: '1h' });
    log('a1', 'b1', 'a2', 'a3', 'a4', 'b2', 'free');
    await waitUntil(() => arrived.length === 3);
    expect([arrived, appender.getCounters()]).toMatchObject([['b1', 'b2', 'free'], { written: 3, queued: 4 }]);
    stuck = '';
    await context.flush();
    expect(arrived.slice(3)).toEqual(['a1', 'a2', 'a3', 'a4']);
  });

  test('come back by themselves, and fail after maxRetries', async () => {
    let attempts = 0;
    const { appender } = postponing(() => ++attempts > 0, { maxRetries: 2 });
    log('a1');
    await waitUntil(() => appender.getCounters().failed === 1);
    expect(attempts).toBe(3);
  });

  test('are counted as dropped at the deadline', async () => {
    const { appender } = postponing((item) => item !== 'b1', { shutdownTimeout: 50 });
    log('a1', 'b1', 'a2');
    await context.stop();
    expect(appender.getCounters()).toMatchObject({ written: 1, dropped: 2, queued: 0 });
  });
});

describe('stopping', () => {
  test('a flush that runs out of time keeps the events, and a later stop has its own deadline', async () => {
    const appender = configure(refuse, { shutdownTimeout: 100, maxRetryDelay: 5 });
    log('a');
    await context.flush();
    expect(appender.getCounters().queued).toBe(1);
    await sleep(5);
    onSend = async () => {};
    await appender.stop();
    expect(appender.getCounters().written).toBe(1);
  });

  test('at the deadline the rest is dropped, the attempt aborted and the appender closed', async () => {
    let signal: AbortSignal | undefined;
    const appender = configure((_, given) => (signal = given) && never(), { shutdownTimeout: 1000 });
    log('a', 'b');
    // Less than two deadlines: the flush and the stop share one.
    await context.stop(1900);
    expect([signal?.aborted, calls]).toEqual([true, ['close']]);
    expect(appender.getCounters()).toEqual({ written: 0, dropped: 2, failed: 0, queued: 0 });
  });

  test('a reload lets the old appender finish its queue', async () => {
    const got: string[] = [];
    const send: Send = (batch) => sleep(2).then(() => got.push(...batch));
    for (const item of numbers(20)) {
      configure(send, { batchSize: 1 });
      log(`${item}a`, `${item}b`);
    }
    await context.stop();
    expect([got.length, new Set(got).size, calls.length, status]).toEqual([40, 40, 20, []]);
  });

  test('overrides that forget super still drain, close and start again', async () => {
    const appender = configure((batch) => sleep(1).then(() => calls.push(...batch)), {}, 'Forgetful');
    log('a');
    await context.flush();
    calls.push('flushed');
    log('b');
    await Promise.all([appender.stop(), appender.stop()]);
    appender.start();
    log('c');
    await context.stop();
    expect(calls).toEqual(['start', 'a', 'flushed', 'b', 'stop', 'close', 'start', 'c', 'stop', 'close']);
  });

  test('an override that forgets super still meets the deadline', async () => {
    const appender = configure(never, { shutdownTimeout: 20 }, 'Forgetful');
    log('a');
    await context.stop();
    expect(appender.getCounters()).toMatchObject({ dropped: 1, queued: 0 });
  });
});
