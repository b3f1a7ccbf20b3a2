import '@logwright/network';
import { ThreadContext } from 'logwright';
import { logTo } from '../../../test/support/appender-under-test';
import { jsonLinesOf } from '../../../test/support/scratch';
import { httpReceiver, MESSAGE_ONLY } from './support/receivers';

type Answer = NonNullable<Parameters<typeof httpReceiver>[0]>['answer'];

async function send(options: object, answer?: Answer) {
  const server = await httpReceiver({ answer });
  const { log, context, status, counters } = logTo('Http', { url: `${server.url}/in?a=1`, ...options });
  log.info('é');
  log.info('b');
  await context.stop();
  return { ...server, status, counters: counters() };
}

const firstAnswer =
  (status: number, headers = {}): Answer =>
  (response, index) =>
    (index === 0 ? response.writeHead(status, headers) : response).end();

describe('requests', () => {
  test('are POSTs of JSON lines by default', async () => {
    const { requests, text } = await send({});
    expect(requests).toMatchObject([
      { method: 'POST', url: '/in?a=1', headers: { 'content-type': 'application/x-ndjson' } },
    ]);
    expect(jsonLinesOf(text()).map(({ msg }) => msg)).toEqual(['é', 'b']);
  });

  test.each([
    ['text/plain', {}, ['"é"\n"b"\n']],
    ['application/json; charset=UTF-8', {}, ['"é"', '"b"']],
    ['application/vnd.api+json', {}, ['"é"', '"b"']],
    ['application/xml', {}, ['"é"', '"b"']],
    ['application/json', { batchFormat: 'array' }, ['["é","b"]']],
    ['text/plain', { batchFormat: 'single' }, ['"é"', '"b"']],
  ])('of %s with %j have a body that suits', async (value, options, bodies) => {
    const Property = { name: 'Content-Type', value };
    const { requests } = await send({ Property, PatternLayout: { pattern: '"%m"' }, ...options });
    expect(requests.map(({ body, headers }) => [headers['content-type'], body])).toEqual(
      bodies.map((body) => [value, body]),
    );
  });

  test('of JsonLayout hold one object each, as those of Log4j do', async () => {
    const { requests } = await send({ JsonLayout: {} });
    expect(requests.map(({ body }) => JSON.parse(body))).toMatchObject([{ message: 'é' }, { message: 'b' }]);
  });

  test.each([
    { JsonLayout: {}, batchFormat: 'array' },
    { JsonLayout: { compact: true, eventEol: true }, batchFormat: 'array' },
    { JsonLayout: { complete: true } },
  ])('with %j are an array', async (options) => {
    expect(JSON.parse((await send(options)).text())).toMatchObject([{ message: 'é' }, { message: 'b' }]);
  });

  test('that are an array of JSON lines are labelled as JSON', async () => {
    const { requests } = await send({ batchFormat: 'array' });
    expect([requests[0].headers['content-type'], JSON.parse(requests[0].body).length]).toEqual(['application/json', 2]);
  });

  test('carry one GELF message each, over one connection', async () => {
    const { requests, sockets } = await send({ GelfLayout: {}, method: 'put' });
    expect(requests.map(({ method, body }) => `${method} ${JSON.parse(body).short_message}`)).toEqual([
      'PUT é',
      'PUT b',
    ]);
    expect(sockets.size).toBe(1);
  });

  test("carry a URL's credentials as basic authentication", async () => {
    const server = await httpReceiver();
    const { log, context } = logTo('Http', { url: server.url.replace('//', '//ann:p%40ss%zz@') });
    log.info('a');
    await context.stop();
    expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('ann:p@ss%zz')}`);
  });

  test('are split where a header differs, and event data cannot add a header', async () => {
    const server = await httpReceiver();
    const Property = { name: 'X-Tenant', value: '$${ctx:tenant}' };
    const { log, context } = logTo('Http', { url: server.url, Property, ...MESSAGE_ONLY });
    ['a', 'a', 'b\r\nX-Admin: 語'].forEach((tenant, index) =>
      ThreadContext.run({ tenant }, () => log.info(`${index}`)),
    );
    await context.stop();
    const tenantOf = (headers) => Buffer.from(headers['x-tenant'], 'latin1').toString();
    expect(server.requests.map(({ headers, body }) => [tenantOf(headers), body])).toEqual([
      ['a', '0\n1\n'],
      ['b X-Admin: 語', '2\n'],
    ]);
  });
});

describe('answers', () => {
  test.each([408, 429, 500, 503])('%i is tried again', async (code) => {
    const { requests, counters } = await send({}, firstAnswer(code, { 'retry-after': 'nonsense' }));
    expect([requests.length, counters.written]).toEqual([2, 2]);
  });

  test.each([400, 401, 404])('%i is not', async (code) => {
    const { requests, counters, status } = await send({}, firstAnswer(code));
    expect([requests.length, counters.failed, status]).toEqual([1, 2, [expect.stringContaining(`answered ${code}`)]]);
  });

  test.each([
    { 'retry-after': '1' },
    { 'retry-after': 'Sun, 06 Nov 1994 08:49:38 GMT', date: 'Sun, 06 Nov 1994 08:49:37 GMT' },
    { 'retry-after': 'Sun Nov  6 08:49:38 1994', date: 'Sun, 06 Nov 1994 08:49:37 GMT' },
  ])('%j is waited out', async (headers) => {
    const { requests, counters } = await send({}, firstAnswer(429, headers));
    expect(requests[1].time - requests[0].time).toBeGreaterThan(990);
    expect(counters.written).toBe(2);
  });

  test.each([301, 307])('a %i redirect is not followed', async (code) => {
    const other = await httpReceiver();
    const { counters, status } = await send({}, firstAnswer(code, { location: other.url }));
    expect([other.sockets.size, counters.failed, status[0]]).toEqual([0, 2, expect.stringContaining('redirects')]);
  });

  test.each([{ readTimeoutMillis: 300 }, { sendTimeout: 300 }])('silence ends with %j', async (options) => {
    const { status, counters } = await send(options, (response, index) => index > 0 && response.end());
    expect([status[0], counters.written]).toEqual([expect.stringMatching(/no answer.* within 300 ms/), 2]);
  });

  test('a success whose body never ends is a success', async () => {
    const { requests, counters } = await send({}, (response) => response.write('and so on'));
    expect([requests.length, counters.written]).toEqual([1, 2]);
  });
});

test.each([
  [{ url: 'ftp://127.0.0.1/' }, 'url must be an http: or https: URL'],
  [{ method: 'PO ST' }, 'method must be an HTTP method'],
  [{ Property: { name: 'Authorization: Bearer x' } }, 'must have the name of a header'],
  [{ Property: { name: 'Content-Length', value: '1' } }, 'cannot set Content-Length'],
  [{ Ssl: {} }, 'Ssl needs an https: URL'],
])('%j is an error', async (options, message) => {
  await expect(send(options)).rejects.toThrow(message);
});
