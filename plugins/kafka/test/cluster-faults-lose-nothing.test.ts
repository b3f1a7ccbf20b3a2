import { type Logger, ThreadContext } from 'logwright';
import { waitUntil } from '../../../test/support/child';
import { CLIENTS, distinct, logToKafka, numbersBelow, QUICK_RETRY } from './support/configuration';
import {
  INVALID_RECORD,
  NOT_ENOUGH_REPLICAS,
  NOT_ENOUGH_REPLICAS_AFTER_APPEND,
  silentServer,
  standIn,
} from './support/stand-in';

const KEYS = 12;
const withKey = (log: Logger, number: number, padding = '') =>
  ThreadContext.run({ user: `u${number % KEYS}` }, () => log.info('#{}#{}', number, padding));

/** Whether the first copy of each key's events stands in the order of logging. */
function keepsOrder(partitions: number[][], hasKey = (_number: number) => true) {
  const last = new Map<number, number>();
  return [...new Set(partitions.flat())].filter(hasKey).every((number) => {
    const before = last.get(number % KEYS) ?? -1;
    last.set(number % KEYS, number);
    return before < number;
  });
}

describe.each(CLIENTS)('with %s', (client) => {
  test.each([false, true])('a partition moves to a broker that has answered already (keys: %s)', async (hasKeys) => {
    const cluster = await standIn(2, [0, 1]);
    cluster.fault = (broker) => void (broker === 1 && (cluster.leaders = [0, 0]));
    const { log, context, counters } = logToKafka(cluster.servers, client);
    for (const number of numbersBelow(90)) {
      if (hasKeys) withKey(log, number);
      else log.info('#{}#', number);
    }
    await context.stop();
    expect([distinct(cluster.stored()), counters().written]).toEqual([numbersBelow(90), 90]);
    if (client === 'its own client') expect(cluster.stored()).toHaveLength(90);
  });

  test('a batch is split to fit the topic, and only an event that is too large alone fails', async () => {
    const cluster = Object.assign(await standIn(2, [0, 1]), { sizeLimit: 10_000 });
    const { log, context, counters, status } = logToKafka(cluster.servers, client, { maxRetries: 0 });
    for (const number of numbersBelow(300)) withKey(log, number, 'x'.repeat(number === 170 ? 11_000 : 200));
    await context.stop();
    expect(distinct(cluster.stored())).toEqual(numbersBelow(300).toSpliced(170, 1));
    expect([counters(), status]).toMatchObject([{ written: 299, failed: 1 }, [expect.stringMatching(/larger than/)]]);
  });

  test.each([
    ['too few replicas', NOT_ENOUGH_REPLICAS, 1],
    ...(client === 'its own client' ? [['no leader', undefined, -1] as const] : []),
  ])('a partition with %s holds up only its own keys, and they keep their order', async (_, code, leader) => {
    const cluster = await standIn(2, [0, 1, leader]);
    cluster.fault = (_broker, partition) => (partition === 2 ? code : undefined);
    const { log, context, counters } = logToKafka(cluster.servers, client, { batchSize: 20 });
    for (const number of numbersBelow(600)) withKey(log, number);
    for (let number = 600; number < 630; number++) log.info('#{}#', number);
    await waitUntil(() => distinct(cluster.stored()).filter((number) => number >= 600).length === 30);
    expect(counters().written).toBeLessThanOrEqual(distinct(cluster.stored()).length);
    expect([cluster.partitions[2], counters().queued > 20]).toEqual([[], true]);
    Object.assign(cluster, { leaders: [0, 1, 0], fault: () => undefined });
    await context.stop();
    expect([distinct(cluster.stored()), counters().written]).toEqual([numbersBelow(630), 630]);
    expect(keepsOrder(cluster.partitions, (number) => number < 600)).toBe(true);
  });

  test('100,000 events are stored or counted while the cluster fails at random', async () => {
    let seed = 9092;
    const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
    const cluster = Object.assign(await standIn(3, [0, 1, 2, 0, 1]), { sizeLimit: 6000 });
    const faults = [NOT_ENOUGH_REPLICAS, NOT_ENOUGH_REPLICAS_AFTER_APPEND, 'hang up', 'move', 'no leader'] as const;
    const seen = new Set<unknown>();
    cluster.fault = (_broker, partition) => {
      // A given producer sends many more requests after a fault.
      const fault = faults[below(client === 'its own client' ? 40 : 800)];
      seen.add(fault);
      if (fault !== 'move' && fault !== 'no leader') return fault;
      const successor = below(3);
      cluster.leaders[partition] = fault === 'move' ? successor : -1;
      if (fault === 'no leader') setTimeout(() => (cluster.leaders[partition] = successor), 20);
      return undefined;
    };
    const servers = client === 'its own client' ? `${await silentServer()},${cluster.servers}` : cluster.servers;
    const { log, context, counters } = logToKafka(servers, client, { shutdownTimeout: '100s' });
    const isTooLarge = (number: number) => number % 20_000 === 7;
    const hasKey = (number: number) => number % 7 !== 0;
    for (const number of numbersBelow(100_000)) {
      const padding = isTooLarge(number) ? 'x'.repeat(7000) : '';
      if (hasKey(number)) withKey(log, number, padding);
      else log.info('#{}#{}', number, padding);
    }
    let overstated = 0;
    await waitUntil(() => {
      overstated = Math.max(overstated, counters().written - cluster.arrived.size);
      return counters().queued === 0;
    }, 100_000);
    await context.stop();
    expect([overstated, counters()]).toMatchObject([0, { written: 99_995, failed: 5, dropped: 0 }]);
    expect(numbersBelow(100_000).filter((number) => cluster.arrived.has(number) === isTooLarge(number))).toEqual([]);
    expect([seen.size, keepsOrder(cluster.partitions, hasKey)]).toEqual([faults.length + 1, true]);
  }, 120_000);
});

