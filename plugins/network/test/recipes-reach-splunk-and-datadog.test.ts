import { gunzipSync } from 'node:zlib';
import { runProgram } from '../../../test/support/child';
import { application, jsonLinesOf, readText, repository } from '../../../test/support/scratch';
import { httpReceiver } from './support/receivers';

const PROGRAM = `
  const log = getLogger('shop');
  ThreadContext.run({ requestId: 'r1' }, () => log.info({ order: 7, status: 200, host: 'db', time: 'x' }, 'paid "é"\\n'));
  log.error('failed', new RangeError('over'));
  for (let n = 0; n < 1500; n++) log.warn('');`;

/** Runs the manual's recipe, with its host replaced by a server that is busy once and then answers `accepted`. */
async function follow(heading: string, env: Record<string, string>, accepted: [number, string]) {
  const server = await httpReceiver({
    answer: (response, at) => (at ? response.writeHead(accepted[0]).end(accepted[1]) : response.writeHead(503).end()),
  });
  const section = readText(repository, 'docs/log-stores.md').split(`\n## ${heading}\n`)[1];
  const xml = /```xml\n([^]*?)```/.exec(section)![1].replace(/https:\/\/[^/"]+/, server.url);
  expect(xml.match(/\w+:\/\/[^/"]+/g)).toEqual([server.url]);
  const cwd = application({ 'logwright.xml': xml }, ['@logwright/network']);
  const { status, stderr } = await runProgram(PROGRAM, { cwd, env });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^.*answered 503\n$/)]);
  return server.requests.slice(1).map((request) => ({ ...request, body: gunzipSync(request.bytes).toString() }));
}

test("Splunk's event collector gets its envelope around each event", async () => {
  const requests = await follow('Splunk', { SPLUNK_HEC_TOKEN: 'token-1' }, [200, '{"text":"Success","code":0}']);
  expect(requests[0]).toMatchObject({
    method: 'POST',
    url: '/services/collector/event',
    headers: { authorization: 'Splunk token-1', 'content-encoding': 'gzip' },
  });
  const events = requests.flatMap(({ body }) => jsonLinesOf(body));
  expect(new Set(events.map((each) => Object.keys(each).join()))).toEqual(
    new Set(['time,host,source,sourcetype,event']),
  );
  expect([events.length, events[0].event, events[1].event.stack]).toEqual([
    1502,
    {
      level: 'INFO',
      logger: 'shop',
      message: 'paid "é"\n',
      order: 7,
      status: 200,
      host: 'db',
      time: 'x',
      requestId: 'r1',
    },
    expect.stringContaining('RangeError: over'),
  ]);
  expect(Math.abs(events[0].time - Date.now() / 1000)).toBeLessThan(120);
  expect(events[0].host).not.toContain('$');
});

test("Datadog's intake gets arrays within its limits, and no field takes a reserved name", async () => {
  const requests = await follow('Datadog', { DD_API_KEY: 'key-1' }, [202, '{}']);
  expect(requests[0]).toMatchObject({
    method: 'POST',
    url: '/api/v2/logs',
    headers: {
      'dd-api-key': 'key-1',
      'content-encoding': 'gzip',
      'content-type': expect.stringMatching(/^application\/json/),
    },
  });
  const batches = requests.map(({ body }) => JSON.parse(body));
  expect(batches.map(({ length }) => length)).toEqual([1000, 502]);
  const [paid, failed] = batches[0];
  expect(paid).toEqual({
    timestamp: expect.closeTo(Date.now(), -5.5),
    status: 'INFO',
    message: 'paid "é"\n',
    hostname: expect.not.stringContaining('$'),
    service: 'checkout',
    ddsource: 'nodejs',
    ddtags: 'env:production',
    logger: { name: 'shop' },
    fields: { order: 7, status: 200, host: 'db', time: 'x' },
    requestId: 'r1',
  });
  expect(failed).toMatchObject({ status: 'ERROR', error: { kind: 'RangeError', message: 'over' } });
});
