import {
  Configurator,
  createLogEvent,
  JsonTemplateLayout,
  Level,
  MarkerManager,
  option,
  plugin,
  TemplateResolver,
} from 'logwright';
import { runProgram } from '../../../../test/support/child';
import { application, jsonLinesOf, scratchFolder } from '../../../../test/support/scratch';

const withStack = (error, ...frames) => Object.assign(error, { stack: [String(error), ...frames].join('\n    at ') });
const cause = withStack(new RangeError('inner'), 'read (/app/db.js:1:1)', 'serve (/app/web.js:2:1)');
const bare = createLogEvent({ level: Level.INFO });
const event = Object.assign(
  createLogEvent({
    time: Date.parse('2031-03-09T14:05:07.089Z'),
    level: Level.ERROR,
    loggerName: 'shop',
    message: 'paid',
    marker: MarkerManager.getMarker('SALE').addParents(MarkerManager.getMarker('AUDIT')),
    context: { 'user:role': 'admin', 'user:rank': 3, other: 'x' },
    fields: { order: { id: 7 } },
    error: withStack(new Error('outer', { cause }), 'Cart.pay (/app/cart.js:3:9)', 'serve (/app/web.js:9:1)'),
  }),
  { contextStack: ['a:1', 'b'] },
);

const layoutOf = (template, options = {}) =>
  new JsonTemplateLayout({ eventTemplate: JSON.stringify(template), ...options });
const render = (template, options = {}, subject = event) => JSON.parse(layoutOf(template, options).format(subject));
const r = ($resolver, options = {}) => ({ $resolver, ...options });
const stack = (stackTrace) => r('exception', { field: 'stackTrace', stackTrace });
const rank = r('mdc', { key: 'user:rank' });

test.each([
  [r('timestamp', { pattern: { timeZone: 'Asia/Kolkata' } }), '2031-03-09T19:35:07.089+0530'],
  [r('timestamp', { pattern: { format: 'MMM d', timeZone: 'UTC', locale: 'en_US' } }), 'Mar 9'],
  [r('timestamp', { pattern: { format: 'd MMMM', timeZone: 'UTC', locale: 'de_DE' } }), '9 März'],
  [r('timestamp', { epoch: { unit: 'secs' } }), 1930831507.089],
  [r('timestamp', { epoch: { unit: 'secs', rounded: true } }), 1930831507],
  [r('timestamp', { epoch: { unit: 'millis' } }), 1930831507089],
  [r('timestamp', { epoch: { unit: 'secs.nanos' } }), 89_000_000],
  [r('timestamp', { epoch: { unit: 'millis.nanos' } }), 0],
  [r('level', { field: 'severity', severity: { field: 'keyword' } }), 'ERROR'],
  [r('logger', { field: 'fqcn' }), 'logwright.Logger'],
  [r('marker', { field: 'name' }), 'SALE'],
  [r('marker', { field: 'parents' }), ['AUDIT']],
  [r('thread', { field: 'priority' }), 5],
  [r('message'), 'paid'],
  [r('message', { fallbackKey: 'text' }), { text: 'paid' }],
  [rank, 3],
  [{ ...rank, stringified: true }, '3'],
  [r('mdc', { key: 'constructor' }), undefined],
  [r('mdc', { pattern: 'user:(\\p{Lower}++)', replacement: '$1' }), { role: 'admin', rank: 3 }],
  [r('mdc', { pattern: 'user:.*', replacement: 'u' }), { u: 'admin', _u: 3 }],
  [
    { a: 1, b: r('mdc', { pattern: 'other', flatten: { prefix: '_' } }) },
    { a: 1, _other: 'x' },
  ],
  [r('map', { stringified: true }), { order: '{"id":7}' }],
  [r('ndc', { pattern: '\\w:\\d' }), ['a:1']],
  [r('pattern', { pattern: '%p %c %X{other}', stackTraceEnabled: false }), 'ERROR shop x'],
  [r('pattern', { pattern: '%m' }), expect.stringMatching(/^paid\s+Error: outer/)],
  [r('counter', { start: 10, stringified: true }), '10'],
  [r('source', { field: 'lineNumber' }), undefined],
  [r('caseConverter', { case: 'lower', input: r('level', { field: 'name' }) }), 'error'],
  [r('caseConverter', { case: 'upper', input: '${ctx:user:role}', locale: 'tr_TR' }), 'ADMİN'],
  [r('caseConverter', { case: 'upper', input: rank }), null],
  [r('caseConverter', { case: 'upper', input: rank, replacement: '?' }), '?'],
  [r('caseConverter', { case: 'upper', input: rank, errorHandlingStrategy: 'pass' }), 3],
  [r('exceptionRootCause', { field: 'className' }), 'RangeError'],
  [stack({ elementTemplate: r('stackTraceElement', { field: 'methodName' }) }), ['pay', 'serve']],
  [
    stack({
      stringified: {
        truncation: { suffix: '[cut]', pointMatcherStrings: ['Cart.pay'], pointMatcherRegexes: ['db\\.\\w+'] },
      },
    }),
    'Error: outer\n    at Cart.pay\n[cut]\nCaused by: RangeError: inner\n    at read (/app/db.js\n[cut]',
  ],
  [
    [1, true, null, '${ctx:other}-$${ctx:none:-z}', r('mdc', { key: 'none' })],
    [1, true, null, 'x-z', null],
  ],
])('%j', (template, expected) => {
  expect(render({ value: template }).value).toEqual(expected);
});

