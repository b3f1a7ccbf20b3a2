import { join } from 'node:path';
import { Configurator, StatusLogger, ThreadContext } from 'logwright';
import '@logwright/toml';
import { scratchFolder } from '../../../../test/support/scratch';
import { newContext, recording } from './recording';

const R = '[REDACTED]';
const SECRET = 'hunter2';

let status: string[];
let unsubscribe: () => void;
beforeEach(() => {
  status = [];
  unsubscribe = StatusLogger.subscribe(({ message }) => status.push(message));
});
afterEach(() => unsubscribe());

function masked(rules: object, fields: object) {
  const { log, last } = recording({ Redaction: rules });
  log.info(fields, '');
  const { msg, ...rest } = last();
  return rest;
}

describe('a key', () => {
  test.each(['api_key', 'apiKey', 'API-Key'])('matches in every spelling, as %s', (keys) => {
    const fields = { api_key: 1, apiKey: 1, 'api-key': 1, 'a.API_KEY': 1, 'a[apiKey]': 1 };
    const expected = { ...Object.fromEntries(Object.keys(fields).map((key) => [key, R])), key: 1, apiKeys: 1 };
    expect(masked({ keys }, { ...fields, key: 1, apiKeys: 1 })).toEqual(expected);
    expect(masked({ paths: `a_b.${keys}` }, { aB: { api_key: 1, key: 1 } })).toEqual({ aB: { api_key: R, key: 1 } });
  });

  test.each([
    ['/a?x=1&api%5Fkey=s&y=2', `/a?x=1&api%5Fkey=${R}&y=2`],
    ['postgres://ada:s@db/shop', `postgres://${R}@db/shop`],
    ['postgres://ada:a/b#c?d@db/shop', `postgres://${R}@db/shop`],
    ['{"db":"pg://ada:s"s@db","to":"ada@shop.example"}', `{"db":"pg://${R}@db","to":"ada@shop.example"}`],
    ...[
      '{"url":"http://shop","to":"ada@shop.example"}',
      'http://shop:80/@ada',
      'http://[::1]/@ada',
      'file://C:/@a',
    ].map((text) => [text, text]),
    ['user[apiKey]=s&y=2', `user[apiKey]=${R}&y=2`],
    ['apiKey=s&y=2', `apiKey=${R}&y=2`],
    ['sent apiKey="s s" twice', `sent apiKey="${R}" twice`],
    ['{"apiKey":12,"id":12345678901234567890}', `{"apiKey":"${R}","id":12345678901234567890}`],
    ['got {"apiKey":{"a":["}"]}} and {"b":1}', `got {"apiKey":"${R}"} and {"b":1}`],
    [String.raw`{"body":"{\"apiKey\":\"s\"}"}`, String.raw`{"body":"{\"apiKey\":\"${R}\"}"}`],
    ["Client { apiKey: 's' }", `Client { apiKey: '${R}' }`],
    ['the apiKey: missing; my_apiKey2=1; ada@shop.example', 'the apiKey: missing; my_apiKey2=1; ada@shop.example'],
  ])('is found in the text %s', (text, expected) => {
    const { log, last } = recording({ Redaction: { keys: 'api_key' } });
    log.info({ text }, text);
    expect(last()).toEqual({ text: expected, msg: expected });
  });
});

test('a path reaches through arrays and flat keys, and into the query of a URL', () => {
  const fields = { cards: [{ number: 1, kind: 2 }], 'user.pin': 3, number: 4, url: '/?pin=3' };
  expect(masked({ paths: 'cards.number, user.pin' }, fields)).toEqual({
    cards: [{ number: R, kind: 2 }],
    'user.pin': R,
    number: 4,
    url: `/?pin=${R}`,
  });
});

