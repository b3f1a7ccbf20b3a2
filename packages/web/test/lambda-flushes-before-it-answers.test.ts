import { runProgram } from '../../../test/support/child';
import { application, jsonLinesOf } from '../../../test/support/scratch';

const CONFIGURATION = `<Configuration>
  <Appenders><Remote name="Out" batchDelay="1h"><JsonTemplateLayout eventTemplateUri="classpath:LambdaLayout.json"/></Remote></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers>
</Configuration>`;

/** Calls the handler as Lambda's runtime does, and is killed at the answer, as a frozen function may be. */
async function invoke(handler: string, { env = {}, call = '{}, context, answer', remaining = 30_000 } = {}) {
  const { stdout, stderr } = await runProgram(
    `const { withLambdaLogging } = require('@logwright/web');
    const print = (text) => require('fs').writeSync(1, text);
    const turn = () => new Promise((resolve) => setTimeout(resolve, 5));
    let send = async (batch) => print((await turn(), batch.join('')));
    plugin({ name: 'Remote', category: 'Appender' })(class extends BatchingAppender { send = (batch) => send(batch); });
    const log = getLogger('app');
    const handler = ${handler};
    const context = { awsRequestId: 'r-1', getRemainingTimeInMillis: () => ${remaining} };
    function answer(error, result) {
      print(JSON.stringify({ error: error?.message, result }) + '\\n');
      process.kill(process.pid, 'SIGKILL');
    }
    process.on('beforeExit', () => answer(null, null));
    handler(${call})?.then?.((result) => answer(null, result), answer);`,
    { cwd: application({ 'log4j2.xml': CONFIGURATION }, ['@logwright/web']), env },
  );
  return { lines: jsonLinesOf(stdout), stderr };
}

const paid = { level: 'INFO', requestId: 'r-1', message: 'paid' };

test.each([
  ['resolves', `async () => { await turn(); log.info('paid'); return 7; }`, { result: 7 }],
  ['rejects', `async () => { log.info('paid'); throw new Error('no'); }`, { error: 'no' }],
  ['throws', `() => { log.info('paid'); throw new Error('no'); }`, { error: 'no' }],
  ['calls back', `(event, context, done) => setTimeout(() => done(null, (log.info('paid'), 7)))`, { result: 7 }],
  ['never answers', `() => log.info('paid')`, { result: null }],
])('the lines of a handler that %s have its request id, and leave before the answer', async (_, handler, answer) => {
  expect(await invoke(`withLambdaLogging(${handler})`)).toMatchObject({ lines: [paid, answer], stderr: '' });
});

test('a runtime without callbacks gets the value of a synchronous handler', async () => {
  const outcome = await invoke(`withLambdaLogging(() => (log.info('paid'), 7))`, { call: '{}, context' });
  expect(outcome.lines).toMatchObject([paid, { result: 7 }]);
});

test('a streaming handler keeps its mark and its length', async () => {
  const mark = `Symbol.for('aws.lambda.runtime.handler.streaming')`;
  const streaming = `async (event, stream, context) => (log.info('paid'), [handler[${mark}], handler.length])`;
  const outcome = await invoke(`withLambdaLogging(Object.assign(${streaming}, { [${mark}]: 'response' }))`, {
    call: '{}, {}, context',
  });
  expect(outcome.lines).toMatchObject([paid, { result: ['response', 3] }]);
});

test.each([
  ['DEBUG', ['d', 'i', 'w'], /^$/],
  ['warn', ['w'], /^$/],
  ['LOUD', ['i', 'w'], /"LOUD" is no level/],
])('AWS_LAMBDA_LOG_LEVEL=%s lets %j through', async (level, messages, report) => {
  const handler = `withLambdaLogging(async () => { log.debug('d'); log.info('i'); log.warn('w'); })`;
  const { lines, stderr } = await invoke(handler, { env: { AWS_LAMBDA_LOG_LEVEL: level } });
  expect([lines.slice(0, -1).map(({ message }) => message), stderr]).toEqual([messages, expect.stringMatching(report)]);
});

test.each([
  ['flushTimeout', '{ flushTimeout: 50 }', 30_000],
  ["the function's timeout", '{}', 250],
])('a destination that never answers holds the answer only until %s', async (_, options, remaining) => {
  const handler = `async () => { send = () => new Promise(() => {}); log.info('paid'); return 7; }`;
  const { lines, stderr } = await invoke(`withLambdaLogging(${handler}, ${options})`, { remaining });
  expect([lines, stderr]).toEqual([[{ result: 7 }], expect.stringContaining('events undelivered')]);
});