test('nanoseconds are written digit for digit, and the counter counts', () => {
  const layout = layoutOf([r('timestamp', { epoch: { unit: 'nanos' } }), r('counter')], {
    eventDelimiter: '|',
    nullEventDelimiterEnabled: true,
  });
  expect(layout.format(event) + layout.format(event)).toBe('[1930831507089000000,0]|\0[1930831507089000000,1]|\0');
});

test('members without a value are left out, and so are objects of nothing else', () => {
  const template = { a: { b: r('exception', { field: 'message' }) }, c: r('mdc'), d: r('ndc'), e: null, f: {}, g: [] };
  expect(render(template, {}, bare)).toEqual({});
  expect(render(r('message'), {}, bare.with({ fields: { a: 1 } }))).toEqual({ a: 1 });
});

test('additional fields replace and extend the template, inside the root object', () => {
  const eventTemplateAdditionalFields = [
    { key: 'a', value: '2' },
    { key: 'c', value: JSON.stringify([r('level', { field: 'name' })]), format: 'json' },
  ];
  const layout = layoutOf(
    { a: 1, b: 1 },
    { eventTemplateAdditionalFields, eventTemplateRootObjectKey: 'log', eventDelimiter: '' },
  );
  expect(layout.format(event)).toBe('{"log":{"a":"2","b":1,"c":["ERROR"]}}');
});

test('long strings are cut once, at any depth, and never within a character', () => {
  const template = {
    m: r('caseConverter', { case: 'upper', input: r('message') }),
    f: r('map'),
    l: r('level', { field: 'name' }),
  };
  const subject = bare.with({ message: 'abcdef', fields: { a: ['ab😀', 'abc'] } });
  expect(render(template, { maxStringLength: 3, truncatedStringSuffix: '..' }, subject)).toEqual({
    m: 'ABC..',
    f: { a: ['ab..', 'abc'] },
    l: 'INFO',
  });
});

test('the switches of the layout reach the resolvers', () => {
  const template = { s: stack({}), m: r('exception', { field: 'message' }), l: r('source', { field: 'lineNumber' }) };
  expect(render(template, { stackTraceEnabled: false })).toEqual({ m: 'outer' });
  const stackTraceElementTemplate = JSON.stringify({ at: r('stackTraceElement', { field: 'lineNumber' }) });
  expect(render(template, { stackTraceElementTemplate }).s).toEqual([{ at: 3 }, { at: 9 }]);
  const needs = (subject, locationInfoEnabled) => layoutOf(subject, { locationInfoEnabled }).requiresLocation;
  expect([needs(template, false), needs(template, true), needs({}, true)]).toEqual([false, true, false]);
});

test('a resolver is a plugin', () => {
  const options = { times: option.integer({ default: 1, description: 'How often.' }) };
  class Echo extends TemplateResolver<typeof options> {
    resolve({ message }) {
      return message.repeat(this.options.times);
    }
  }
  plugin({ name: 'echo', category: TemplateResolver.CATEGORY, options })(Echo);
  expect(render(r('echo', { times: 2 }))).toBe('paidpaid');
});

