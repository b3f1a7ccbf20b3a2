import * as net from 'node:net';
import { gunzipSync } from 'node:zlib';
import '@logwright/network';
import { afterTest, logTo, runWithAppender } from '../../../test/support/appender-under-test';
import { makeCertificates } from '../../../test/support/certificates';
import { runProgram } from '../../../test/support/child';
import { proxyTo } from '../../../test/support/proxy';
import { application } from '../../../test/support/scratch';
import { listen, vacantPort } from '../../../test/support/servers';
import { httpReceiver, MESSAGE_ONLY } from './support/receivers';

const { file, text, identity } = makeCertificates();
const Ssl = { TrustStore: { location: file('ca.pem') } };

/** Sends each character of `messages` in a request of its own. */
async function send(options: object, messages = 'a') {
  const { log, context, status, counters } = logTo('Http', {
    batchSize: 1,
    maxRetries: 0,
    ...MESSAGE_ONLY,
    ...options,
  });
  for (const message of messages) log.info(message);
  await context.stop();
  return { status: status.join('\n'), ...counters() };
}

describe('a proxy', () => {
  test.each(['http_proxy', 'HTTP_PROXY'])('in %s gets whole requests, with its own login', async (variable) => {
    const server = await httpReceiver();
    const proxy = await proxyTo(server.port);
    process.env[variable] = `ann:p%40ss@127.0.0.1:${proxy.port}`;
    expect(await send({ url: `${server.url}/in?a=1` })).toMatchObject({ written: 1, status: '' });
    expect(proxy.seen).toMatchObject([
      {
        line: `POST ${server.url}/in?a=1`,
        headers: { host: `127.0.0.1:${server.port}`, 'proxy-authorization': `Basic ${btoa('ann:p@ss')}` },
      },
    ]);
  });

  test("in HTTPS_PROXY gives one tunnel, and neither side sees the other's secrets", async () => {
    const server = await httpReceiver({ secure: { ...identity('server'), requestCert: true } });
    const proxy = await proxyTo(server.port);
    process.env.HTTPS_PROXY = proxy.url.replace('//', '//ann:sesame@');
    const KeyStore = { location: file('client.pem'), keyLocation: file('client.key') };
    const options = { url: server.url.replace('//', '//bob:token@'), Ssl: { ...Ssl, KeyStore } };
    expect(await send(options, 'ab')).toMatchObject({ written: 2, status: '' });
    expect(
      proxy.seen.map(({ line, headers }) => [line, headers['proxy-authorization'], headers.authorization]),
    ).toEqual([[`CONNECT 127.0.0.1:${server.port}`, `Basic ${btoa('ann:sesame')}`, undefined]]);
    expect(server.requests[0].headers).not.toHaveProperty('proxy-authorization');
  });

  test("does not stand in the way of checking the server's name", async () => {
    const server = await httpReceiver({ secure: identity('elsewhere') });
    const proxy = await proxyTo(server.port);
    expect(await send({ url: server.url, proxy: proxy.url, Ssl })).toMatchObject({
      failed: 1,
      status: expect.stringContaining('altnames'),
    });
  });

  test.each(['http', 'https'])(
    'may itself speak TLS, on the way to an %s: URL, and the program ends',
    async (scheme) => {
      const server = await httpReceiver(scheme === 'https' ? { secure: identity('server') } : {});
      const proxy = await proxyTo(server.port, { secure: identity('server') });
      const env = { [`${scheme}_proxy`]: proxy.url, NODE_EXTRA_CA_CERTS: file('ca.pem') };
      const appender = `<Http name="A" url="${server.url}"/>`;
      const { counters, stderr, status } = await runWithAppender('@logwright/network', appender, `log.info('a')`, {
        env,
      });
      expect([counters.written, proxy.seen.length, stderr, status]).toEqual([1, 1, '', 0]);
    },
  );

  test.each([
    [{ NO_PROXY: 'example.invalid, 127.0.0.1' }, {}],
    [{}, { proxy: 'none' }],
  ])('is passed by with %j %j', async (variables, options) => {
    const server = await httpReceiver();
    const proxy = await proxyTo(server.port);
    Object.assign(process.env, { HTTP_PROXY: proxy.url, ...variables });
    expect([await send({ url: server.url, ...options }), proxy.seen]).toMatchObject([{ written: 1 }, []]);
  });

  test('that refuses, is down or is silent is named without its password', async () => {
    const server = await httpReceiver({ secure: identity('server') });
    const through = (port: number, more = {}) =>
      send({ url: server.url, proxy: `http://ann:sesame@127.0.0.1:${port}`, ...more });
    const silent = await listen(net.createServer((socket) => socket.resume()));
    const messages = [
      await through((await proxyTo(server.port, { refuse: 407 })).port),
      await through(await vacantPort()),
      await through(silent.port, { connectTimeoutMillis: 100 }),
    ].map(({ status }) => status);
    expect(messages).toEqual([
      expect.stringMatching(/the proxy 127\S+ answered 407/),
      expect.stringMatching(/the proxy 127\S+ failed.*ECONNREFUSED/),
      expect.stringMatching(/no connection.* within 100 ms/),
    ]);
    expect(messages.join()).not.toContain('sesame');
  });
});

