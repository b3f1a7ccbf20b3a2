import { once } from 'node:events';
import * as net from 'node:net';
import { format } from 'node:util';
import { createFastifyLogger, fastifyRequestContext } from '@logwright/web';
import fc from 'fast-check';
import Fastify from 'fastify';
import { Credentials } from 'logwright';
import { waitUntil } from '../../../test/support/child';
import { afterTest, capture, pause, portOf, send, sendInterleaved, statusMessages } from './support';

function create({ level = 'trace', server = {}, adapter = {} } = {}) {
  const captured = capture(level);
  const app = Fastify({ loggerInstance: createFastifyLogger({ logger: captured.logger, ...adapter }), ...server });
  afterTest(() => app.close());
  const listen = async () => {
    await app.listen({ host: '127.0.0.1', port: 0 });
    captured.lines.length = 0;
    return portOf(app.server);
  };
  return { ...captured, app, listen };
}

test("Fastify's own lines have its summaries, and its errors are the events' errors", async () => {
  const { app, lines, listen } = create();
  app.get('/', async () => Promise.reject(new RangeError('boom {}')));
  await send(await listen(), '/?a=1');
  await waitUntil(() => lines.length === 3);
  const req = { method: 'GET', url: '/?a=1', remoteAddress: '127.0.0.1' };
  expect(lines).toMatchObject([
    { level: 'INFO', reqId: 'req-1', req, msg: 'incoming request' },
    { level: 'ERROR', req, msg: 'boom {}', err: { type: 'RangeError', stack: expect.stringContaining('boom') } },
    { level: 'INFO', res: { statusCode: 500 }, responseTime: expect.any(Number), msg: 'request completed' },
  ]);
  expect(Object.keys(lines[0].req)).toEqual(['method', 'url', 'host', 'remoteAddress', 'remotePort']);
});

test('no raw request and no credential is logged, by any route', async () => {
  const { app, lines, listen } = create();
  app.get('/', (request, reply) => {
    for (const raw of [request, request.raw, reply, reply.raw]) {
      request.log.info(raw);
      request.log.info({ raw }, 'as %o', raw, raw);
      request.log.child({ raw }).info({ headers: request.headers, query: request.query });
    }
    reply.send('once').send('twice');
  });
  const logSerializers = { req: ({ url, headers }: any) => ({ url, headers }) };
  app.get('/own', { logSerializers } as object, async () => 'ok');
  const port = await listen();
  for (const path of ['/', '/own', '/missing'])
    await send(port, `${path}?token=hunter2`, { headers: { cookie: 'hunter2' } });
  await once(
    net.connect(port, '127.0.0.1').end('GET / HTTP/1.1\r\nCookie: hunter2\r\nbad line\r\n\r\n').resume(),
    'close',
  );
  const text = JSON.stringify(lines);
  for (const shown of ['FST_ERR_REP_ALREADY_SENT', 'not found', 'HPE_INVALID_HEADER_TOKEN'])
    expect(text).toContain(shown);
  expect(text).not.toMatch(/hunter2|_readableState|rawPacket/);
  expect(lines.find(({ req }) => req?.url.startsWith('/own')).req.headers.cookie).toBe('[REDACTED]');
});

test('100 interleaved requests each keep their id in the ThreadContext', async () => {
  const { app, lines, logger, listen } = create();
  await app.register(fastifyRequestContext);
  await app.register(async (inner) =>
    inner.post('/', async ({ body, id }: any) => {
      await pause(body.n % 7);
      logger.info({ n: body.n, id }, 'handled');
      return 'ok';
    }),
  );
  await sendInterleaved(await listen());
  await waitUntil(() => lines.length === 300);
  const handled = lines.filter(({ msg }) => msg === 'handled');
  expect(handled.filter(({ n, id, requestId }) => id === `id-${n}` && requestId === id)).toHaveLength(100);
  expect(lines.filter(({ res, reqId, requestId }) => res && reqId === requestId)).toHaveLength(100);
  expect(lines.filter(({ req, requestId }) => req && requestId !== undefined)).toEqual([]);
});

test('a bad incoming id gives way to genReqId, also where no route matches', async () => {
  const { app, lines, listen } = create({ server: { genReqId: () => 'own' } });
  await app.register(fastifyRequestContext, { requestIdHeader: 'x-id' });
  const port = await listen();
  expect((await send(port, '/', { headers: { 'x-id': 'a b' } })).headers['x-id']).toBe('own');
  expect((await send(port, '/', { headers: { 'x-id': 'good' } })).headers['x-id']).toBe('good');
  expect(new Set(lines.map(({ reqId }) => reqId))).toEqual(new Set(['own', 'good']));
});

test("the plugin refuses Fastify's unchecked requestIdHeader", async () => {
  const app = Fastify({ requestIdHeader: 'x-id' });
  await expect(app.register(fastifyRequestContext).ready()).rejects.toThrow('trusts any incoming id');
});

test('routes and plugins set levels and serializers', async () => {
  const { app, lines, listen } = create({ level: 'info', adapter: { serializers: { card: () => 'card' } } });
  const messages = statusMessages();
  const handler = async ({ log }: any) => (log.debug('hidden'), log.warn({ user: { id: 1 }, card: 2 }, log.level), '');
  await app.register(
    async (inner) => {
      for (const logLevel of ['warn', 'silent', 'debug'] as const) inner.get(`/${logLevel}`, { logLevel }, handler);
    },
    { logSerializers: { user: ({ id }: any) => id } } as object,
  );
  expect(() => app.get('/bad', { logLevel: 'loud' as never }, handler)).toThrow(/loud/);
  const port = await listen();
  for (const url of ['/warn', '/silent']) await send(port, url);
  expect(lines).toMatchObject([{ msg: 'warn', user: 1, card: 'card' }]);
  for (const url of ['/debug', '/debug']) await send(port, url);
  expect(lines.map(({ msg }) => msg)).not.toContain('hidden');
  expect(messages).toEqual([expect.stringContaining('asks for the level debug')]);
});

