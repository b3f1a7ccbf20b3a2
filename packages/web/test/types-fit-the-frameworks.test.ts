import * as fs from 'node:fs';
import * as path from 'node:path';
import { runNode } from '../../../test/support/child';
import { application } from '../../../test/support/scratch';

const USE = `
import { createServer } from 'node:http';
import * as web from '@logwright/web';
import type { LoggerService } from '@nestjs/common';
import express, { type Request } from 'express';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, type FastifyRequest } from 'fastify';

createServer(web.withRequestLogging((request, response) => response.end(request.url)));
express().use(web.requestLogger({ level: (request: Request) => request.path })).use(web.requestErrorLogger());

const serializers = { req: (request: FastifyRequest) => request.id };
export const base: FastifyBaseLogger = web.createFastifyLogger({ serializers });
const app = Fastify({ loggerInstance: web.createFastifyLogger() });
app.register(web.fastifyRequestContext);
app.register(web.fastifyRequestContext, { trustRequestId: false });
// @ts-expect-error The options are checked.
app.register(web.fastifyRequestContext, { trustRequestId: 'no' });
app.get('/', async (request) => request.log.info({ a: 1 }, '%s', 'b'));
export const plain: FastifyInstance = app;

export const service: Required<LoggerService> = new web.NestLogger();
`;

test('an application that uses each framework compiles under strict', async () => {
  const packages = ['@logwright/web', '@nestjs/common', '@types/express', '@types/node', 'express', 'fastify'];
  const cwd = application({ 'use.ts': USE }, packages);
  const flags = '--noEmit --strict --skipLibCheck --module node20 --types node use.ts'.split(' ');
  expect(await runNode([require.resolve('typescript/bin/tsc'), ...flags], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('neither the code nor the types import a framework', () => {
  const dist = path.join(__dirname, '../dist');
  const text = fs
    .readdirSync(dist)
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => fs.readFileSync(path.join(dist, name), 'utf8'))
    .join('');
  const imported = [...text.matchAll(/(?:require\(|from )['"]([^'"]+)['"]/g)].map(([, name]) => name);
  expect(new Set(imported.filter((name) => !/^(node:|\.\/)/.test(name)))).toEqual(
    new Set(['logwright', '@logwright/pino/adapter']),
  );
});
