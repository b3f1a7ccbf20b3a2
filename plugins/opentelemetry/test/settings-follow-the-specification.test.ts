import { execFileSync } from 'node:child_process';
import * as path from 'node:path';
import { Configurator } from 'logwright';
import { waitUntil } from '../../../test/support/child';
import { proxyTo } from '../../../test/support/proxy';
import { readText, scratchFolder } from '../../../test/support/scratch';
import { Environment } from '../src/environment';
import { settingsOf } from '../src/settings';
import { collector, exporting, fromKeyValues, statusMessages } from './support';

const OTLP = 'OTEL_EXPORTER_OTLP';

/** Only works the settings out: nothing is sent. */
function resolve(variables: Record<string, string>, given = {}) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const options = { headers: [], resourceAttributes: [], scope: { warn }, ...given };
  return { ...settingsOf(options as never, new Environment(variables, warn)), warnings };
}

test('the defaults', () => {
  const settings = resolve({ [`${OTLP}_ENDPOINT`]: '', [`${OTLP}_TIMEOUT`]: ' ' });
  expect(settings.destination.url.href).toBe('http://localhost:4318/v1/logs');
  expect(settings).toMatchObject({
    protocol: 'http/json',
    compression: 'none',
    sendTimeout: 10_000,
    limits: { count: 128, valueLength: Infinity },
    warnings: [],
  });
  expect(fromKeyValues([...settings.resource])['service.name']).toBe('unknown_service:node');
});

test.each([
  [{ ENDPOINT: 'http://a.test:1' }, undefined, 'http://a.test:1/v1/logs'],
  [{ ENDPOINT: 'https://a.test/base/' }, undefined, 'https://a.test/base/v1/logs'],
  [{ ENDPOINT: 'https://a.test/base?x=1' }, undefined, 'https://a.test/base/v1/logs?x=1'],
  [{ ENDPOINT: 'http://a.test', LOGS_ENDPOINT: 'http://b.test' }, undefined, 'http://b.test/'],
  [{ LOGS_ENDPOINT: 'http://b.test/own/' }, undefined, 'http://b.test/own/'],
  [{ LOGS_ENDPOINT: 'http://b.test' }, 'http://c.test', 'http://c.test/v1/logs'],
  [{}, 'http://c.test/own', 'http://c.test/own'],
])('the URL for %j and the option %s', (variables, endpoint, url) => {
  const named = Object.fromEntries(Object.entries(variables).map(([name, value]) => [`${OTLP}_${name}`, value]));
  expect(resolve(named, { endpoint }).destination.url.href).toBe(url);
});

test('an option beats the variable for logs, which beats the one for all signals', () => {
  const general = { [`${OTLP}_TIMEOUT`]: '1', [`${OTLP}_HEADERS`]: 'a=1,b=1', OTEL_ATTRIBUTE_COUNT_LIMIT: '1' };
  const logs = {
    [`${OTLP}_LOGS_TIMEOUT`]: '2',
    [`${OTLP}_LOGS_HEADERS`]: 'B=2, c = x%2Cy== ,',
    OTEL_LOGRECORD_ATTRIBUTE_COUNT_LIMIT: '0',
  };
  const given = { sendTimeout: 3, headers: [{ name: 'b', value: '3' }], attributeCountLimit: 3 };
  const all = [resolve(general), resolve({ ...general, ...logs }), resolve({ ...general, ...logs }, given)];
  expect(all.map(({ sendTimeout, destination, limits }) => [sendTimeout, destination.headers, limits.count])).toEqual([
    [1, { a: '1', b: '1' }, 1],
    [2, { a: '1', b: '2', c: 'x,y==' }, 0],
    [3, { a: '1', b: '3', c: 'x,y==' }, 3],
  ]);
});

test.each([
  ['0', '', 0],
  ['0', '7', 7],
  ['', '7', 7],
  ['5', '7', 5],
])("the exporter's timeout %j and the processor's %j make %d", (exporter, processor, timeout) => {
  expect(resolve({ [`${OTLP}_TIMEOUT`]: exporter, OTEL_BLRP_EXPORT_TIMEOUT: processor }).sendTimeout).toBe(timeout);
});

test('the service name has four sources, in rank', () => {
  const attributes = { OTEL_RESOURCE_ATTRIBUTES: 'service.name=a,team=caf%C3%A9' };
  const both = { ...attributes, OTEL_SERVICE_NAME: 'b' };
  const resourceAttributes = [{ name: 'service.name', value: 'c' }];
  const all = [
    resolve(attributes),
    resolve(both),
    resolve(both, { resourceAttributes }),
    resolve(both, { resourceAttributes, serviceName: 'd' }),
  ];
  expect(all.map(({ resource }) => fromKeyValues([...resource]))).toMatchObject(
    [...'abcd'].map((name) => ({ 'service.name': name, team: 'café' })),
  );
});

test.each([
  [`${OTLP}_PROTOCOL`, 'grpc', 'http/json or http/protobuf'],
  [`${OTLP}_COMPRESSION`, 'zstd', 'none or gzip'],
  [`${OTLP}_TIMEOUT`, '-1', 'a whole number'],
  [`${OTLP}_HEADERS`, 'Authorization: Bearer x', 'key=value'],
  ['OTEL_RESOURCE_ATTRIBUTES', 'a=1,b=%zz', 'percent-encoded'],
  ['OTEL_BLRP_MAX_QUEUE_SIZE', '0', '1 or more'],
  ['OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT', '1.5', 'a whole number'],
])('%s=%s is ignored, with a warning', (name, value, advice) => {
  const { warnings, ...settings } = resolve({ [name]: value });
  expect(warnings).toEqual([expect.stringMatching(`^${name} is ignored: it must be .*${advice}`)]);
  expect({ ...settings, warnings: [] }).toEqual(resolve({}));
});