test.each([
  ['timeout=3', 1000, 1],
  ['timeout=3', 2000, 2],
  ['max=9, timeout=30', 20_000, 1],
  ['timeout=600', 60_000, 2],
  ['max=9', 4000, 2],
])('after "Keep-Alive: %s" and %i ms in which no timer ran, there are %i connections', async (hint, idle, count) => {
  const headers = { connection: 'keep-alive', 'keep-alive': hint };
  const server = await httpReceiver({ answer: (response) => response.writeHead(200, headers).end() });
  const now = jest.spyOn(Date, 'now').mockReturnValue(1e12);
  afterTest(() => now.mockRestore());
  const { log, context, status } = logTo('Http', { url: server.url });
  log.info('a');
  await context.flush();
  now.mockReturnValue(1e12 + idle);
  log.info('b');
  await context.flush();
  expect([server.requests.length, server.sockets.size, status]).toEqual([2, count, []]);
});

test('gzip is used if it is asked for', async () => {
  const server = await httpReceiver();
  await send({ url: server.url, compression: 'gzip' }, 'é');
  const [{ headers, bytes }] = server.requests;
  expect([headers['content-encoding'], gunzipSync(bytes).toString()]).toEqual(['gzip', 'é\n']);
});

test('a batch that is too large is split, and only an event that is too large alone fails', async () => {
  const server = await httpReceiver({
    answer: (response, at) => response.writeHead(server.requests[at].body.length > 4 ? 413 : 200).end(),
  });
  const { log, context, counters, status } = logTo('Http', { url: server.url, ...MESSAGE_ONLY });
  for (const message of ['a', 'b', 'c', 'too long', 'd', 'e']) log.info(message);
  await context.stop();
  const accepted = server.requests.flatMap(({ body }) => (body.length > 4 ? [] : body));
  expect([accepted.join(''), counters()]).toMatchObject(['a\nb\nc\nd\ne\n', { written: 5, failed: 1 }]);
  expect(status).toEqual([expect.stringContaining('answered 413')]);
});

describe("the server's reason", () => {
  const reasonFor = async (text: (request: any) => string, more = (url: string): object => ({ url })) => {
    const server = await httpReceiver({ answer: (response) => response.writeHead(403).end(text(server.requests[0])) });
    return (await send(more(server.url))).status.replace(/.*answered 403/, '');
  };

  test('is reported on one short line', async () => {
    expect(await reasonFor(() => 'no such\r\nindex')).toMatch(/^: no such index/);
    expect(await reasonFor(() => '<!DOCTYPE html><title>Denied</title><p>Long')).toMatch(/^: Denied(?!.*Long)/);
    expect((await reasonFor(() => 'word '.repeat(100_000))).length).toBeLessThan(600);
  });

  test.each([0, 470, 490])('holds no secret that it repeats, from column %i on', async (column) => {
    process.env.HTTP_TEST_KEY = 'hunter-late';
    afterTest(() => delete process.env.HTTP_TEST_KEY);
    const Property = [
      { name: 'X-Key', value: 'Bearer hunter-in-a-header' },
      { name: 'X-Late', value: '$${env:HTTP_TEST_KEY}' },
    ];
    const reason = await reasonFor(
      ({ url, headers }) =>
        `${'.'.repeat(column)}${headers['x-key'].slice(7)} ${headers['x-late']} ${url} ${headers.authorization}`,
      (url) => ({ url: `${url.replace('//', '//ann:hunter2@')}/hook/hunter3?key=hunter%2B4`, Property }),
    );
    expect(reason).toContain('***');
    expect(reason).not.toMatch(/hunt|YW5u/);
  });
});

test('a certificate with a relative path is still found after a change of folder and a reload', async () => {
  const server = await httpReceiver({ secure: identity('server') });
  const xml = `<Configuration><Appenders><Http name="A" url="${server.url}"><Ssl><TrustStore location="ca.pem"/></Ssl></Http>
    </Appenders><Loggers><Root level="info"><AppenderRef ref="A"/></Root></Loggers></Configuration>`;
  const cwd = application({ 'logwright.xml': xml, 'ca.pem': text('ca.pem') }, ['@logwright/network']);
  const program = `getLogger().info('a'); process.chdir('..'); LogManager.getContext().reconfigure(); getLogger().info('b');`;
  const { stderr } = await runProgram(program, { cwd });
  expect([stderr, server.requests.length]).toEqual(['', 2]);
});
