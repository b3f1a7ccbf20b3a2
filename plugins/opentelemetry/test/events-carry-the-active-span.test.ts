import { runProgram } from '../../../test/support/child';
import { application, jsonLinesOf, linesOf } from '../../../test/support/scratch';
import { collector } from './support';

const PACKAGES = ['@logwright/opentelemetry', '@opentelemetry/api', '@opentelemetry/sdk-trace-node'];
const TRACING = `
  const { context, trace, INVALID_SPAN_CONTEXT } = require('@opentelemetry/api');
  const { NodeTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } = require('@opentelemetry/sdk-trace-node');
  const spans = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }).register();
  const tracer = trace.getTracer('test');`;

const withAppenders = (appenders: Record<string, { name: string; [option: string]: unknown }>) => {
  const Root = { level: 'info', AppenderRef: Object.values(appenders).map(({ name }) => ({ ref: name })) };
  return application(
    { 'logwright.json': JSON.stringify({ Configuration: { Appenders: appenders, Loggers: { Root } } }) },
    PACKAGES,
  );
};

test('with no configuration, each of 100 interleaved spans marks its own events, though the SDK starts late', async () => {
  const { stdout, stderr } = await runProgram(
    `require('@opentelemetry/sdk-trace-node');
     getLogger().info('before');
     ${TRACING}
     getLogger().info('outside');
     context.with(trace.setSpanContext(context.active(), INVALID_SPAN_CONTEXT), () => getLogger().info('invalid'));
     for (let n = 0; n < 100; n++) tracer.startActiveSpan('span', async (span) => {
       await new Promise((resolve) => setTimeout(resolve, n % 7));
       getLogger().info({ expected: span.spanContext() }, 'inside');
     });`,
    { cwd: application({}, PACKAGES) },
  );
  const lines = jsonLinesOf(stdout);
  expect([stderr, lines.length]).toEqual(['', 103]);
  expect(lines.slice(0, 3).filter((line) => 'trace_id' in line)).toEqual([]);
  const inside = lines.slice(3);
  expect(inside).toMatchObject(
    inside.map(({ expected }) => ({ trace_id: expected.traceId, span_id: expected.spanId, trace_flags: '01' })),
  );
});

test('a pattern shows the ids, also of a span that is not sampled', async () => {
  const [traceId, spanId] = ['1'.repeat(32), '2'.repeat(16)];
  const { stdout } = await runProgram(
    `${TRACING} context.with(trace.setSpanContext(context.active(), ${JSON.stringify({ traceId, spanId, traceFlags: 0 })}), () => getLogger().info('m'));`,
    {
      cwd: withAppenders({
        Console: { name: 'out', PatternLayout: { pattern: '%X{trace_id} %X{span_id} %X{trace_flags}%n' } },
      }),
    },
  );
  expect(linesOf(stdout)).toEqual([`${traceId} ${spanId} 00`]);
});

test('being loaded brings no OpenTelemetry package and no network module', async () => {
  const { stdout } = await runProgram(
    `require('@logwright/opentelemetry');
     getLogger().info('m');
     const files = Object.keys(require.cache);
     getLogger().info({
       plugin: files.some((file) => file.endsWith('trace-context-provider.js')),
       loaded: [...files.filter((file) => file.includes('@opentelemetry')), ...process.moduleLoadList.filter((name) => /^NativeModule (https?|tls|zlib)$/.test(name))],
     });`,
    { cwd: application({}, PACKAGES) },
  );
  expect(jsonLinesOf(stdout)[1]).toMatchObject({ plugin: true, loaded: [] });
});

test("the appender's own requests are not traced, and what they make the application log is not sent", async () => {
  const receiver = await collector();
  const { stdout } = await runProgram(
    `${TRACING}
     // What HTTP instrumentation does.
     const http = require('node:http');
     const { request } = http;
     let requests = 0;
     http.request = (...args) => {
       requests++;
       tracer.startSpan('POST').end();
       return request(...args).on('response', () => getLogger().info('answered'));
     };
     tracer.startActiveSpan('work', (span) => (getLogger().info('m'), span.end()));
     process.on('exit', () => console.log(JSON.stringify({ requests, spans: spans.getFinishedSpans().map(({ name }) => name) })));`,
    { cwd: withAppenders({ Otlp: { name: 'otlp', endpoint: receiver.url } }) },
  );
  expect(jsonLinesOf(stdout)).toEqual([{ requests: 1, spans: ['work'] }]);
  expect(receiver.records()).toMatchObject([{ body: { stringValue: 'm' }, attributes: [], flags: 1 }]);
});
