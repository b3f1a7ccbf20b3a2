import { runProgram } from '../../../test/support/child';
import { INSTALL_TIMEOUT, installFixture } from '../../../test/support/fixture';
import { jsonLinesOf } from '../../../test/support/scratch';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('fastify-4', ['@logwright/pino', '@logwright/web']);
}, INSTALL_TIMEOUT);

const run = (options: string) =>
  runProgram(
    `const { createFastifyLogger, fastifyRequestContext } = require('@logwright/web');
    const app = require('fastify')(${options});
    app.register(fastifyRequestContext);
    app.get('/', async () => { getLogger('shop').info('inside'); throw new Error('boom'); });
    app.inject({ url: '/?token=hunter2', headers: { 'x-request-id': 'r1' } }).catch(({ message }) => console.error(message));`,
    { cwd },
  );

test('it works with the logger under the option logger', async () => {
  const { stdout, stderr } = await run('{ logger: createFastifyLogger(), requestIdHeader: false }');
  expect(jsonLinesOf(stdout)).toMatchObject([
    { reqId: 'r1', req: { url: '/?token=[REDACTED]' } },
    { requestId: 'r1', msg: 'inside' },
    { level: 'ERROR', requestId: 'r1', err: { message: 'boom' } },
    { res: { statusCode: 500 } },
  ]);
  expect(stderr).toBe('');
});

test("@logwright/pino's logger works there too", async () => {
  const { stdout } = await run(`{ logger: require('@logwright/pino')(), requestIdHeader: false }`);
  expect(jsonLinesOf(stdout)).toContainEqual(expect.objectContaining({ level: 50, reqId: 'r1', msg: 'boom' }));
});

test('the recipe for Fastify 5 is told what to change', async () => {
  const { stderr } = await run('{ loggerInstance: createFastifyLogger() }');
  expect(stderr).toContain('write Fastify({ logger: createFastifyLogger() })');
  expect(stderr).toContain('write Fastify({ requestIdHeader: false })');
});
