import 'reflect-metadata';
import * as http from 'node:http';
import { Controller, Get, HttpException, Logger, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  createFastifyLogger,
  fastifyRequestContext,
  NestLogger,
  requestLogger,
  withLambdaLogging,
} from '@logwright/web';
import express from 'express';
import Fastify, { LogController } from 'fastify';
import { LoggerContext, ThreadContext } from 'logwright';
import { runProgram, waitUntil } from '../../../test/support/child';
import { afterTest, pause, portOf, send, serve } from './support';

let context: LoggerContext;
let lines: any[];
beforeEach(() => {
  const own = (lines = [] as any[]);
  const target = { write: (text: string) => own.push(JSON.parse(text)) };
  context = new LoggerContext('recorder');
  context.reconfigure({
    Configuration: {
      Appenders: {
        Writer: { name: 'out', target, JsonLinesLayout: {} },
        FlightRecorder: { name: 'recorder', AppenderRef: { ref: 'out' } },
      },
      Loggers: { Root: { level: 'debug', AppenderRef: { ref: 'recorder' } } },
    },
  });
  afterTest(() => context.stop());
});

/** One request in a hundred fails: half of those by throwing, and half with a 503 and no error. */
async function work(given: string, debug: (fields: object) => void): Promise<number> {
  const n = Number(given);
  for (const step of [1, 2, 3]) {
    debug({ n, step });
    await pause((n * step) % 7);
  }
  if (n % 200 === 7) throw new Error('no stock');
  return n % 200 === 107 ? 503 : n % 10 === 0 ? 404 : 200;
}

class Orders {
  async find(n: string) {
    const status = await work(n, (fields) => new Logger('Orders').debug('step', fields));
    if (status !== 200) throw new HttpException('no', status);
  }
}
Param('n')(Orders.prototype, 'find', 0);
Get(':n')(Orders.prototype, 'find', Object.getOwnPropertyDescriptor(Orders.prototype, 'find')!);
Controller()(Orders);
class Shop {}
Module({ controllers: [Orders] })(Shop);

async function fastify(options: object) {
  const app = Fastify({ loggerInstance: createFastifyLogger({ logger: context.getLogger('fastify') }), ...options });
  afterTest(() => app.close());
  await app.register(fastifyRequestContext);
  app.get<{ Params: { n: string } }>('/:n', async ({ params, log }, reply) =>
    reply.code(await work(params.n, (fields) => log.debug(fields, 'step'))).send(),
  );
  await app.listen({ port: 0, host: '127.0.0.1' });
  return portOf(app.server);
}

const servers = {
  Express() {
    const logger = context.getLogger('shop');
    const app = express().set('env', 'test').use(requestLogger({ logger }));
    app.get('/:n', async ({ params }, response) => {
      response.sendStatus(await work(params.n, (fields) => logger.debug(fields, 'step')));
    });
    return serve(app);
  },
  Fastify: () => fastify({}),
  'Fastify without request lines': () => fastify({ logController: new LogController({ disableRequestLogging: true }) }),
  async Nest() {
    const app = await NestFactory.create(Shop, { logger: new NestLogger({ loggerContext: context }) });
    afterTest(() => app.close());
    await app.use(requestLogger({ logger: context.getLogger('http') })).listen(0, '127.0.0.1');
    return portOf(app.getHttpServer());
  },
};

test.each(Object.keys(servers))(
  '%s: 1,000 interleaved requests give the DEBUG lines of the 10 that fail',
  async (name) => {
    const port = await servers[name]();
    const agent = new http.Agent({ keepAlive: true, maxSockets: 100 });
    afterTest(() => agent.destroy());
    const all = Array.from({ length: 1000 }, (_, n) => n);
    const answers = await Promise.all(
      all.map((n) => send(port, `/${n}`, { agent, headers: { 'x-request-id': `id-${n}` } })),
    );
    const failed = all.filter((n) => answers[n].status! >= 500);
    expect(failed).toHaveLength(10);
    const debug = () => lines.filter(({ level }) => level === 'DEBUG');
    await waitUntil(() => debug().length >= 30);
    expect(
      debug()
        .sort((a, b) => a.n - b.n)
        .map(({ n, step, requestId }) => [n, step, requestId]),
    ).toEqual(failed.flatMap((n) => [1, 2, 3].map((step) => [n, step, `id-${n}`])));
    for (const n of failed) {
      const levels = lines.filter(({ requestId }) => requestId === `id-${n}`).map(({ level }) => level);
      expect(levels.join()).toMatch(/^(INFO,)?DEBUG,DEBUG,DEBUG/);
    }
  },
);

test("what a handler puts in the context is on the request's line", async () => {
  const app = express().use(requestLogger({ logger: context.getLogger('http') }), express.json());
  app.post('/', async ({ body }, response) => {
    await pause(1);
    ThreadContext.putAll(body);
    response.sendStatus(201);
  });
  await send(await serve(app), '/', { body: '{"user":"ada"}' });
  await waitUntil(() => lines.length > 0);
  expect(lines).toMatchObject([{ status: 201, user: 'ada' }]);
});

test('a Lambda invocation that rejects writes its lines', async () => {
  const handler = withLambdaLogging(async (n: string, _context: object) =>
    work(n, (fields) => context.getLogger('shop').debug(fields, 'step')),
  );
  await handler('1', { awsRequestId: 'good' });
  await expect(handler('7', { awsRequestId: 'bad' })).rejects.toThrow('no stock');
  expect(lines.map(({ requestId }) => requestId)).toEqual(['bad', 'bad', 'bad']);
});

test("a crash in a listener of the request's body writes that request's lines", async () => {
  const { stdout, status } = await runProgram(`
    Configurator.initialize({ Configuration: { logUncaught: true,
      Appenders: {
        Console: { name: 'T', PatternLayout: { pattern: '%X{requestId} %m%ex{0}%n' } },
        FlightRecorder: { name: 'R', AppenderRef: { ref: 'T' } } },
      Loggers: { Root: { level: 'debug', AppenderRef: { ref: 'R' } } } } });
    const server = require('node:http').createServer(require(${JSON.stringify(require.resolve('@logwright/web'))}).withRequestLogging((request) => {
      getLogger('app').debug('reading');
      request.resume().on('end', () => JSON.parse('{'));
    })).listen(0, '127.0.0.1', () =>
      fetch('http://127.0.0.1:' + server.address().port, { method: 'POST', body: '{', headers: { 'x-request-id': 'bad' } }));`);
  expect([stdout, status]).toEqual(['bad reading\nbad Uncaught exception\n', 1]);
});
