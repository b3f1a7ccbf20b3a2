import { levelsHandler } from '@logwright/web';
import express from 'express';
import Fastify from 'fastify';
import { Configurator, getLogger } from 'logwright';
import { afterTest, portOf, send, serve, statusMessages } from './support';

const headers = { authorization: 'yes' };
const handler = levelsHandler({ authorize: async (request) => request.headers.authorization === 'yes' });

beforeEach(() => {
  Configurator.initialize({
    Configuration: {
      status: 'off',
      Appenders: { Null: { name: 'Out' } },
      Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } }, Logger: { name: 'shop.db', level: 'warn' } },
    },
  });
  afterTest(() => Configurator.getLevelOverrides().forEach(({ undo }) => undo()));
});

async function fastify(...routes: string[]) {
  const app = Fastify();
  afterTest(() => app.close());
  for (const route of routes) app.all(route, handler);
  await app.listen({ port: 0, host: '127.0.0.1' });
  return portOf(app.server);
}

const passOn = (_request, _response, next) => next();

describe.each<[string, string, () => Promise<number>]>([
  ['node:http', '/admin/loggers', () => serve(handler)],
  ['node:http at the root', '', () => serve(handler)],
  [
    'node:http with a path',
    '/a/b',
    () => serve(levelsHandler({ authorize: (r) => !!r.headers.authorization, path: '/a/b' })),
  ],
  ['Express', '/levels', () => serve(express().use('/levels', handler))],
  ['Express behind a route', '/levels', () => serve(express().all('/*all', passOn).use('/levels', handler))],
  [
    'an Express route with a parser',
    '/levels',
    () => serve(express().use(express.json()).all('/levels{/:name}', handler)),
  ],
  ['Fastify', '/levels', () => fastify('/levels/:name?')],
  ['Fastify with a wildcard', '/levels', () => fastify('/levels', '/levels/*')],
])('%s', (_name, base, listen) => {
  let port: number;
  beforeEach(async () => void (port = await listen()));
  const get = async (path: string) => JSON.parse((await send(port, base + path || '/', { headers })).text);
  const post = (path: string, body: unknown) => send(port, base + path, { headers, body: JSON.stringify(body) });

  test('lists levels and counters, sets a level for a time, and resets it', async () => {
    getLogger('shop.orders').info('counted');
    expect(await get('')).toMatchObject({
      levels: expect.arrayContaining(['OFF', 'DEBUG']),
      loggers: {
        ROOT: { configuredLevel: 'INFO', effectiveLevel: 'INFO' },
        'shop.db': { configuredLevel: 'WARN', effectiveLevel: 'WARN' },
        'shop.orders': { configuredLevel: null, effectiveLevel: 'INFO' },
      },
      appenders: { Out: { written: 1, dropped: 0, failed: 0, queued: 0 } },
    });
    await post('/shop', { configuredLevel: 'TRACE' });
    expect(await post('/shop', { configuredLevel: 'debug', duration: '10m' })).toMatchObject({ status: 204 });
    expect([getLogger('shop.orders').level, Configurator.getLevelOverrides().length]).toEqual(['debug', 1]);
    expect(await get('/shop.new')).toEqual({ configuredLevel: null, effectiveLevel: 'DEBUG' });
    expect((Date.parse((await get('/shop')).override.expiresAt) - Date.now()) / 60_000).toBeCloseTo(10, 0);
    await post('/shop', { configuredLevel: null });
    await post('/ROOT', { configuredLevel: 'ERROR' });
    expect(getLogger('shop.orders').level).toBe('error');
  });

  test('refuses all else, and changes nothing', async () => {
    const body = '{"configuredLevel":"DEBUG"}';
    const answers = [
      await send(port, base || '/'),
      await send(port, `${base}/shop`, { body }),
      await post('/shop', { configuredLevel: 'LOUD' }),
      await post('/shop', { configuredLevel: 'DEBUG', duration: 'soon' }),
      await post('/shop', { configuredLevel: 'DEBUG', duration: {} }),
      await post('/shop', { configuredLevel: 'DEBUG', additivity: false }),
      await post('/shop', ['DEBUG']),
      await post('/a%0Ab', { configuredLevel: 'DEBUG' }),
      await post('/shop', { configuredLevel: 'DEBUG'.padEnd(2000) }),
      await send(port, `${base}/shop`, { method: 'POST', headers: { ...headers, 'content-type': 'text/plain' } }),
      await send(port, `${base}/shop`, { method: 'DELETE', headers }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 400, 400, 400, 400, 400, 400, 413, 415, 405]);
    expect(Configurator.getLevelOverrides()).toEqual([]);
  });
});

test.each([undefined, {}, { authorize: true }])('it cannot be made with %j', (options) => {
  expect(() => levelsHandler(options as never)).toThrow('needs an authorize function');
});

test.each([() => 'yes', () => JSON.parse('{'), () => Promise.reject(new Error('down'))])(
  '%s refuses',
  async (authorize) => {
    const status = statusMessages();
    const answer = await send(await serve(levelsHandler({ authorize })), '/loggers');
    expect(answer).toMatchObject({ status: 403, text: '{"error":"Not authorized"}' });
    expect(status).toHaveLength(String(authorize).includes('yes') ? 0 : 1);
  },
);
