import ts from 'typescript';
import { runNode } from '../../../test/support/child';
import { application, jsonLinesOf, readText } from '../../../test/support/scratch';

/** Runs the README's sample under `heading`, and then `rest` in the same module. */
async function run(heading: string, rest: string) {
  const [, sample] = /```ts\n([^]*?)```/.exec(readText(__dirname, '../README.md').split(`# ${heading}\n`)[1]!)!;
  const { outputText } = ts.transpileModule(sample!, {
    compilerOptions: { module: 'esnext', target: 'esnext' } as any,
  });
  const program = `${outputText}\nconst shop = (await import('logwright')).getLogger('shop');\n${rest}`;
  const cwd = application({ 'app.mjs': program }, ['@logwright/web', 'koa', 'hono', '@hono/node-server']);
  const { status, stdout, stderr } = await runNode(['app.mjs'], { cwd });
  expect(status === 0 ? '' : stderr).toBe('');
  return { stderr, lines: jsonLinesOf(stdout) };
}

/** Asks for each path in turn, with the path's name as the id, which every answer has to carry. */
const requests = (...names: string[]) => `
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  for (const name of ${JSON.stringify(names)}) {
    const url = 'http://127.0.0.1:' + server.address().port + '/' + name + '?access_token=made-up';
    const response = await fetch(url, { headers: { 'x-request-id': name, connection: 'close' } });
    await response.text();
    if (response.headers.get('x-request-id') !== name) throw new Error('No id in the answer to ' + name);
  }
  server.close();`;

const boom = { message: 'boom', stack: expect.stringContaining('app.mjs') };
const COMMON = [
  { logger: 'shop', requestId: 'ok', msg: 'working' },
  { level: 'INFO', requestId: 'ok', status: 200, url: expect.not.stringContaining('made-up') },
  { level: 'ERROR', requestId: 'boom', status: 500, err: boom },
  { level: 'WARN', requestId: 'denied', status: 403, err: { message: 'denied' } },
  { level: 'WARN', requestId: 'missing', status: 404 },
];

const HONO_ROUTES = `
  app.get('/ok', async (c) => (await new Promise(setImmediate), shop.info('working'), c.text('ok')));
  app.get('/boom', async () => { throw new Error('boom'); });`;

test('Koa: each request has one line, with its error and its id', async () => {
  const { lines, stderr } = await run(
    'Koa',
    `app.use(async (context) => {
      await new Promise(setImmediate);
      if (context.path === '/ok') shop.info('working'), (context.body = 'ok');
      if (context.path === '/boom') throw new Error('boom');
      if (context.path === '/denied') context.throw(403, 'denied');
      if (context.path === '/body') context.body = { big: 1n };
    });
    app.emit('error', new Error('outside'));
    ${requests('ok', 'boom', 'denied', 'missing', 'body')}`,
  );
  expect(lines).toMatchObject([
    { level: 'ERROR', logger: 'http', err: { message: 'outside' } },
    ...COMMON,
    { level: 'ERROR', requestId: 'body', status: 500, err: { type: 'TypeError' } },
  ]);
  expect(stderr).toBe('');
});

test.each(['destroy', 'resetAndDestroy'])('Koa: a client that leaves by %s is one WARN line', async (leave) => {
  const { lines } = await run(
    'Koa',
    `const { Readable } = await import('node:stream');
    const { get } = await import('node:http');
    app.use((context) => {
      context.body = new Readable({ read() {} });
      context.body.push('x');
    });
    server.listen(0, '127.0.0.1', () =>
      get('http://127.0.0.1:' + server.address().port, (response) => {
        response.on('error', () => {}).socket.${leave}();
        server.close();
      }).on('error', () => {}));`,
  );
  expect(lines).toMatchObject([{ level: 'WARN', aborted: true }]);
});

test('Hono: each request has one line, with its error and its id', async () => {
  const { lines, stderr } = await run(
    'Hono',
    `${HONO_ROUTES}
    app.get('/denied', () => { throw new HTTPException(403, { message: 'denied' }); });
    ${requests('ok', 'boom', 'denied', 'missing')}`,
  );
  expect(lines).toMatchObject(COMMON);
  expect(stderr).toBe('');
});

test('Hono through fetch: the 500 line has the error, and a request keeps its id', async () => {
  const { lines } = await run(
    'Hono without node:http',
    `${HONO_ROUTES} await app.request('/ok'); await app.request('/boom');`,
  );
  expect(lines).toMatchObject([
    { msg: 'working', requestId: expect.any(String) },
    { level: 'INFO', msg: 'GET /ok 200', requestId: lines[0].requestId },
    { level: 'ERROR', msg: 'GET /boom 500', err: boom },
  ]);
});
