import fc from 'fast-check';

// logwright keeps the timers that it finds when it loads, so the clock is put in first.
jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] });
const fs = process.getBuiltinModule('node:fs');
// The last resort writes to the descriptor itself.
const writeSync = (fd, data, ...rest) => (fd === 2 ? (rest[1] ?? data.length) : fs.writeSync(fd, data, ...rest));
const replaced = {
  'node:timers': { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate },
  'node:fs': { ...fs, writeSync },
};
const { getBuiltinModule } = process;
jest.spyOn(process, 'getBuiltinModule').mockImplementation((name) => replaced[name] ?? getBuiltinModule(name));
const L: typeof import('logwright') = require('logwright');

const wait = (time: number) => new Promise<void>((resolve) => setTimeout(resolve, time));

const behaviour = fc.constantFrom('write', 'write', 'late', 'throw', 'reject', 'stall');
const sink = fc.record({
  type: fc.constantFrom('plain', 'batching'),
  start: fc.constantFrom('now', 'now', 'late', 'reject'),
  script: fc.array(behaviour, { minLength: 1, maxLength: 4 }),
});
const treeOf = (depth: number) =>
  depth === 0
    ? sink
    : fc.oneof(
        { weight: 1, arbitrary: sink },
        {
          weight: 4,
          arbitrary: fc.record({
            type: fc.constantFrom('Async', 'Failover', 'Rewrite', 'Routing'),
            children: fc.array(treeOf(depth - 1), { minLength: 2, maxLength: 2 }),
          }),
        },
      );
const action = fc.constantFrom('log', 'log', 'log', 'log', 'flush', 'reload', 1, 60, 4000);

/** Builds the appenders of one run, and keeps what each of them was given and what each sink did. */
class World {
  readonly nodes: { appender; offered: number; received?: string[] }[] = [];
  readonly faults: string[] = [];

  build(tree) {
    const node: World['nodes'][number] = { appender: undefined, offered: 0 };
    const filter = new (class extends L.Filter {
      filter() {
        node.offered++;
        return 'NEUTRAL' as const;
      }
    })();
    const options = { name: `${tree.type}${this.nodes.push(node)}`, filter };
    return (node.appender = tree.children
      ? this.#wrapper(tree, options)
      : this.#sink(tree, options, (node.received = [])));
  }

  #wrapper({ type, children }, options) {
    const [a, b] = children.map((child) => this.build(child));
    const appenderRefs = [{ ref: a }, { ref: b }];
    if (type === 'Async') return new L.AsyncAppender({ ...options, appenderRefs, bufferSize: 2 });
    if (type === 'Rewrite') return new L.RewriteAppender({ ...options, appenderRefs });
    if (type === 'Routing')
      return new L.RoutingAppender({ ...options, routes: { routes: [{ key: 'x', ref: b }, { ref: a }] } });
    return new L.FailoverAppender({
      ...options,
      primary: a,
      failovers: { appenderRefs: [{ ref: b }] },
      retryIntervalSeconds: 1,
    });
  }

  #sink({ type, start, script }, options, received: string[]) {
    let [calls, isOpen] = [0, false];
    const open = () => {
      if (start === 'now') return void (isOpen = true);
      return wait(50).then(() => (start === 'late' ? void (isOpen = true) : Promise.reject(new Error('no start'))));
    };
    const write = (messages: readonly string[], signal?: AbortSignal) => {
      if (!isOpen) this.faults.push(`${options.name} was given ${messages} while it was not running`);
      const act = script[calls++ % script.length];
      if (act === 'throw') throw new Error('thrown');
      if (act === 'reject') return wait(5).then(() => Promise.reject(new Error('rejected')));
      if (act === 'stall') return new Promise<void>(() => {});
      // As with a real connection, what is under way when it is closed does not arrive.
      if (act === 'late')
        return wait(20).then(() =>
          isOpen && !signal?.aborted ? void received.push(...messages) : Promise.reject(new Error('closed')),
        );
      received.push(...messages);
    };
    const close = () => void (isOpen = false);
    if (type === 'plain') {
      return new (class extends L.Appender {
        override start = open;
        override stop = close;
        append = ({ message }) => write([message]);
      })(options);
    }
    return new (class extends L.BatchingAppender {
      override start = open;
      override stop = close;
      override toItem = ({ message }) => message;
      send = write;
    })({ ...options, batchSize: 2, maxRetries: 2 });
  }
}

const sinksBehind = (appender) =>
  appender.getDelegates().length ? appender.getDelegates().flatMap(sinksBehind) : [appender];

test('in any tree of wrappers, each event ends in one counter, written is true, and no append follows a stop', async () => {
  const totals = { written: 0, dropped: 0, failed: 0 };
  const property = fc.asyncProperty(
    treeOf(3),
    fc.array(fc.tuple(action, fc.boolean()), { minLength: 5, maxLength: 25 }),
    async (tree, actions) => {
      const [world, context] = [new World(), new L.LoggerContext('model')];
      let [root, logged] = [world.build(tree), 0];
      const reload = () => {
        context.reconfigure({ Configuration: { status: 'off', Loggers: { Root: { level: 'info' } } } });
        context.getConfiguration().getRootLogger().addAppender(root);
      };
      const log = () => context.getLogger('app').info(`${logged++}`);
      const check = (isOver: boolean) => {
        for (const { appender, offered, received } of world.nodes) {
          const { written, dropped, failed, queued } = appender.getCounters();
          const { name } = appender;
          expect([name, written + dropped + failed + queued]).toEqual([name, offered]);
          if (isOver) expect([name, queued]).toEqual([name, 0]);
          if (received) expect([name, written]).toEqual([name, received.length]);
          else {
            const sinks = sinksBehind(appender);
            const arrived = new Set(
              world.nodes.flatMap((node) => (sinks.includes(node.appender) ? node.received! : [])),
            );
            expect(written).toBeLessThanOrEqual(arrived.size);
          }
        }
        expect(world.faults).toEqual([]);
      };

      reload();
      for (const [step, isFresh] of actions) {
        if (step === 'log') log();
        else if (step === 'flush') void context.flush();
        else if (step === 'reload') {
          if (isFresh) root = world.build(tree);
          reload();
        } else await jest.advanceTimersByTimeAsync(step);
        check(false);
      }
      void context.stop();
      log();
      await jest.advanceTimersByTimeAsync(600_000);
      log();
      await jest.advanceTimersByTimeAsync(60_000);
      check(true);
      for (const { appender } of world.nodes) for (const key in totals) totals[key] += appender.getCounters()[key];
      jest.clearAllTimers();
    },
  );
  await fc.assert(property, { seed: 10, numRuns: Number(process.env.MODEL_RUNS ?? 100), endOnFailure: true });
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(0);
}, 120_000);
