import { join } from 'node:path';
import { expectShortAndMasked } from '../support/http-clients';
import { application, readText, repository } from '../support/scratch';

const R = '[REDACTED]';
const url = expect.stringContaining(`/orders?page=2&token=${R}&`);
const sent = { cookie: R, 'x-api-key': R, 'x-upstream': R, referer: `http://shop.example/?access_token=${R}` };
const received = { 'set-cookie': R, 'content-type': 'application/json' };
const body = { code: 'E_DOWN' };

test('no layout shows a token from a request, a response or an error, and each has a short, useful form', async () => {
  const files = ['program.js', 'values.js'].map((name) => [
    name,
    readText(join(repository, 'test/fixtures/http-clients', name)),
  ]);
  const packages = [
    '@logwright/network',
    '@logwright/opentelemetry',
    '@logwright/pino',
    '@logwright/web',
    'axios',
    'express',
    'fastify',
    'undici',
  ];
  const sources = ['axios', 'undici', 'fetch', 'node', 'http2', 'express', 'fastify'];
  expect(await expectShortAndMasked(application(Object.fromEntries(files), packages), sources)).toMatchObject({
    'axios error': {
      type: 'AxiosError',
      code: 'ERR_BAD_RESPONSE',
      config: { method: 'post', url, params: { api_key: R }, headers: sent },
      response: { status: 500, headers: received, data: body },
    },
    'axios unanswered': { code: 'ECONNREFUSED', cause: { syscall: 'connect' } },
    'axios large': { status: 200, data: expect.stringContaining('[Truncated') },
    'undici response': { statusCode: 500, headers: received },
    'undici error': { statusCode: 500, headers: received, body },
    'fetch request': { method: 'GET', url, headers: sent },
    'fetch response': { status: 500, url, headers: received },
    'node error': { request: { method: 'GET', url, headers: sent }, response: { statusCode: 500 } },
    'node socket': { type: 'Socket', remoteAddress: '127.0.0.1', bytesWritten: expect.any(Number) },
    'http2 request': { method: 'GET', url, headers: sent },
    'express request': { method: 'GET', url, headers: sent, remoteAddress: '127.0.0.1' },
    'express response': { statusCode: 200, headers: { 'set-cookie': R } },
    'fastify request': { id: 'req-1', method: 'GET', url, headers: sent },
    'fastify reply': { statusCode: 200, headers: { 'set-cookie': R } },
  });
});
