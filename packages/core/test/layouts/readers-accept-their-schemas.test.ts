import fc from 'fast-check';
import { createLogEvent, JsonTemplateLayout, Level } from 'logwright';

const [TRACE, SPAN] = ['7d1c0a5e9b3f4c62a8e1f0b2c3d4e5f6', '1a2b3c4d5e6f7081'];
const span = { trace_id: TRACE, span_id: SPAN, trace_flags: '01' };
const request = { method: 'GET', url: '/orders?page=2', status: 200, durationMs: 12.5, remoteAddress: '::1' };
const headers = { 'user-agent': 'curl/8' };

function recordOf(name: string, parts: object) {
  const layout = new JsonTemplateLayout({ eventTemplateUri: `classpath:${name}Layout.json` });
  return JSON.parse(layout.format(createLogEvent({ level: Level.INFO, time: 1930831507089, message: 'm', ...parts })));
}

/** The members that the fields and the context add. */
function dataOf(name: string, fields: object, context = {}) {
  const plain = recordOf(name, {});
  return Object.fromEntries(Object.entries(recordOf(name, { fields, context })).filter(([key]) => !(key in plain)));
}

describe('ECS', () => {
  test('has the span in trace.id and span.id, from the context or the fields', () => {
    const expected = { 'trace.id': TRACE, 'span.id': SPAN, trace_flags: '01' };
    expect([dataOf('Ecs', {}, span), dataOf('Ecs', span), dataOf('Ecs', span, span)]).toEqual(Array(3).fill(expected));
  });

  test("has the request logger's line under http and url", () => {
    expect(dataOf('Ecs', { ...request, headers })).toEqual({
      ...{ 'http.request.method': 'GET', 'http.response.status_code': 200, 'event.duration': 12_500_000 },
      ...{ 'url.original': '/orders?page=2', 'url.path': '/orders', 'url.query': 'page=2' },
      ...{ 'client.address': '::1', 'client.ip': '::1', 'user_agent.original': 'curl/8', headers },
    });
  });

  test('reads the lines of Fastify and pino-http too', () => {
    const fields = {
      req: { id: 1, method: 'PUT', url: 'http://127.0.0.1/a' },
      res: { statusCode: 204 },
      responseTime: 2,
    };
    expect(dataOf('Ecs', fields)).toEqual({
      ...{ 'http.request.method': 'PUT', 'http.response.status_code': 204, 'event.duration': 2_000_000 },
      ...{ 'url.original': 'http://127.0.0.1/a', 'url.full': 'http://127.0.0.1/a', 'url.path': '/a', ...fields },
    });
  });

  test.each(['unknown', '1.2.3', '1.2.3.256', '01.2.3.4', '127.0.0.1:80', ':::'])(
    'keeps %s out of client.ip',
    (remoteAddress) => {
      const data = dataOf('Ecs', { ...request, remoteAddress });
      expect([data['client.address'], data['client.ip']]).toEqual([remoteAddress, undefined]);
    },
  );

  test.each([
    [
      { user: 'ann', host: 7, event: ['a'] },
      { _user: 'ann', _host: 7, _event: ['a'] },
    ],
    [
      { user: 'ann', _user: 'bo' },
      { __user: 'ann', _user: 'bo' },
    ],
    [
      { user: { id: 7, group: 'admin' }, 'host.os': 'linux' },
      { user: { id: 7, _group: 'admin' }, '_host.os': 'linux' },
    ],
    [{ http: { request: { body: 'x' } } }, { http: { request: { _body: 'x' } } }],
    [
      { url: '/a', method: 'card', status: 'paid' },
      { 'url.original': '/a', method: 'card', status: 'paid' },
    ],
    [
      { source: 'checkout', _id: 'a' },
      { __source: 'checkout', __id: 'a' },
    ],
  ])('has no scalar for an object, and no metadata field: %j', (fields, expected) => {
    expect(dataOf('Ecs', fields)).toEqual(expected);
  });

  test('keeps an object of the context whole where ECS has one', () => {
    expect(dataOf('Ecs', {}, { user: { id: 7 }, service: 'shop', cart: { id: 8 } })).toEqual({
      user: { id: 7 },
      _service: 'shop',
      cart: '{"id":8}',
    });
  });

  test('loses no value, whatever the keys', () => {
    const key = fc.constantFrom(
      ...'url url.original _url user _user __user trace_id trace.id source _source _id log error'.split(' '),
    );
    const property = fc.property(fc.uniqueArray(key), fc.uniqueArray(key), (fieldKeys, contextKeys) => {
      const [fields, context] = [fieldKeys, contextKeys].map((keys, side) =>
        Object.fromEntries(keys.map((each) => [each, side + each])),
      );
      const data = dataOf('Ecs', fields, context);
      expect(Object.values(data).sort()).toEqual([...Object.values(fields), ...Object.values(context)].sort());
      expect(Object.keys(data).filter((each) => /^(url|user|_?source|_id|log|error)$/.test(each))).toEqual([]);
    });
    fc.assert(property, { seed: 94 });
  });
});

