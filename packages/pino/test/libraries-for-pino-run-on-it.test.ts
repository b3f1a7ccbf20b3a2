import 'reflect-metadata';
import { once } from 'node:events';
import * as http from 'node:http';
import ours = require('@logwright/pino');
import { Controller, Get, Logger as NestLogger, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import Fastify from 'fastify';
import { Logger, LoggerModule } from 'nestjs-pino';
import theirs = require('pino');
import { pinoHttp } from 'pino-http';
import { waitUntil } from '../../../test/support/child';
import { afterTest, configure, sink } from './support';

async function get(server: http.Server, path: string) {
  const { port } = server.address() as { port: number };
  const headers = { host: 'shop.test', authorization: 'hunter2' };
  const [response] = await once(http.get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response');
  await response.toArray();
}

const CHANGING = ['time', 'responseTime', 'remotePort', 'date', 'stack'];
const steady = (lines: unknown[]) =>
  JSON.parse(JSON.stringify(lines, (key, value) => (CHANGING.includes(key) ? typeof value : value)));

/** Runs `use` on pino, on this package with a destination, and on it with a configuration. The lines must be the same. */
async function compare(count: number, use: (logger: any) => Promise<unknown>) {
  const options = { name: 'app', redact: ['req.headers.authorization'] };
  const [real, direct, configured] = [sink(), sink(), configure()];
  for (const logger of [theirs(options, real), ours(options, direct), ours(options)]) await use(logger);
  await waitUntil(() => [real.lines, direct.lines, configured].every(({ length }) => length >= count));
  expect(real.lines).toHaveLength(count);
  expect(steady(direct.lines)).toEqual(steady(real.lines));
  expect(steady(configured)).toEqual(steady(real.lines));
}

test.each([{}, { customProps: () => ({ tenant: 't' }), quietReqLogger: true }])('pino-http with %p', (options) =>
  compare(4, async (logger) => {
    const middleware = pinoHttp({ logger, ...options });
    const server = http.createServer((request, response) => {
      middleware(request, response);
      request.log.info({ a: 1 }, 'in %s', request.url);
      response.writeHead(request.url === '/bad' ? 500 : 200).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    for (const path of ['/?page=2', '/bad']) await get(server, path);
    await once(server.close(), 'close');
  }),
);

test('Fastify', () =>
  compare(7, async (loggerInstance) => {
    const app = Fastify({ loggerInstance });
    app.get('/', async (request) => (request.log.info({ a: 1 }, 'in %d', 2), 'ok'));
    app.get('/bad', async () => Promise.reject(new RangeError('boom {}')));
    app.get('/quiet', { logLevel: 'silent' }, async () => 'ok');
    await app.listen({ host: '127.0.0.1', port: 0, listenTextResolver: () => 'listening' });
    for (const path of ['/', '/quiet', '/bad']) await get(app.server, path);
    await app.close();
  }));

test('nestjs-pino', async () => {
  class Orders {
    list() {
      new NestLogger('Orders').log('listing %d', 2);
    }
  }
  Get()(Orders.prototype, 'list', Object.getOwnPropertyDescriptor(Orders.prototype, 'list')!);
  Controller()(Orders);
  const lines = configure();
  class Shop {}
  Module({ controllers: [Orders], imports: [LoggerModule.forRoot({ pinoHttp: { logger: ours() } })] })(Shop);
  const app = await NestFactory.create(Shop, { bufferLogs: true });
  afterTest(() => app.close());
  app.useLogger(app.get(Logger));
  await app.listen(0, '127.0.0.1');
  expect(lines).toContainEqual(expect.objectContaining({ level: 30, context: 'NestFactory' }));
  await get(app.getHttpServer(), '/');
  await waitUntil(() => lines.at(-1).res);
  expect(lines.slice(-2)).toMatchObject([
    { context: 'Orders', msg: 'listing 2', req: { id: 1, url: '/' } },
    { msg: 'request completed', req: { id: 1 }, res: { statusCode: 200 } },
  ]);
});
