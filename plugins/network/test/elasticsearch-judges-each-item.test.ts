import '@logwright/network';
import fc from 'fast-check';
import { logTo } from '../../../test/support/appender-under-test';
import { httpReceiver, MESSAGE_ONLY } from './support/receivers';
import { elasticsearch } from './support/stores';

/** Logs each of `events`, a message or an object of fields. */
async function index(options: object, events: any[] = ['a'], behaviour: Parameters<typeof elasticsearch>[0] = {}) {
  const server = await elasticsearch(behaviour);
  const { log, context, status, counters } = logTo('Elasticsearch', { url: server.url, ...options });
  for (const event of events) log.info(event);
  await context.stop();
  expect(server.violations).toEqual([]);
  const documents = server.documents();
  const messages = documents.map(({ message }) => message);
  return { requests: server.requests, actions: server.actions(), documents, messages, status, ...counters() };
}

test('a batch is one bulk request of ECS documents', async () => {
  const outcome = await index({ index: 'logs-shop-prod', pipeline: 'geo', compression: 'gzip' }, ['é\n語', 'b']);
  expect(outcome).toMatchObject({ requests: [{ url: '/_bulk' }], messages: ['é\n語', 'b'], written: 2, status: [] });
  expect(outcome.documents[0]).toMatchObject({ 'log.level': 'INFO', 'ecs.version': expect.any(String) });
  expect(outcome.actions[0]).toEqual({ _index: 'logs-shop-prod', _id: expect.any(String), pipeline: 'geo' });
});

