import '@logwright/network';
import { logTo, numbersIn } from '../../../test/support/appender-under-test';
import { elasticsearch, type Fault, loki } from './support/stores';

const COUNT = 100_000;
const MAX_BODY_SIZE = 60_000;
/** These events are too large for any request. */
const isHuge = (n: number) => n % 25_000 === 777;
/** The store will never take these. */
const isInvalid = (n: number) => n % 10_000 === 1234;

function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

/** Spoils three requests in ten. */
function faults(random: () => number, kinds: Fault[]) {
  return () => (random() < 0.3 ? kinds[Math.floor(random() * kinds.length)] : undefined);
}
const PASSING: Fault[] = [429, 500, 502, 503, 'reset', 'lostAnswer', 'brokenAnswer'];

async function flood(type: string, url: string, options: object) {
  const timing = { retryDelay: 1, maxRetryDelay: 2, shutdownTimeout: '50s' };
  const { log, context, counters, status } = logTo(type, { url, ...timing, ...options });
  const padding = Object.fromEntries([...'abcdefgh'].map((key) => [key, 'x'.repeat(10_000)]));
  for (let n = 0; n < COUNT; n++) {
    log.info(isHuge(n) ? padding : { shard: n % 3 }, '#{}#', n);
    if (n % 1000 === 999) await new Promise(setImmediate);
  }
  while (counters().queued > 0) await context.flush();
  await context.stop();
  const { written, failed, dropped } = counters();
  expect([written + failed, dropped]).toEqual([COUNT, 0]);
  return { written, failed, status };
}

const missingFrom = (stored: number[]) => {
  const present = new Set(stored);
  return Array.from({ length: COUNT }, (_, n) => n).filter((n) => !present.has(n));
};
const UNSTORABLE = Array.from({ length: COUNT }, (_, n) => n).filter((n) => isHuge(n) || isInvalid(n));

test('Elasticsearch has each event once, but for those that are counted as failed', async () => {
  const random = seeded(15);
  const judge = ({ message }) => {
    if (isInvalid(numbersIn(message)[0])) return 400;
    return random() < 0.002 ? (random() < 0.5 ? 429 : 503) : 201;
  };
  const server = await elasticsearch({ judge, fault: faults(random, PASSING), maxBodySize: MAX_BODY_SIZE });
  const { written, failed } = await flood('Elasticsearch', server.url, { compression: 'gzip' });
  const stored = server.documents().flatMap(({ message }) => numbersIn(message));
  expect([server.violations, missingFrom(stored)]).toEqual([[], UNSTORABLE]);
  expect([written, failed]).toEqual([stored.length, UNSTORABLE.length]);
}, 120_000);

test('Loki has each event once, but for some that are counted as failed', async () => {
  const rejects = (line: string) => isInvalid(numbersIn(line)[0]);
  const server = await loki({ rejects, fault: faults(seeded(16), PASSING), maxBodySize: MAX_BODY_SIZE });
  const { written, failed } = await flood('Loki', server.url, { Label: { name: 'shard' } });
  const stored = server.entries().flatMap(({ line }) => numbersIn(line));
  expect([server.violations, missingFrom(stored), stored.length]).toEqual([[], UNSTORABLE, COUNT - UNSTORABLE.length]);
  // Loki does not say which lines of a refused push it kept, so the whole push is counted.
  expect(written).toBeLessThanOrEqual(stored.length);
  expect(failed).toBeLessThanOrEqual(UNSTORABLE.length * 1000);
}, 120_000);
