import type { ServerResponse } from 'node:http';
import { ProtobufLogsSerializer } from '@opentelemetry/otlp-transformer';
import fc from 'fast-check';
import { readFields } from '../src/protobuf-wire';
import { collector, exporting, statusMessages } from './support';

/** Logs three events to a server whose first answer is `first`. */
async function exchange(first: (response: ServerResponse) => unknown, options = {}) {
  const receiver = await collector((response, _, index) => (index === 0 ? first(response) : response.end()));
  const messages = statusMessages();
  const { log, context, counters } = exporting({ endpoint: receiver.url, ...options });
  for (const message of 'abc') log.info(message);
  await context.flush();
  return { requests: receiver.requests, messages, ...counters() };
}

test.each([429, 502, 503, 504])('%d is retried with the same request', async (status) => {
  const { requests, ...outcome } = await exchange((response) => response.writeHead(status).end('<html>'));
  expect(requests.map(({ body }) => body)).toEqual([requests[0].body, requests[0].body]);
  expect(outcome).toMatchObject({ written: 3, failed: 0, messages: [expect.stringContaining(`answered ${status}`)] });
});

test.each([307, 400, 401, 404, 408, 500, 501])('%d is not', async (status) => {
  const outcome = await exchange((response) =>
    response.writeHead(status, { 'retry-after': 1 }).end('{"message":"why"}'),
  );
  expect(outcome.requests).toHaveLength(1);
  const reason = status === 307 ? 'redirects are not followed' : 'why';
  expect(outcome).toMatchObject({
    written: 0,
    failed: 3,
    messages: [expect.stringContaining(`answered ${status}: ${reason}`)],
  });
});

test.each([
  ['hangs up', (response: ServerResponse) => response.destroy()],
  ['never answers', () => {}],
])('a server that %s is tried again', async (_, first) => {
  expect(await exchange(first, { timeout: 500 })).toMatchObject({ written: 3, failed: 0 });
});

test.each([
  ['seconds', () => '1'],
  ['a date', () => new Date(Date.now() + 2000).toUTCString()],
])('Retry-After as %s is waited out, even by a flush', async (_, value) => {
  const { requests } = await exchange((response) => response.writeHead(503, { 'retry-after': value() }).end());
  expect(requests[1].at - requests[0].at).toBeGreaterThan(950);
});

describe('a partial success is counted and reported, and not retried', () => {
  const protobuf = Buffer.from([0x0a, 0x07, 0x08, 0x02, 0x12, 0x03, ...Buffer.from('old')]);

  test.each([
    ['http/json', '{"partialSuccess":{"rejectedLogRecords":"2","errorMessage":"old"}}', 2],
    ['http/json', '{"partialSuccess":{"rejectedLogRecords":99,"errorMessage":"old"}}', 3],
    ['http/protobuf', protobuf, 2],
  ])('%s, case %#', async (protocol, body, failed) => {
    const outcome = await exchange((response) => response.end(body), { protocol });
    expect(outcome.requests).toHaveLength(1);
    expect(outcome).toMatchObject({
      written: 3 - failed,
      failed,
      messages: [expect.stringMatching(`${failed} events.*rejected records: old`)],
    });
  });

  test('the protobuf above is what the official reader takes it for', () => {
    const { partialSuccess } = ProtobufLogsSerializer.deserializeResponse(protobuf);
    expect([Number(partialSuccess!.rejectedLogRecords), partialSuccess!.errorMessage]).toEqual([2, 'old']);
  });
});

test('a warning with full acceptance is reported, but not for every batch', async () => {
  const receiver = await collector((response) => response.end('{"partialSuccess":{"errorMessage":"deprecated"}}'));
  const messages = statusMessages();
  const { log, context, counters } = exporting({ endpoint: receiver.url, batchSize: 1 });
  for (const message of 'abc') log.info(message);
  await context.flush();
  expect([counters().written, messages]).toEqual([3, [expect.stringContaining('with a warning: deprecated')]]);
});

test("a protobuf failure's message is reported", async () => {
  const status = Buffer.from([0x08, 0x03, 0x12, 0x03, ...Buffer.from('bad')]);
  const { messages } = await exchange((response) => response.writeHead(400).end(status), { protocol: 'http/protobuf' });
  expect(messages).toEqual([expect.stringContaining('answered 400: bad')]);
});

test.each<[string, (response: ServerResponse) => unknown]>([
  ['an empty partialSuccess', (response) => response.end('{"partialSuccess":{}}')],
  ['no content', (response) => response.writeHead(204).end()],
  ['a body that is no OTLP', (response) => response.end('null')],
  ['a body that breaks off', (response) => response.write('{', () => response.destroy())],
])('a success with %s is a success', async (_, first) => {
  const outcome = await exchange(first);
  expect(outcome.requests).toHaveLength(1);
  expect(outcome).toMatchObject({ written: 3, messages: [] });
});

test('an answer that is too long to read is a failure, and is not retried', async () => {
  const outcome = await exchange((response) => response.write(Buffer.alloc(5 * 1024 * 1024)));
  expect(outcome.requests).toHaveLength(1);
  expect(outcome).toMatchObject({ written: 0, failed: 3, messages: [expect.stringContaining('over 4 MiB')] });
});

test('413 has the batch sent again in parts', async () => {
  const { requests, ...outcome } = await exchange((response) => response.writeHead(413).end());
  const sizes = requests.map(({ body }) => JSON.parse(`${body}`).resourceLogs[0].scopeLogs[0].logRecords.length);
  expect([sizes[0], Math.max(...sizes.slice(1)) < 3]).toEqual([3, true]);
  expect(outcome).toMatchObject({ written: 3, failed: 0 });
});

test('reading any bytes as protobuf ends, in fields or in a RangeError', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 300 }), (bytes) => {
      try {
        return readFields(Buffer.from(bytes)).size <= bytes.length;
      } catch (error) {
        return (error as Error).name === 'RangeError';
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
