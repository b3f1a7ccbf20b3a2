import { hostname } from 'node:os';
import { createLogEvent, JsonTemplateLayout, Level } from 'logwright';

const error = Object.assign(new TypeError('declined'), {
  stack: 'TypeError: declined\n    at Cart.pay (/app/cart.js:3:9)',
});
const full = {
  time: Date.parse('2031-03-09T14:05:07.089Z'),
  level: Level.WARN,
  loggerName: 'shop',
  message: 'paid',
  context: { attempt: 2 },
  fields: { order: { id: 7 }, method: 'card' },
  error,
};
const location = { file: '/app/cart.js', line: 12, column: 1, functionName: 'pay', className: 'Cart' };

function recordOf(name, parts, options = {}) {
  const layout = new JsonTemplateLayout({ eventTemplateUri: name && `classpath:${name}.json`, ...options });
  return JSON.parse(layout.format(Object.assign(createLogEvent({ level: Level.INFO, ...parts }), { location })));
}

test('ECS is the default, and starts with the four members that ecs-logging requires', () => {
  const record = recordOf(undefined, full);
  expect(Object.keys(record).slice(0, 4)).toEqual(['@timestamp', 'log.level', 'message', 'ecs.version']);
  expect(record).toEqual({
    '@timestamp': '2031-03-09T14:05:07.089Z',
    'log.level': 'WARN',
    message: 'paid',
    'ecs.version': '1.2.0',
    'log.logger': 'shop',
    'process.thread.name': 'main',
    attempt: '2',
    ...full.fields,
    'error.type': 'TypeError',
    'error.message': 'declined',
    'error.stack_trace': error.stack,
  });
});

test("data cannot pose as one of ECS's members, dotted or nested, and loses nothing", () => {
  const fields = {
    message: 'a',
    _message: 'b',
    'error.type': 'c',
    log: { level: 'd' },
    ecs: 'e',
    process: { pid: 1 },
    user: 'f',
    same: 'g',
  };
  expect(recordOf('EcsLayout', { message: 'real', fields, context: { user: 'h', same: 'g' } })).toEqual({
    ...recordOf('EcsLayout', { message: 'real' }),
    '@timestamp': expect.any(String),
    _message_2: 'a',
    _message: 'b',
    '_error.type': 'c',
    _log: { level: 'd' },
    _ecs: 'e',
    process: { pid: 1 },
    _user: 'f',
    __user: 'h',
    same: 'g',
  });
});

test('Logstash', () => {
  const record = recordOf('LogstashJsonEventLayoutV1', full);
  expect(Date.parse(record['@timestamp'])).toBe(full.time);
  expect(record).toEqual({
    '@timestamp': expect.any(String),
    '@version': 1,
    level: 'WARN',
    logger_name: 'shop',
    message: 'paid',
    source_host: hostname(),
    thread_name: 'main',
    mdc: { attempt: 2 },
    ...full.fields,
    exception: { exception_class: 'TypeError', exception_message: 'declined', stacktrace: error.stack },
  });
  expect(recordOf('LogstashJsonEventLayoutV1', full, { locationInfoEnabled: true })).toMatchObject({
    file: 'cart.js',
    line_number: 12,
    class: 'Cart',
    method: 'pay',
    _method: 'card',
  });
});

test('GELF has only flat strings and numbers, under keys that it allows', () => {
  expect(recordOf('GelfLayout', { ...full, fields: { ...full.fields, id: 1, 'a b': true, logger: null } })).toEqual({
    version: '1.1',
    host: hostname(),
    timestamp: 1930831507.089,
    level: 4,
    short_message: 'paid',
    full_message: error.stack,
    _logger: 'shop',
    _thread: 'main',
    _attempt: 2,
    _order_id: 7,
    _method: 'card',
    _id_: 1,
    _a_b: 'true',
    __logger: 'null',
  });
  expect(recordOf('GelfLayout', { message: ' ' }).short_message).toBe('-');
});

test('Google Cloud', () => {
  expect(
    recordOf('GcpLayout', { ...full, fields: { timestamp: { seconds: 1 } } }, { locationInfoEnabled: true }),
  ).toEqual({
    time: '2031-03-09T14:05:07.089Z',
    severity: 'WARNING',
    message: 'paid',
    stack_trace: error.stack,
    'logging.googleapis.com/labels': { attempt: '2' },
    'logging.googleapis.com/sourceLocation': { file: 'cart.js', line: '12', function: 'pay' },
    _logger: 'shop',
    _thread: 'main',
    _exception: { class: 'TypeError', message: 'declined' },
    _timestamp: { seconds: 1 },
  });
});

test.each([
  [Level.TRACE, 7, 'DEBUG'],
  [Level.DEBUG, 7, 'DEBUG'],
  [Level.forName('VERBOSE', 450), 6, 'INFO'],
  [Level.INFO, 6, 'INFO'],
  [Level.ERROR, 3, 'ERROR'],
  [Level.FATAL, 1, 'EMERGENCY'],
])('%s is %d to GELF and %s to Google Cloud', (level, code, word) => {
  expect([recordOf('GelfLayout', { level }).level, recordOf('GcpLayout', { level }).severity]).toEqual([code, word]);
});

test('JsonLayout.json', () => {
  expect(recordOf('JsonLayout', full)).toMatchObject({
    instant: { epochSecond: 1930831507, nanoOfSecond: 89_000_000 },
    loggerName: 'shop',
    fields: full.fields,
    contextMap: { attempt: 2 },
    thrown: {
      name: 'TypeError',
      extendedStackTrace: [{ class: 'Cart', method: 'pay', file: '/app/cart.js', line: 3 }],
    },
  });
});