describe("an error's masked message", () => {
  const changed = Object.assign(new Error(SECRET), { message: 'changed' });

  test.each([{ paths: 'err.message' }, { paths: 'error.message' }, { keys: 'message' }])(
    'stays out under %j',
    (rules) => {
      const { log, text, lines } = recording({ Redaction: rules });
      for (const err of [new Error(SECRET), new Error(`a\n    at ${SECRET}`), changed]) {
        log.error('m', err);
        log.error(err);
        log.error('m {}', err, {});
        log.error(`m: ${err.message}`, err);
        log.child({ err }).error('m');
      }
      expect(text.join()).not.toContain(SECRET);
      expect(lines()[0].err.stack).toMatch(/^Error: \[REDACTED\]\n +at .*masked-values/);
    },
  );

  test('or a masked field, is taken out of its message and the top of its stack', () => {
    const { log, last } = recording({ Redaction: { keys: 'password' } });
    log.error(Object.assign(new Error(`${SECRET} is wrong`), { password: SECRET }));
    expect(last()).toMatchObject({
      msg: `${R} is wrong`,
      err: { stack: expect.stringMatching(/^Error: \[REDACTED\] is wrong\n +at /) },
    });
  });

  test.each([{ keys: 'password' }, { paths: 'err.cause.message' }])(
    'stays out of an error that wraps it: %j',
    (rules) => {
      const { log, text } = recording({ Redaction: rules });
      const cause = Object.assign(new Error(`${SECRET} is wrong`), { password: rules.keys && SECRET });
      log.error(new Error(`login failed: ${cause.message}`, { cause }));
      expect(text.join()).toContain(`login failed: ${R}`);
      expect(text.join()).not.toContain(SECRET);
    },
  );
});

test("fetch's error does not quote a header value that it refuses", () => {
  const { log, text } = recording();
  try {
    new Headers({ authorization: `Bearer ${SECRET}\nmore` });
  } catch (error) {
    log.error(error);
  }
  expect(text.join()).toContain('is an invalid header value');
  expect(text.join()).not.toContain(SECRET);
});

test('an object on the context stack obeys keys and paths', () => {
  const text: string[] = [];
  const Writer = { name: 'Out', target: { write: (line) => text.push(line) }, PatternLayout: { pattern: '%x' } };
  const { log } = recording({ Appenders: { Writer }, Redaction: { keys: 'token', paths: 'user.pin' } });
  ThreadContext.run({}, () => {
    ThreadContext.push({ token: [SECRET] } as never);
    ThreadContext.push('for {}', { user: { pin: SECRET }, pin: 1 });
    log.info('m');
  });
  expect(text).toEqual([`[{"token":"${R}"}, for {"user":{"pin":"${R}"},"pin":1}]`]);
});

test('status messages obey the rules while their configuration runs, and never show a credential in a URL', async () => {
  const { context } = recording({ Redaction: { keys: 'pin', patterns: 'hunter\\d' } });
  const report = () => StatusLogger.warn('Refused', new Error(`${SECRET} {"pin":7} http://u:p@h/?token=t`));
  report();
  await context.stop();
  report();
  expect(status).toEqual([
    `Refused: ${R} {"pin":"${R}"} http://***@h/?token=***`,
    `Refused: ${SECRET} {"pin":7} http://***@h/?token=***`,
  ]);
});

test('a configuration that drops the Redaction is reported once', () => {
  const context = newContext();
  const plain = {
    Appenders: { Null: { name: 'Out' } },
    Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } } },
  };
  const redacting = { ...plain, Redaction: { keys: 'a' } };
  for (const Configuration of [plain, redacting, redacting, plain, plain]) context.reconfigure({ Configuration });
  expect(status).toEqual([expect.stringContaining('has no Redaction')]);
});