describe('Google Cloud', () => {
  afterEach(() => void delete process.env.GOOGLE_CLOUD_PROJECT);

  test.each([
    ['', TRACE],
    ['shop', `projects/shop/traces/${TRACE}`],
  ])('has the span in its special fields, in project "%s"', (project, trace) => {
    process.env.GOOGLE_CLOUD_PROJECT = project;
    expect(dataOf('Gcp', {}, span)).toMatchObject({
      'logging.googleapis.com/trace': trace,
      'logging.googleapis.com/spanId': SPAN,
      'logging.googleapis.com/trace_sampled': true,
    });
  });

  test.each([
    [12.5, '0.0125s'],
    [0, '0s'],
    [10_000, '10s'],
    [0.0001, '0.0000001s'],
  ])('has a request of %d ms in httpRequest', (durationMs, latency) => {
    expect(dataOf('Gcp', { ...request, durationMs, headers })).toEqual({
      httpRequest: {
        requestMethod: 'GET',
        requestUrl: request.url,
        status: 200,
        latency,
        remoteIp: '::1',
        userAgent: 'curl/8',
      },
      headers,
    });
  });

  test("keeps an application's own special fields, but no httpRequest that is not an object", () => {
    const own = { httpRequest: { status: 1 }, 'logging.googleapis.com/trace': 'mine', ...request };
    expect(dataOf('Gcp', own, span)).toMatchObject(own);
    expect(dataOf('Gcp', { httpRequest: 'GET /' })).toEqual({ _httpRequest: 'GET /' });
  });
});

describe('AWS Lambda', () => {
  test('has the members of its own JSON lines', () => {
    const error = Object.assign(new TypeError('declined'), {
      stack: 'TypeError: declined\n    at pay (/app/cart.js:3:9)',
    });
    const parts = { loggerName: 'shop', error, context: { requestId: 'r' }, fields: { level: 'gold', requestId: 's' } };
    expect(recordOf('Lambda', parts)).toEqual({
      ...{ timestamp: '2031-03-09T14:05:07.089Z', level: 'INFO', requestId: 'r', message: 'm', logger: 'shop' },
      ...{ errorType: 'TypeError', errorMessage: 'declined', stackTrace: error.stack.split('\n') },
      ...{ _level: 'gold', _requestId: 's' },
    });
  });

  test('has only the six levels that Lambda filters by', () => {
    const levels = [Level.TRACE, Level.DEBUG, Level.forName('VERBOSE', 450), Level.WARN, Level.ERROR, Level.FATAL];
    expect(levels.map((level) => recordOf('Lambda', { level }).level).join()).toBe('TRACE,DEBUG,INFO,WARN,ERROR,FATAL');
  });
});
