import { inspect } from 'node:util';
import { Appender, Configurator, type LogEvent, ThreadContext } from 'logwright';
import { runProgram } from '../../../../test/support/child';
import { application } from '../../../../test/support/scratch';
import { recording } from './recording';

const SECRET = 's3cr3t-value';

/** Also shows everything that an appender could find in the event, to prove that the secret is not in it. */
function redacting(rules: object, root: object = {}) {
  const recorder = recording({ Redaction: rules, ...root });
  const seen: string[] = [];
  class Snoop extends Appender {
    append(event: LogEvent) {
      seen.push(inspect([event, event.fields, event.thrown, event.error?.stack], { depth: null, showHidden: true }));
    }
  }
  recorder.context
    .getConfiguration()
    .getRootLogger()
    .addAppender(new Snoop({ name: 'Snoop' }));
  return { ...recorder, everything: () => [...recorder.text, ...seen].join() };
}

describe('by key', () => {
  const wrappers = [
    (v) => ({ inner: v }),
    (v) => [v],
    (v) => new Map([['k', v]]),
    (v) => new Set([v]),
    (cause) => new Error('e', { cause }),
  ];

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('at depth %i, wherever the value is given', (depth) => {
    const { log, everything, lines } = redacting({ keys: 'password, Token' });
    let value: any = depth % 2 ? { TOKEN: SECRET } : new Map([['token', SECRET]]);
    for (let level = 1; level < depth; level++) value = wrappers[(level + depth) % wrappers.length]!(value);
    log.info({ value }, 'field');
    log.info('parameter {}', { value });
    log.info('surplus', [value]);
    log.child({ value }).info('bound');
    ThreadContext.run({ value }, () => log.info('context'));
    log.error(Object.assign(new Error('own field'), { value }));
    log.info({ value: { toJSON: () => value } }, 'toJSON');
    expect(everything()).not.toContain(SECRET);
    for (const line of lines()) expect(JSON.stringify(line)).toContain('[REDACTED]');
  });

  test('leaves the rest as it is', () => {
    const { log, last } = redacting({ keys: ['token'], mask: '***' });
    log.info({ token: { a: 1 }, tokens: 2 }, 'token');
    expect(last()).toEqual({ token: '***', tokens: 2, msg: 'token' });
  });

  test('also when a context-wide filter has read the fields', () => {
    const { log, context, everything, lines } = redacting({ keys: 'token' });
    context.getConfiguration().addFilter({ filter: (event) => (event.fields.token ? 'NEUTRAL' : 'DENY') } as never);
    log.info({ token: SECRET }, 'm');
    expect(lines()).toHaveLength(1);
    expect(everything()).not.toContain(SECRET);
  });
});

test('by path', () => {
  const { log, last } = redacting({ paths: ['user.name', 'cards[*].number', '*.pin', 'headers["x.y"]', 'err.code'] });
  const fields = { name: 1, User: { Name: 2, pin: 3 }, cards: [{ number: 4, kind: 5 }], headers: { 'x.y': 6 }, pin: 7 };
  log.info(fields, 'm', Object.assign(new Error('e'), { code: 8 }));
  const R = '[REDACTED]';
  expect(last()).toMatchObject({
    name: 1,
    User: { Name: R, pin: R },
    cards: [{ number: R, kind: 5 }],
    headers: { 'x.y': R },
    pin: 7,
    err: { code: R },
  });
});

test('by pattern, in every kind of text', () => {
  const { log, everything, lines } = redacting({ patterns: [/S3CR3T-\w+/i, '\\d{16}'] });
  ThreadContext.run({ c: SECRET }, () => {
    ThreadContext.push(SECRET);
    log.error({ [SECRET]: [`a ${SECRET}`], card: 4111111111111111 }, `${SECRET} s3cr3t-{}`, 'value', new Error(SECRET));
    log.error(new Error(`bad ${SECRET}`));
  });
  // An event's time holds the card's first digits now and then.
  expect(everything().replace(/\btime: \d{13},/g, '')).not.toMatch(/s3cr3t|4111/);
  expect(lines()).toMatchObject([{ card: '[REDACTED]', msg: '[REDACTED] [REDACTED]' }, { msg: 'bad [REDACTED]' }]);
});

describe('a broken rule', () => {
  const xml = (rules: string) => `<Configuration>${rules}
    <Appenders><Console name="Out"><JsonLinesLayout/></Console></Appenders>
    <Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>`;

  test.each([
    '<Redaction patterns="(unclosed"/>',
    '<Redaction paths="a..b"/>',
    '<Redaction paths="**.token"/>',
    '<Redaction keys="a" kyes="token"/>',
    '<Redaction keys="${env:UNSET_KEYS}"/>',
    '<Redaction/>',
    '<Redactoin keys="token"/>',
    '<Redaction keys="a"/><Redaction keys="token"/>',
    '<Loggers><Redaction keys="token"/></Loggers>',
    '<Redaction keys="token"',
  ])('fails closed: %s', async (rules) => {
    const cwd = application({ 'logwright.xml': xml(rules) });
    const { stdout, stderr } = await runProgram(
      `getLogger().error({ token: '${SECRET}' }, '${SECRET}', new Error('${SECRET}'))`,
      { cwd },
    );
    expect(stderr).toMatch(/logwright ERROR .*logwright\.xml:\d+:\d+/);
    expect(stdout).toContain('the redaction rules are broken');
    expect(stdout + stderr).not.toContain(SECRET);
    expect(Configurator.validate(`${cwd}/logwright.xml`)).toContainEqual(
      expect.objectContaining({ severity: 'error' }),
    );
  });
});

test('every value of a repeated name is masked', () => {
  const { log, last } = recording({ Redaction: { keys: 'token, set-cookie' } });
  const headers = new Headers([
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
  ]);
  log.child({ headers }).info({ query: new URLSearchParams('token=1&id=7&token=2&id=8') }, 'm');
  expect(last()).toEqual({
    headers: { 'set-cookie': '[REDACTED]' },
    query: { token: '[REDACTED]', id: ['7', '8'] },
    msg: 'm',
  });
});