test.each([
  ['endpoint="collector:4318"', '', 'error', 'endpoint must be a URL that starts with http:// or https://'],
  ['protocol="grpc"', '', 'error', 'http/json'],
  ['', '<Header name="a b">v</Header>', 'error', 'has a name that HTTP does not allow'],
  ['', '<Header name="a">v&#10;w</Header>', 'error', 'has a value for a with a character'],
  ['endpoint="https://a.test" clientKey="k.pem"', '', 'error', 'clientKey needs clientCertificate'],
  ['certificate="ca.pem"', '', 'warning', 'certificate is ignored: the endpoint is not https'],
])('validating <Otlp %s>%s gives a problem at its line', (attributes, children, severity, message) => {
  const xml = `<Configuration><Appenders>\n<Otlp name="o" ${attributes}>${children}</Otlp>
    </Appenders><Loggers><Root level="info"><AppenderRef ref="o"/></Root></Loggers></Configuration>`;
  const problems = Configurator.validate(path.join(scratchFolder({ 'a.xml': xml }), 'a.xml'));
  expect(problems).toMatchObject([{ severity, line: 2, message: expect.stringContaining(message) }]);
});

test('the variables reach the request', async () => {
  const receiver = await collector();
  Object.assign(process.env, {
    [`${OTLP}_ENDPOINT`]: `${receiver.url.replace('//', '//ann:p%40ss@')}/base`,
    [`${OTLP}_HEADERS`]: 'x-tenant=a%20b',
    [`${OTLP}_COMPRESSION`]: 'GZIP',
    OTEL_BLRP_MAX_EXPORT_BATCH_SIZE: '2',
    OTEL_BLRP_MAX_QUEUE_SIZE: '5',
  });
  const { log, context, counters } = exporting({});
  for (let n = 0; n < 7; n++) log.info(`${n}`);
  await context.flush();
  expect(receiver.scopes().map(({ logRecords }) => logRecords.length)).toEqual([2, 2, 1]);
  expect(counters()).toEqual({ written: 5, dropped: 2, failed: 0, queued: 0 });
  expect(receiver.requests[0]).toMatchObject({
    url: '/base/v1/logs',
    headers: {
      'x-tenant': 'a b',
      authorization: `Basic ${btoa('ann:p@ss')}`,
      'content-encoding': 'gzip',
      'user-agent': expect.stringMatching(/^logwright-OTLP-Exporter-JavaScript\/\d/),
    },
  });
});

test('requests go by the proxy in HTTP_PROXY, unless proxy is none', async () => {
  const receiver = await collector();
  const proxy = await proxyTo(Number(new URL(receiver.url).port));
  process.env.HTTP_PROXY = proxy.url;
  for (const options of [{}, { proxy: 'none' }]) {
    const { log, context } = exporting({ endpoint: receiver.url, ...options });
    log.info('m');
    await context.flush();
  }
  expect([receiver.messages(), proxy.seen]).toMatchObject([['m', 'm'], [{ line: `POST ${receiver.url}/v1/logs` }]]);
});

test('OTEL_BLRP_SCHEDULE_DELAY holds a batch back, unless batchDelay is given', async () => {
  const receiver = await collector();
  process.env.OTEL_BLRP_SCHEDULE_DELAY = '600000';
  exporting({ endpoint: receiver.url }).log.info('held');
  exporting({ endpoint: receiver.url, batchDelay: 100 }).log.info('sent');
  await waitUntil(() => receiver.requests.length > 0);
  expect(receiver.messages()).toEqual(['sent']);
});

test.each([
  ['True', {}, 0],
  ['true', { disabled: false }, 1],
  ['1', {}, 1],
])('OTEL_SDK_DISABLED=%s with %j sends %d requests', async (value, options, count) => {
  const receiver = await collector();
  process.env.OTEL_SDK_DISABLED = value;
  const { log, context } = exporting({ endpoint: receiver.url, ...options });
  log.info('m');
  await context.flush();
  expect(receiver.requests).toHaveLength(count);
});

describe('over TLS', () => {
  const folder = scratchFolder({ 'plain.txt': 'no certificate' });
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => path.join(folder, name));
  beforeAll(() => {
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  });
  const secureCollector = (requestCert: boolean) =>
    collector(undefined, { key: readText(key), cert: readText(cert), ca: readText(cert), requestCert });

  test('an unknown server gets nothing', async () => {
    const [receiver, messages] = [await secureCollector(false), statusMessages()];
    const { log, context } = exporting({ endpoint: receiver.url, maxRetries: 0 });
    log.info('m');
    await context.flush();
    expect([receiver.requests, messages]).toEqual([[], [expect.stringMatching(/self.signed certificate/)]]);
  });

  test('the variables give the authority and the client certificate', async () => {
    const receiver = await secureCollector(true);
    Object.assign(process.env, {
      [`${OTLP}_CERTIFICATE`]: cert,
      [`${OTLP}_LOGS_CLIENT_CERTIFICATE`]: cert,
      [`${OTLP}_CLIENT_KEY`]: key,
    });
    const { log, context } = exporting({ endpoint: receiver.url });
    log.info('m');
    await context.flush();
    expect(receiver.messages()).toEqual(['m']);
  });

  test.each([
    ['missing.pem', /ENOENT.*missing\.pem/],
    ['plain.txt', /plain\.txt is not a PEM file/],
  ])('the certificate %s stops the start', async (name, message) => {
    const { url } = await secureCollector(false);
    expect(() => exporting({ endpoint: url, certificate: path.join(folder, name) })).toThrow(message);
  });
});