describe('a mistyped rule', () => {
  const CARD = '4111111111111111';
  const FORMATS = {
    xml: (rule) => `<Configuration>${rule}<Loggers><Root level="info"/></Loggers></Configuration>`,
    json: (rule) => `{"Configuration":{"Redaction":{${rule}},"Loggers":{"Root":{"level":"info"}}}}`,
    yaml: (rule) => `Configuration:\n  Loggers: { Root: { level: info } }\n  Redaction:\n    ${rule}`,
    toml: (rule) => `[Configuration.Loggers.Root]\nlevel = "info"\n[Configuration.Redaction]\n${rule}`,
    properties: (rule) => `rootLogger.level = info\n${rule}`,
  };
  const fileOf = (format: string, rule: string) =>
    join(scratchFolder({ [`logwright.${format}`]: FORMATS[format](rule) }), `logwright.${format}`);
  const raw = String.raw;

  test.each([
    ...[
      'card;pin',
      'pin card',
      'pin|card',
      '[pin, card]',
      "['pin', 'card']",
      '{card}',
      'card:',
      '“card”',
      'ca\u200brd',
      'order.card',
      'order[card]',
      'card.',
    ].map((keys) => ['xml', `<Redaction keys="${keys}"/>`]),
    ...[
      'a.b;order.card',
      'a.b order.card',
      '[a.b, order.card]',
      '$.order.card',
      '/order/card',
      'order->card',
      'fields.order.card',
    ].map((paths) => ['xml', `<Redaction paths="${paths}"/>`]),
    ['xml', '<Redaction><Keys>\n pin\n card\n</Keys></Redaction>'],
    ['xml', '<Redaction><Patterns>\n sk_\\w+\n \\d{16}\n</Patterns></Redaction>'],
    ['xml', raw`<Redaction patterns="\\b\\d{16}\\b"/>`],
    ['xml', raw`<Redaction patterns="/\d{16}/g"/>`],
    ['json', raw`"patterns": ["\b\\d{16}\b"]`],
    ['json', '"keys": ["pin; card"]'],
    ['yaml', 'patterns:\n      - |\n        \\b\\d{16}\\b\n'],
    ['yaml', 'patterns: >\n      \\d{16}\n'],
    ['yaml', raw`patterns: ["\b[0-9]{16}\b"]`],
    ['yaml', raw`patterns: '\\d{16}'`],
    ['yaml', 'keys: |\n      - pin\n      - card\n'],
    ['yaml', 'keys:\n      pin\n      card\n'],
    ['toml', raw`patterns = ["\b[0-9]{16}\b"]`],
    ['toml', "patterns = '''\n\\d{16}\n'''"],
    ['properties', raw`redaction.patterns = \b\d{13,19}\b`],
    ['properties', raw`redaction.patterns = \\b\\d{13,19}\\b`],
    ['properties', raw`redaction.pattern = \b\\d{16}`],
    ['properties', 'r.type = Redaction\nr.patterns = \\d{16}'],
    ['properties', 'property.card = \\d{16}\nredaction.patterns = ${card}'],
    ['properties', 'redaction.keys = "pin", "card"'],
    ['properties', 'redaction.keys = pin \\\n  card'],
  ])('is read as it was meant: %s %j', async (format, rule) => {
    const context = newContext();
    context.reconfigure(fileOf(format, rule));
    const seen: unknown[] = [];
    context
      .getConfiguration()
      .getRootLogger()
      .addFilter({ filter: ({ fields }) => (seen.push(fields), 'DENY') } as never);
    context.getLogger('app').info({ order: { card: CARD, id: 'd7' } }, 'm');
    expect(seen).toEqual([{ order: { card: R, id: 'd7' } }]);
    expect(status).toEqual([]);
  });

  test.each([
    ...['/card/i', '^card$', 'card.+', '%card%', 'car?'].map((keys) => ['xml', `<Redaction keys="${keys}"/>`]),
    ['xml', '<Redaction paths="$..card"/>'],
    ['xml', raw`<Redaction patterns="/\d{16}/"/>`],
    ['xml', raw`<Redaction patterns="\d{16}, sk_\w+"/>`],
    ['json', raw`"patterns": ["\d{16}"]`],
    ['json', '"keys": { "card": true }'],
    ['yaml', raw`patterns: "\d{16}"`],
    ['yaml', raw`patterns: [\d{13,19}]`],
    ['yaml', 'keys:\n      - card:\n'],
    ['toml', raw`patterns = ["\d{16}"]`],
    ['properties', raw`redaction.patterns = "\\d{16}"`],
    ['properties', raw`redaction.patterns = ["\\d{16}"]`],
    ['properties', raw`redaction.patterns = \d{16} # card numbers`],
    ['xml', '<Redaction patterns="[[:digit:]]{16}"/>'],
    ['properties', 'redaction.keys[0] = card'],
    ['properties', 'redaction.keys.0 = card'],
    ['properties', 'redaction.keys = card\nredaction.keys = pin'],
  ])('is reported with its place: %s %j', (format, rule) => {
    const file = fileOf(format, rule);
    const problems = Configurator.validate(file).filter(({ message }) => !/no appender/i.test(message));
    expect(problems).toContainEqual(expect.objectContaining({ file, line: expect.any(Number) }));
  });

  test('is taken as it is in parentheses, and sound rules are never doubted', () => {
    const patterns = [
      raw`("\d+")`,
      raw`(\d+, \w+)`,
      raw`\b\d{13,19}\b`,
      raw`(?i)(?<=bearer )\S+`,
      raw`"pin":"[^"]*"`,
      raw`[\w.]+@[\w.]+`,
    ];
    expect(masked({ patterns }, { a: '"1" 2' })).toEqual({ a: `${R} 2` });
    expect(status).toEqual([]);
  });
});