const configurationOf = (layout) =>
  `<Configuration><Properties><Property name="shape">%p %m</Property></Properties><Appenders><Console name="Out">${layout}</Console></Appenders>` +
  '<Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>';

test('a file beside the configuration is read, with its lookups', async () => {
  const template = {
    env: '${env:STAGE}',
    user: '${ctx:user:-nobody}',
    text: r('pattern', { pattern: '${shape} $${ctx:user:-?}' }),
    port: r('main', { key: '--port' }),
    first: r('main', { index: 0 }),
  };
  const cwd = application({
    'etc/Own.json': Buffer.from(`\ufeff${JSON.stringify(template)}`, 'utf16le'),
    'etc/log.xml': configurationOf(
      '<JsonTemplateLayout eventTemplateUri="classpath:Own.json"><EventTemplateAdditionalField key="who" value="$${ctx:user:-none}"/></JsonTemplateLayout>',
    ),
  });
  const { stdout, stderr } = await runProgram(
    `process.argv.push('--port', '80'); Configurator.initialize('etc/log.xml');
     getLogger('a').info('one'); ThreadContext.run({ user: 'a"b' }, () => getLogger('a').info('two'));`,
    { cwd, env: { STAGE: 'q"a' } },
  );
  const fixed = { env: 'q"a', port: '80', first: '--port' };
  expect([stderr, ...jsonLinesOf(stdout)]).toEqual([
    '',
    { ...fixed, user: 'nobody', who: 'none', text: 'INFO one ?' },
    { ...fixed, user: 'a"b', who: 'a"b', text: 'INFO two a"b' },
  ]);
});

const inline = (template) => `\neventTemplate='${JSON.stringify(template)}'>`;

test.each([
  [`\neventTemplate='{"a":}'>`, 'error', 'eventTemplate is not valid JSON'],
  [inline({ a: { b: r('mesage') } }), 'error', 'at "a.b", there is no resolver "mesage"; did you mean message?'],
  [inline({ a: r('level') }), 'error', 'at "a", field is required'],
  [inline({ a: r('level', { field: 'severity' }) }), 'error', 'severity is required'],
  [inline({ a: r('thread', { field: 'nmae' }) }), 'error', 'did you mean name?'],
  [inline([r('mdc', { flatten: true })]), 'error', 'only a member of an object can be flattened'],
  [inline(r('mdc', { key: 'a', flatten: true })), 'error', 'key cannot be combined'],
  [inline(r('mdc', { pattern: '(' })), 'error', 'unclosed ('],
  [inline(r('timestamp', { pattern: { timeZone: 'Mars' } })), 'error', '"Mars" is not a time zone'],
  [inline(r('stackTraceElement', { field: 'fileName' })), 'error', 'belongs in a stack trace element template'],
  [inline(JSON.parse('['.repeat(70) + ']'.repeat(70))), 'error', 'nested more than 64 deep'],
  [`\nstackTraceElementTemplate='${JSON.stringify(stack({}))}'>`, 'error', 'cannot hold a stack trace'],
  ['\neventTemplateUri="classpath:EscLayout.json">', 'error', 'did you mean classpath:EcsLayout.json?'],
  ['\neventTemplateUri="https://example.invalid/a.json">', 'error', 'remote ones are never fetched'],
  ['\neventTemplateUri=".">', 'error', 'it is not a file'],
  ['\ncharset="EBCDIC-X">', 'error', 'charset must be a character set'],
  ['>\n<EventTemplateAdditionalField key="k" format="JSON" value="{"/>', 'error', '"k" is not valid JSON'],
  [
    inline({ a: r('timestamp', { pattern: { timezone: 'UTC' } }) }),
    'warning',
    'at "a", unknown option timezone; did you mean timeZone?',
  ],
  [inline({ a: r('messageParameter', { index: 0 }) }), 'warning', 'messageParameter is left out'],
])('%j is reported at its line', (rest, severity, message) => {
  const folder = scratchFolder({ 'a.xml': configurationOf(`<JsonTemplateLayout ${rest}</JsonTemplateLayout>`) });
  expect(Configurator.validate(`${folder}/a.xml`)).toMatchObject([
    { severity, line: 2, message: expect.stringContaining(message) },
  ]);
});
