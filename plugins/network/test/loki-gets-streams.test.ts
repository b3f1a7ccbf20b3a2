import '@logwright/network';
import { ThreadContext } from 'logwright';
import { logTo } from '../../../test/support/appender-under-test';
import { httpReceiver, MESSAGE_ONLY } from './support/receivers';
import { loki } from './support/stores';

async function push(options: object, write = (log: any) => void log.info('a'), behaviour = {}) {
  const server = await loki(behaviour);
  const { log, context, status, counters } = logTo('Loki', { url: server.url, ...options });
  write(log);
  await context.stop();
  expect(server.violations).toEqual([]);
  return { requests: server.requests, entries: server.entries(), status, ...counters() };
}

test('a batch is one request of JSON lines, in a stream for each level', async () => {
  const { requests, entries, written, status } = await push({}, (log) => {
    log.info({ n: 1 }, 'é語😀');
    log.warn('b');
    log.info('c');
  });
  expect([requests.length, written, status]).toEqual([1, 3, []]);
  expect(JSON.parse(requests[0].body).streams.map(({ stream, values }) => [stream, values.length])).toEqual([
    [{ level: 'info' }, 2],
    [{ level: 'warn' }, 1],
  ]);
  const line = JSON.parse(entries[0].line);
  expect(line).toMatchObject({ n: 1, msg: 'é語😀' });
  expect([entries[0].time.slice(0, -6), entries[0].line.at(-1)]).toEqual([`${Date.parse(line.time)}`, '}']);
});

test('equal lines within a millisecond are all kept, in order, and a repeated push adds none', async () => {
  const write = (log) => Array.from({ length: 500 }, () => log.info('same'));
  const { entries, requests } = await push(MESSAGE_ONLY, write, { fault: (at) => (at ? undefined : 'lostAnswer') });
  const times = entries.map(({ time }) => time);
  expect([requests.length, times.length, times]).toEqual([2, 500, times.toSorted()]);
});

test('labels and metadata come from constants, fields, the context and lookups', async () => {
  const Label = [
    { name: 'app', value: 'shop' },
    { name: 'region' },
    { name: 'plan', field: 'user.plan' },
    { name: 'logger', value: '$${event:Logger}' },
    { name: 'absent' },
    { name: 'constructor' },
  ];
  const Metadata = [{ name: 'trace_id' }, { name: 'user' }, { name: 'ok' }, { name: 'none' }];
  const { entries } = await push({ Label, Metadata, levelLabel: false }, (log) => {
    ThreadContext.run({ trace_id: 'abc', region: 'us' }, () =>
      log.info({ region: 'eu', user: { plan: 2 }, ok: false }),
    );
    log.info('bare');
  });
  expect(entries.map(({ labels, metadata }) => [labels, metadata])).toEqual([
    [
      { app: 'shop', region: 'eu', plan: '2', logger: 'app' },
      { trace_id: 'abc', user: '{"plan":2}', ok: 'false' },
    ],
    [{ app: 'shop', logger: 'app' }, undefined],
  ]);
});

test('a label has a bound on its values, which is reported once, and the line keeps the value', async () => {
  const { entries, status } = await push({ Label: { name: 'user' }, maxLabelValues: 2 }, (log) =>
    [...'abcda'].forEach((user) => log.info({ user })),
  );
  expect(entries.map(({ labels, line }) => `${JSON.parse(line).user} ${labels.user}`).sort()).toEqual([
    'a a',
    'a a',
    'b b',
    'c _other',
    'd _other',
  ]);
  expect(status).toEqual([expect.stringMatching(/label user has 2 values.*maxLabelValues/)]);
});

test('no value can spoil a request', async () => {
  const values = ['"}],\n', '\ud800', '語'.repeat(5000), `${'x'.repeat(679)}😀`, '${env:HOME}'];
  const options = { Label: { name: 'v' }, Metadata: { name: 'm', field: 'v' }, ...MESSAGE_ONLY };
  const { entries, written } = await push(options, (log) => values.forEach((v) => log.info({ v }, '{}', v)));
  expect([written, entries.map(({ line }) => line)]).toEqual([5, values.with(1, '\ufffd')]);
  expect(entries[4].labels.v).toBe('${env:HOME}');
});

test('each tenant has requests of its own, with the login', async () => {
  const options = { tenant: '$${ctx:tenant}', username: '123', password: 'pä:ss', compression: 'gzip' };
  const { entries, requests } = await push(options, (log) =>
    [...'aab'].forEach((tenant) => ThreadContext.run({ tenant }, () => log.info('m'))),
  );
  expect([requests.length, entries.map(({ tenant }) => tenant)]).toEqual([2, [...'aab']]);
  expect(requests[0].headers.authorization).toBe(`Basic ${Buffer.from('123:pä:ss').toString('base64')}`);
});

test.each([
  ['/', '/loki/api/v1/push'],
  ['/behind/gateway/', '/behind/gateway/loki/api/v1/push'],
  ['/loki/api/v1/push', '/loki/api/v1/push'],
])('the base %s leads to %s', async (base, path) => {
  const server = await httpReceiver();
  const { log, context } = logTo('Loki', { url: server.url + base });
  log.info('a');
  await context.stop();
  expect(server.requests[0].url).toBe(path);
});

test('a push that is refused in part is not counted as written, nor sent again', async () => {
  const write = (log) => ['good', 'bad'].forEach((message) => log.info(message));
  expect(await push(MESSAGE_ONLY, write, { rejects: (line) => line === 'bad' })).toMatchObject({
    requests: { length: 1 },
    written: 0,
    failed: 2,
    status: [expect.stringMatching(/answered 400.*may have kept some.*1 entries are not valid/)],
  });
});

test('a line that is too long fails alone', async () => {
  const layout = { PatternLayout: { pattern: '%m%m%m%m%m%m' } };
  const write = (log) => ['a', 'x'.repeat(50_000), 'b'].forEach((message) => log.info(message));
  expect(await push(layout, write)).toMatchObject({ written: 2, failed: 1, entries: { length: 2 } });
});

test('260, with which Loki discards a blocked tenant, is no success', async () => {
  const { failed, status } = await push({}, undefined, { fault: () => 260 });
  expect([failed, status]).toEqual([1, [expect.stringContaining('answered 260: refused')]]);
});

test("a push that is too large for Loki's inner link is split", async () => {
  const tooLarge = 'rpc error: code = ResourceExhausted desc = grpc: received message larger than max (5 vs. 4)';
  const server = await httpReceiver({ answer: (response, at) => response.writeHead(at ? 204 : 500).end(tooLarge) });
  const { log, context, counters } = logTo('Loki', { url: server.url });
  [...'ab'].forEach((message) => log.info(message));
  await context.stop();
  expect([server.requests.length, counters().written]).toEqual([3, 2]);
});

test.each([
  [{ Label: { name: 'user.id' } }, 'must be letters, digits and _'],
  [{ Metadata: { name: '__name__' } }, 'must be letters, digits and _'],
  [{ Label: [{ name: 'a' }, { name: 'a' }] }, 'is given twice'],
  [{ Label: { name: 'a', value: 'b', field: 'c' } }, 'not both'],
  [{ levelLabel: false, Label: { name: 'a' } }, 'every line needs a label'],
  [{ password: 'hunter2' }, 'needs a username'],
])('%j is an error', async (options, message) => {
  await expect(push(options)).rejects.toThrow(message);
});
