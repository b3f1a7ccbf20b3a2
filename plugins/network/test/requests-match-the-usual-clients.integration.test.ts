import { runNode } from '../../../test/support/child';
import { INSTALL_TIMEOUT, installFixture } from '../../../test/support/fixture';
import { elasticsearch, loki } from './support/stores';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('log-stores', ['@logwright/network']);
}, INSTALL_TIMEOUT);

async function sendBy<Store extends Awaited<ReturnType<typeof loki | typeof elasticsearch>>>(
  client: string,
  store: Store,
) {
  expect(await runNode(['send.js', client, store.url], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect([store.violations, store.requests.length]).toEqual([[], 1]);
  return store;
}

function headOf({ requests: [{ method, url, headers }] }, ...names: string[]) {
  // Elastic's client names its own version in the type, which OpenSearch would refuse.
  const type = headers['content-type'].replace(/vnd\.elasticsearch\+|;.*/g, '');
  return [method, url, type, ...names.map((name) => headers[name].toString())];
}

test('Loki gets from the appender what it gets from pino-loki', async () => {
  const [ours, theirs] = [await sendBy('loki', await loki()), await sendBy('pino-loki', await loki())];
  expect(headOf(ours, 'authorization', 'x-scope-orgid')).toEqual(headOf(theirs, 'authorization', 'x-scope-orgid'));
  // Ours count up below the millisecond, and are grouped by stream.
  const entriesOf = (store: typeof ours) =>
    store
      .entries()
      .map((entry) => ({ ...entry, time: Math.round(Number(entry.time) / 1e6) }))
      .sort((one, other) => one.time - other.time);
  expect(entriesOf(ours)).toEqual(entriesOf(theirs));
  expect(ours.entries()).toHaveLength(4);
});

test("Elasticsearch gets from the appender what it gets from Elastic's client", async () => {
  const ours = await sendBy('elasticsearch', await elasticsearch());
  const theirs = await sendBy('elastic-client', await elasticsearch());
  expect(headOf(ours, 'authorization', 'content-encoding')).toEqual(
    headOf(theirs, 'authorization', 'content-encoding'),
  );
  expect(ours.actions()).toEqual(theirs.actions().map((action) => ({ ...action, _id: expect.any(String) })));
  expect(ours.documents()).toMatchObject(theirs.documents());
  expect(ours.documents()).toHaveLength(4);
});