describe("pino's calling convention", () => {
  function logged(...args: unknown[]) {
    const { lines, logger } = capture('trace', { Redaction: { keys: 'password' } });
    createFastifyLogger({ logger }).info(...args);
    const { time, level, logger: name, ...rest } = lines[0];
    return rest;
  }

  test.each([
    [['%s has %d at %i%% %o', 'ann', '2.5', 7.9, { a: [1] }], { msg: 'ann has 2.5 at 7% {"a":[1]}' }],
    [[{ a: 1 }, '%j %O', 'x', null], { a: 1, msg: "'x' null" }],
    [['%s and %s', 1], { msg: '1 and %s' }],
    [['100%% {}'], { msg: '100%% {}' }],
    [['{} \\%s', 'a', 'extra'], { msg: '{} \\a extra' }],
    [['%o', { password: 'p' }], { msg: '{"password":"[REDACTED]"}' }],
    [['%s %s', { password: 'p' }, new URL('http://a.test/')], { msg: '{"password":"[REDACTED]"} http://a.test/' }],
    [
      [
        '%o',
        function never() {
          throw new Error('called');
        },
      ],
      { msg: '[Function: never]' },
    ],
    [['%d %s', Symbol('s'), Object.create(null)], { msg: 'Symbol(s) {}' }],
    [[undefined, 'text'], { msg: 'text' }],
    [[null, 'text'], { msg: 'text' }],
    [[{ a: 1 }], { a: 1, msg: '' }],
    [[{ msg: 'inside', a: 1 }], { a: 1, msg: 'inside' }],
    [[7], { msg: '7' }],
    [[null], { msg: '' }],
    [[[1], { a: 1 }], { a: 1, msg: '[1]' }],
    [[new Date(0), 'm'], { msg: '1970-01-01T00:00:00.000Z m' }],
    [['%s {}', 'a', new Map([['k', 1]]), undefined], { k: 1, msg: 'a {} undefined' }],
    [[new Error('e')], { msg: 'e', err: expect.objectContaining({ message: 'e' }) }],
    [[{ err: new Error('e') }, undefined], { msg: 'e', err: expect.objectContaining({ message: 'e' }) }],
    [
      [
        {
          get a() {
            throw new Error('no');
          },
          b: 1,
        },
        'm',
      ],
      { a: '[Unreadable: no]', b: 1, msg: 'm' },
    ],
  ])('case %#', (args, line) => expect(logged(...args)).toEqual(line));

  test('braces, backslashes and percent signs come out as util.format has them', () => {
    const { lines, logger } = capture();
    const log = createFastifyLogger({ logger });
    const text = fc.string({ unit: fc.constantFrom('{', '}', '{}', '\\', '%s', '%%', 'a'), maxLength: 12 });
    fc.assert(
      fc.property(text, fc.array(text, { minLength: 1, maxLength: 3 }), (template, values) => {
        log.info(template, ...values);
        expect(lines.pop().msg).toBe(format(template, ...values));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test('children inherit bindings, prefix and level', () => {
    const { lines, logger } = capture('debug');
    const root = createFastifyLogger({ logger });
    const child = root.child({ a: 1 }, { level: 'warn', msgPrefix: '[a] ' }).child({ b: 2 }, { msgPrefix: '[b] ' });
    child.info('hidden');
    child.silent('hidden');
    child.fatal('shown');
    expect([root.level, child.level]).toEqual(['debug', 'warn']);
    expect(lines).toMatchObject([{ level: 'FATAL', a: 1, b: 2, msg: '[a] [b] shown' }]);
    expect(() => (root.level = 'loud')).toThrow('must be one of trace');
    expect(() => root.child({}, { redact: ['a'] } as object)).toThrow('use Redaction');
  });
});

test("a request's parts keep their tokens out, wherever a handler logs them", async () => {
  const { app, lines, listen } = create();
  app.get('/', async (request, reply) => {
    const { headers, query, url, log } = request;
    reply.header('set-cookie', 'sid=hunter2');
    for (const part of [headers, query] as object[]) {
      log.info(part);
      log.child(part).info({ part }, '%o %s', part, part, part);
    }
    log.info({ deep: [{ request, reply }], cookies: { theme: 'hunter2' } }, 'at %s', url, url);
    log.child(request).error(Object.assign(new Error('no'), { request, reply }));
    throw Object.assign(new Error('no'), { request: request.raw });
  });
  const headers = { cookie: 'a=hunter2', authorization: 'Bearer hunter2', 'x-api-key': 'hunter2' };
  await send(await listen(), '/?page=2&access_token=hunter2', { headers });
  await waitUntil(() => lines.length === 9);
  expect(JSON.stringify(lines)).not.toContain('hunter2');
  expect(lines[3]).toMatchObject({ page: '2', access_token: '[REDACTED]' });
});

test('a URL is masked the same whether or not its parameters have been seen before', () => {
  const { lines, logger } = capture();
  const [log, credentials] = [createFastifyLogger({ logger, mask: ['b'] }), new Credentials({ mask: ['b'] })];
  const unit = fc.constantFrom('a', 'b', 'token', 'a=1', 'key=1', '=', '&', '&', '?', '/', '%3F', ';', '//u:p@');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), (query) => {
      log.info({ url: `/a?${query}` });
      expect(lines.pop().url).toBe(credentials.maskUrls(`/a?${query}`));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
