import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { gunzipSync } from 'node:zlib';
import '@logwright/opentelemetry';
import { LoggerContext, StatusLogger } from 'logwright';
import '../../../test/support/without-proxies';

const cleanUps: (() => unknown)[] = [];
export const afterTest = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith('OTEL_')) delete process.env[name];
});
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export interface Received {
  url: string;
  headers: http.IncomingHttpHeaders;
  body: Buffer;
  at: number;
}
type Respond = (response: http.ServerResponse, request: Received, index: number) => unknown;

/** A receiver on loopback. It keeps its port when it is stopped and started again. */
export async function collector(respond: Respond = (response) => response.end(), tls?: https.ServerOptions) {
  const requests: Received[] = [];
  const listener: http.RequestListener = (request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      const { url = '', headers } = request;
      const body = headers['content-encoding'] === 'gzip' ? gunzipSync(Buffer.concat(chunks)) : Buffer.concat(chunks);
      requests.push({ url, headers, body, at: performance.now() });
      respond(response, requests.at(-1)!, requests.length - 1);
    });
  };
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  const start = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  await start(0);
  afterTest(stop);
  const { port } = server.address() as { port: number };
  const payloads = () => requests.map(({ body }) => JSON.parse(body.toString()));
  const scopes = () => payloads().flatMap(({ resourceLogs }) => resourceLogs[0].scopeLogs);
  const records = () => scopes().flatMap(({ logRecords }) => logRecords);
  const messages = () => records().map(({ body }) => body.stringValue);
  const url = `${tls ? 'https' : 'http'}://127.0.0.1:${port}`;
  return { url, server, requests, payloads, scopes, records, messages, stop, restart: () => start(port) };
}

/** A context with one Otlp appender. The caller owes it an endpoint, in `options` or in the environment. */
export function exporting(options: object, more = {}) {
  const context = new LoggerContext('otlp');
  afterTest(() => context.stop());
  context.reconfigure({
    Configuration: {
      status: 'off',
      ...more,
      Appenders: { Otlp: { name: 'otlp', retryDelay: 5, shutdownTimeout: '5s', ...options } },
      Loggers: { Root: { level: 'all', AppenderRef: { ref: 'otlp' } } },
    },
  });
  const counters = () => context.getConfiguration().getAppender('otlp')!.getCounters();
  return { context, log: context.getLogger('shop'), counters };
}

export function statusMessages() {
  const messages: string[] = [];
  afterTest(StatusLogger.subscribe(({ message }) => messages.push(message)));
  return messages;
}

export function fromAnyValue({ arrayValue, kvlistValue, ...plain }: any): unknown {
  if (arrayValue) return arrayValue.values.map(fromAnyValue);
  return kvlistValue ? fromKeyValues(kvlistValue.values) : (Object.values(plain)[0] ?? null);
}

export const fromKeyValues = (entries: any[]) =>
  Object.fromEntries(entries.map(({ key, value }) => [key, fromAnyValue(value)]));