test('only the items that are worth it are sent again', async () => {
  const answers = {
    ok: [],
    busy: [429, 429],
    shard: [503],
    bad: [400],
    clash: [409],
    odd: [500],
    poison: [500, 500, 500],
  };
  const judge = ({ message }) => answers[message].shift() ?? 201;
  const { requests, messages, written, failed, status } = await index({}, Object.keys(answers), { judge });
  expect(requests.map(({ body }) => Array.from(body.matchAll(/"message":"(\w+)/g), ([, word]) => word))).toEqual([
    Object.keys(answers),
    ['busy', 'shard', 'odd', 'poison'],
    ['busy', 'poison'],
  ]);
  expect([messages, written, failed]).toEqual([['ok', 'shard', 'odd', 'busy'], 4, 3]);
  expect(status.join()).toContain('refused with 400 type_400: because: cause: deeper');
  expect(status.find((message) => message.includes('will keep trying'))).toContain('sent again after 429');
});

test.each(['lostAnswer', 'brokenAnswer'] as const)('a retry after a %s makes no second document', async (fault) => {
  const outcome = await index({}, ['same', 'same'], { fault: (at) => (at ? undefined : fault) });
  expect(outcome).toMatchObject({ requests: { length: 2 }, messages: ['same', 'same'], written: 2, failed: 0 });
});

test('a name with a blank step is encoded, and no value is', async () => {
  const files = { '.env': '.env', '': '', ' ': 1, 'a..b': 2, 'b.': 3, 'a. .b': 4, 'a.b': '"":', 'x".': 5, 'a b': 6 };
  const { documents } = await index({}, [{ files }]);
  expect(documents[0].files).toEqual({
    ...{ '%2Eenv': '.env', '%00': '', '%20': 1, 'a%2E%2Eb': 2, 'b%2E': 3, 'a%2E%20%2Eb': 4 },
    ...{ 'a.b': '"":', 'x"%2E': 5, 'a b': 6 },
  });
});

test('whatever the names are, none is sent with a blank step and every value is kept', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a. ":\\,{'), maxLength: 5 });
  const records = fc.sample(fc.dictionary(text, text, { noNullPrototype: true }), { seed: 1, numRuns: 500 });
  const { documents } = await index(
    {},
    records.map((record) => ({ record })),
  );
  const names = documents.flatMap(({ record }) => Object.keys(record));
  expect(names.filter((name) => name.split('.').some((step) => step.trim() === ''))).toEqual([]);
  expect(documents.map(({ record }) => Object.values(record))).toEqual(records.map((record) => Object.values(record)));
});

test('two appenders never make the same id', async () => {
  const [first, second] = [await index({}), await index({})];
  expect(first.actions[0]._id).not.toBe(second.actions[0]._id);
});

test.each([
  [{ apiKey: 'ZW5jb2RlZA==' }, 'ApiKey ZW5jb2RlZA=='],
  [{ apiKey: 'id:key' }, `ApiKey ${btoa('id:key')}`],
  [{ username: 'elastic', password: 'changeme' }, `Basic ${btoa('elastic:changeme')}`],
])('%j logs in', async (options, authorization) => {
  expect((await index(options)).requests[0].headers.authorization).toBe(authorization);
});

test('event data fills in a part of the index name, and cannot do more', async () => {
  const events = [{ team: 'Shop' }, { team: '../a-b,*"}}\n' }, {}];
  const { actions } = await index({ index: 'logs-$${field:team:-none}-$${date:yyyy}' }, events);
  const names = actions.map(({ _index }) => _index.replace(/\d{4}$/, 'YEAR'));
  expect(names).toEqual(['logs-shop-YEAR', 'logs-___a_b______-YEAR', 'logs-none-YEAR']);
});

test('any layout gives one line for each document', async () => {
  expect((await index(MESSAGE_ONLY, ['a\nb', ''])).messages).toEqual(['a\nb', '']);
  const JsonLayout = { KeyValuePair: { key: '@timestamp', value: '2026-01-01' }, complete: true };
  expect((await index({ JsonLayout }, ['a\nb', 'c'])).messages).toEqual(['a\nb', 'c']);
});

test.each([
  [200, '<html>Log in</html>', 'no answer of the bulk API'],
  [200, '{"errors":false,"items":[]}', 'no answer of the bulk API'],
  [401, '{"error":{"type":"security_exception","reason":"bad key sesame-1"}}', 'security_exception: bad key ***'],
])('%i %s fails the batch', async (code, body, reason) => {
  const server = await httpReceiver({ answer: (response) => response.writeHead(code).end(body) });
  const { log, context, status, counters } = logTo('OpenSearch', { url: server.url, apiKey: 'id:sesame-1' });
  log.info('a');
  await context.stop();
  expect([server.requests.length, counters().failed, status]).toEqual([1, 1, [expect.stringContaining(reason)]]);
});

test('Http, aimed at the bulk API, also counts each item by its answer', async () => {
  const answers = { ok: [], busy: [429], bad: [400] };
  const server = await elasticsearch({ judge: ({ message }) => answers[message].shift() ?? 201 });
  const { log, context, counters } = logTo('Http', {
    url: `${server.url}/_bulk`,
    Property: { name: 'Content-Type', value: 'application/x-ndjson' },
    PatternLayout: { pattern: '{"create":{"_index":"a"}}\n{"@timestamp":1,"message":"%m"}%n' },
  });
  for (const message of Object.keys(answers)) log.info(message);
  await context.stop();
  expect([server.documents().length, counters()]).toMatchObject([2, { written: 2, failed: 1 }]);
});

test.each([
  ['{"items":[{"index":{"status":400}}],"errors":true}', 0],
  ['{"took":1,"errors":true,"items":[{"index":{"sta', 0],
  ['{"echo":{"errors":true,"items":[]}}', 1],
])('Http takes the answer %s for %i written', async (body, written) => {
  const server = await httpReceiver({ answer: (response) => response.end(body) });
  const { log, context, counters } = logTo('Http', { url: server.url });
  log.info('a');
  await context.stop();
  expect(counters()).toMatchObject({ written, failed: 1 - written });
});

test.each([
  [{ index: 'Logs' }, 'lower case'],
  [{ index: 'logs-*' }, 'must not have "*"'],
  [{ index: '_logs' }, 'begin with'],
  [{ index: '$${ctx:index}' }, 'must begin with text of its own'],
  [{ apiKey: 'abcd', username: 'b' }, 'cannot be combined'],
  [{ apiKey: 'ApiKey abcd' }, 'the key alone'],
])('%j is an error', async (options, message) => {
  await expect(index(options)).rejects.toThrow(message);
});
