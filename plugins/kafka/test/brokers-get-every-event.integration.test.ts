import { logNumbers, numbersIn } from '../../../test/support/appender-under-test';
import { makeCertificates, STORE_PASSWORD } from '../../../test/support/certificates';
import { waitUntil } from '../../../test/support/child';
import { vacantPort } from '../../../test/support/servers';
import { gateway, mockCluster, movingCluster } from './support/cluster';
import { CLIENTS, distinct, logToKafka, numbersBelow, runWithKafka } from './support/configuration';

const TOTAL = 100_000;
const sleep = (time: number) => new Promise((resolve) => setTimeout(resolve, time));

test('100,000 events from one loop arrive when the program simply ends, and it prints nothing', async () => {
  const cluster = await mockCluster();
  const outcome = await runWithKafka({ 'bootstrap.servers': cluster.servers }, logNumbers(TOTAL));
  expect(outcome).toMatchObject({ status: 0, stderr: '', counters: { written: TOTAL } });
  await waitUntil(() => cluster.numbers().size === TOTAL);
});

test("the application's own use of kafkajs is left as it is", async () => {
  const cluster = await mockCluster(1);
  const outcome = await runWithKafka(
    { 'bootstrap.servers': cluster.servers, 'timeout.ms': '20000' },
    `const { prototype } = require(${JSON.stringify(require.resolve('kafkajs/src/network/requestQueue'))});
    const before = prototype.scheduleCheckPendingRequests;
    log.info('one');
    await LogManager.flush();
    process.exitCode = prototype.scheduleCheckPendingRequests === before ? 0 : 1;`,
  );
  expect(outcome).toMatchObject({ status: 0, stderr: '', counters: { written: 1 } });
});

test.each(['all', '0'])('with acks=%s, a key keeps its events in order in one partition', async (acks) => {
  const cluster = await mockCluster();
  const servers = `127.0.0.1:${await vacantPort()},${cluster.servers}`;
  const outcome = await runWithKafka(
    { 'bootstrap.servers': servers, acks, 'compression.type': 'gzip' },
    `Date.now = () => 1930831507089;
    for (let index = 0; index < 100; index++) ThreadContext.run({ user: 'u' + (index % 5) }, () => log.info('é{}', index));
    await LogManager.shutdown();
    process.exit();`,
    'key="$${ctx:user}" sendEventTimestamp="true" syncSend="false" batchSize="30"',
  );
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  await waitUntil(() => cluster.messages().length === 100);
  const own = cluster.messages().filter(({ key }) => key === 'u2');
  const { partition } = own[0];
  expect(own).toEqual(
    Array.from({ length: 20 }, (_, n) => ({ partition, time: 1930831507089, key: 'u2', value: `é${5 * n + 2}` })),
  );
});

test('a broker that is down at the start, and then restarts, gets every event', async () => {
  const cluster = await mockCluster(1);
  const port = await vacantPort();
  const running = runWithKafka(
    { 'bootstrap.servers': `127.0.0.1:${port}` },
    logNumbers(TOTAL, 30),
    'maxRetryDelay="200"',
  );
  await sleep(1000);
  const first = await gateway(cluster.servers, { port });
  await waitUntil(() => cluster.text().includes('#5000#'));
  await first.stop();
  await sleep(700);
  const second = await gateway(cluster.servers, { port });
  expect(await running).toMatchObject({ status: 0, counters: { written: TOTAL } });
  expect(second.sockets.size).toBeGreaterThan(0);
  await waitUntil(() => cluster.numbers().size === TOTAL);
});

test.each(CLIENTS)('with %s, every event arrives while leaders move', async (client) => {
  const cluster = await movingCluster();
  const { log, context, counters, status } = logToKafka(cluster.servers, client);
  let count = 0;
  for (const [partition, broker] of [
    [0, 1],
    [1, 1],
    [0, 2],
    [1, 2],
    [0, 1],
  ]) {
    await cluster.move(partition, broker);
    for (const end = count + 90; count < end; count++) log.info('#{}#', count);
    await context.flush();
  }
  expect([counters().written, status[0]]).toEqual([count, expect.stringContaining('will keep trying')]);
  expect(distinct(numbersIn(await cluster.read()))).toEqual(numbersBelow(count));
});

describe('TLS and SASL', () => {
  const { file, text, identity } = makeCertificates();
  const jaas = (password: string) => `PlainLoginModule required username="ann" password="${password}";`;
  const sound = {
    'security.protocol': 'SASL_SSL',
    'sasl.mechanism': 'PLAIN',
    'sasl.jaas.config': jaas('SECRET \\"one'),
    'ssl.truststore.location': file('ca.pem'),
    'ssl.keystore.location': file('client.p12'),
    'ssl.keystore.password': STORE_PASSWORD,
  };

  async function send(server: string, changes: object) {
    const cluster = await mockCluster(1);
    const secure = { ...identity(server), requestCert: true };
    const { servers } = await gateway(cluster.servers, { secure, login: ['ann', 'SECRET "one'] });
    const properties = { 'bootstrap.servers': servers, ...sound, ...changes };
    return { cluster, ...(await runWithKafka(properties, logNumbers(1), 'retryCount="0"')) };
  }

  test.each([
    ['stores in files', 'server', {}],
    [
      'a PKCS12 trust store',
      'server',
      { 'ssl.truststore.location': file('trust.p12'), 'ssl.truststore.password': STORE_PASSWORD },
    ],
    ['no check of the name', 'elsewhere', { 'ssl.endpoint.identification.algorithm': '' }],
    [
      'PEM in properties, on one line',
      'server',
      {
        ...{ 'ssl.truststore.location': '', 'ssl.truststore.certificates': text('ca.pem').replaceAll('\n', ' ') },
        ...{ 'ssl.keystore.location': '', 'ssl.keystore.key': text('client.key') },
        'ssl.keystore.certificate.chain': text('client.pem'),
      },
    ],
  ])('deliver with %s', async (_, server, changes) => {
    const { cluster, ...outcome } = await send(server, changes);
    expect(outcome).toMatchObject({ status: 0, stderr: '', counters: { written: 1 } });
    await waitUntil(() => cluster.text().includes('#0#'));
  });

  test.each([
    ['an unknown authority', 'server', { 'ssl.truststore.location': '' }, /certificate/],
    ['another name', 'elsewhere', {}, /altnames/],
    ['a wrong password', 'server', { 'sasl.jaas.config': jaas('SECRET-two') }, /authentication failed/i],
  ])('refuse %s', async (_, server, changes, reason) => {
    const { status, stderr, counters } = await send(server, changes);
    expect([status, counters.failed, stderr]).toEqual([0, 1, expect.stringMatching(reason)]);
    expect(stderr).not.toContain('SECRET');
  });
});