describe('with its own client', () => {
  test('silent bootstrap servers do not use up the time of a shutdown', async () => {
    const cluster = await standIn(1, [0]);
    const servers = [await silentServer(), await silentServer(), cluster.servers].join();
    const { log, context, counters, status } = logToKafka(servers, 'its own client');
    log.info('#0#');
    await context.stop();
    expect([cluster.stored(), counters().written, status]).toEqual([[0], 1, []]);
  });

  test("a silent broker's share goes elsewhere, and the other shares are not sent twice", async () => {
    const cluster = await standIn(2, [0, 1]);
    cluster.fault = (broker) => (broker === 1 ? 'silence' : undefined);
    const { log, context, status } = logToKafka(cluster.servers, 'its own client', { sendTimeout: 1500 });
    for (const number of numbersBelow(10)) log.info('#{}#', number);
    await context.stop();
    expect(cluster.stored().sort()).toEqual(numbersBelow(10));
    expect(status).toEqual([expect.stringContaining('will keep trying')]);
  });

  test("a partition's refusal of invalid records fails only its share", async () => {
    const cluster = await standIn(1, [0, 0]);
    cluster.fault = (_broker, partition) => (partition === 1 ? INVALID_RECORD : undefined);
    const { log, context, counters } = logToKafka(cluster.servers, 'its own client');
    for (const number of numbersBelow(10)) log.info('#{}#', number);
    await context.stop();
    expect([cluster.stored().length, counters()]).toMatchObject([5, { written: 5, failed: 5 }]);
  });
});

test("a given producer's own retries for one key hold up no other key", async () => {
  const cluster = await standIn(2, [0, 1]);
  cluster.fault = (_broker, partition) => (partition === 1 ? NOT_ENOUGH_REPLICAS : undefined);
  const endless = { ...QUICK_RETRY, retries: Infinity };
  const { log, context, counters } = logToKafka(cluster.servers, 'a given producer', { sendTimeout: 0 }, endless);
  for (const number of numbersBelow(KEYS)) withKey(log, number);
  await waitUntil(() => counters().written > 0);
  cluster.fault = () => undefined;
  await context.stop();
  expect([distinct(cluster.stored()), counters().written]).toEqual([numbersBelow(KEYS), KEYS]);
});

test.each(['a leaderless partition', 'a silent first server'])(
  'a given producer that %s stops has its events counted',
  async (fault) => {
    const cluster = await standIn(1, fault === 'a leaderless partition' ? [0, -1] : [0]);
    const servers = fault === 'a silent first server' ? `${await silentServer()},${cluster.servers}` : cluster.servers;
    const { log, context, counters } = logToKafka(servers, 'a given producer', { shutdownTimeout: 1500 });
    log.info('#0#');
    await context.stop();
    expect([cluster.stored(), counters()]).toMatchObject([[], { written: 0, dropped: 1 }]);
  },
);
