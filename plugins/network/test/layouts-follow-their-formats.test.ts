import { hostname } from 'node:os';
import { GelfLayout, Rfc5424Layout, SyslogLayout } from '@logwright/network';
import fc from 'fast-check';
import { createLogEvent, Level, MarkerManager } from 'logwright';

const time = new Date(2031, 2, 9, 14, 5, 7, 89).getTime();
const event = (parts = {}) => createLogEvent({ level: Level.WARN, loggerName: 'db.x', message: 'm', time, ...parts });
const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'\r\n\0"\\]= '), fc.string({ unit: 'binary', maxLength: 1 })),
});

describe('Rfc5424Layout', () => {
  test('writes what Log4j 2.19 does', () => {
    const layout = new Rfc5424Layout({
      ...{ newLine: true, appName: 'shop', facility: 'AUTH', mdcId: 'ctx', enterpriseNumber: '18060' },
      ...{ messageId: 'Audit', newLineEscape: '\\n', mdcExcludes: 'secret' },
      loggerFields: [
        {
          pairs: [
            { key: 'prio', value: '%p' },
            { key: 'cat', value: '%c' },
          ],
        },
        { sdId: 'x', enterpriseId: '1', discardIfAllFieldsAreEmpty: true, pairs: [{ key: 'm', value: '%marker' }] },
      ],
    });
    const context = { user: 'a"]\\\nb', secret: 's' };
    const record = layout.format(event({ context, marker: MarkerManager.getMarker('M'), message: 'one\r\ntwo' }));
    const [version, date, ...rest] = record.split(' ');
    expect([version, Date.parse(date)]).toEqual(['<36>1', time]);
    expect(rest.join(' ')).toBe(
      `${hostname()} shop ${process.pid} Audit [ctx@18060 cat="db.x" prio="WARN" user="a\\"\\]\\\\\\nb"][x@1 m="M"] one\\ntwo\n`,
    );
    expect(layout.format(event({ message: '' }))).toMatch(/ \[ctx@18060 cat="db.x" prio="WARN"\]\n$/);
  });

  test('maps levels, custom ones included, to severities', () => {
    const levels = [Level.FATAL, Level.ERROR, Level.WARN, Level.forName('NOTICE', 350), Level.INFO, Level.TRACE];
    const priorities = levels.map((level) => new Rfc5424Layout().format(event({ level })).slice(0, 5));
    expect(priorities).toEqual(['<129>', '<131>', '<132>', '<132>', '<134>', '<135>']);
  });

  test('keeps fields and the error', () => {
    const parts = { fields: { order: { id: 7 } }, context: { a: 1, b: 2 }, error: new TypeError('boom') };
    const layout = new Rfc5424Layout({
      id: 'data',
      mdcId: 'mdc',
      eventPrefix: 'e.',
      mdcPrefix: 'c.',
      mdcIncludes: 'a',
    });
    expect(layout.format(event(parts))).toContain(
      ' - [data@32473 e.order="{\\"id\\":7}"][mdc@32473 c.a="1"] m\nTypeError: boom\n',
    );
    expect(new Rfc5424Layout({ exceptionPattern: '', includeMDC: false }).format(event(parts))).toMatch(/}"\] m$/);
  });

  test('names the context by id if there is no mdcId, as Log4j does', () => {
    const parts = { context: { user: 'ada' }, fields: { order: 7 } };
    expect(new Rfc5424Layout({ id: 'App' }).format(event(parts))).toMatch(/ \[App@32473 order="7" user="ada"\] m$/);
    expect(new Rfc5424Layout().format(event(parts))).toContain(' [Audit@32473 order="7"][mdc@32473 user="ada"] ');
  });

  test('counts bytes for useTlsMessageFormat', () => {
    const [, length, record] = /^(\d+) (.*)$/.exec(
      new Rfc5424Layout({ useTlsMessageFormat: true }).format(event({ message: '語😀' })),
    )!;
    expect(Number(length)).toBe(Buffer.byteLength(record));
  });

  test('refuses bad settings, and events that lack a required key', () => {
    expect(() => new Rfc5424Layout({ enterpriseNumber: 'x]' })).toThrow('enterpriseNumber must be a number');
    expect(() => new Rfc5424Layout({ newLine: true, newLineEscape: '\n' })).toThrow('must not hold a line break');
    expect(() => new Rfc5424Layout({ mdcRequired: 'user' }).format(event())).toThrow('has no "user"');
  });

  test('any text gives one line in the grammar of the RFC', () => {
    const name = '[!#-<>-\\\\^-~]{1,32}';
    const element = `\\[[^ \\]]+( ${name}="([^"\\\\\\]\\r\\n]|\\\\["\\\\\\]])*")+\\]`;
    const grammar = new RegExp(`^<132>1 \\S+ \\S+ [!-~]{1,48} \\d+ [!-~]{1,32} (-|(${element})+)( [^\\r\\n]*)?\\n$`);
    const property = fc.property(anyText, fc.dictionary(anyText, anyText), (text, data) => {
      const layout = new Rfc5424Layout({ newLine: true, appName: text, messageId: text });
      expect(layout.format(event({ message: text, context: data, fields: data }))).toMatch(grammar);
    });
    fc.assert(property, { seed: 5424, numRuns: 300 });
  });
});

describe('SyslogLayout', () => {
  test('writes what Log4j 2.19 does', () => {
    expect(new SyslogLayout({ newLine: true }).format(event())).toBe(`<132>Mar  9 14:05:07 ${hostname()} m\n`);
  });

  test('has a tag if appName is given, and stays on one line', () => {
    expect(new SyslogLayout({ newLine: true, appName: 'my shop' }).format(event({ message: 'a\rb\n<0>c' }))).toBe(
      `<132>Mar  9 14:05:07 ${hostname()} my_shop[${process.pid}]: a#012b#012<0>c\n`,
    );
  });
});

describe('GelfLayout', () => {
  const parse = (options: object, parts = {}) => JSON.parse(new GelfLayout(options).format(event(parts)));

  test('writes what Log4j 2.19 does', () => {
    const layout = new GelfLayout({
      ...{ host: 'h', includeNewLineDelimiter: true, messagePattern: '%p %m', omitEmptyFields: true },
      ...{ threadContextPrefix: 'c_', threadContextIncludes: 'user' },
      additionalFields: [
        { key: 'u', value: '${ctx:user:-}' },
        { key: 'none', value: '${ctx:none:-}' },
      ],
    });
    expect(layout.format(event({ time: 1930831507089, context: { user: 'a"', secret: 's' } }))).toBe(
      '{"version":"1.1","host":"h","timestamp":1930831507.089,"level":4,"_thread":"main","_logger":"db.x",' +
        '"_u":"a\\"","_c_user":"a\\"","full_message":"WARN m","short_message":"m"}\n',
    );
  });

  test('gives fields names and values that Graylog accepts, and loses none', () => {
    const parts = { message: '', context: { n: 'c' }, fields: { id: 1, n: 2, logger: 'x', 'a b': [true] } };
    expect(parse({}, parts)).toMatchObject({
      ...{ host: hostname(), short_message: '-', _logger: 'db.x' },
      ...{ _id_: 1, _n: 'c', __n: 2, __logger: 'x', _a_b: '[true]' },
    });
    expect(Object.keys(parse({ includeMapMessage: false, includeThreadContext: false }, parts))).toHaveLength(7);
  });

  test('puts the error in full_message', () => {
    const error = new RangeError('boom');
    expect(parse({}, { error }).full_message).toMatch(/^RangeError: boom\n\s+at /);
    expect(parse({ includeStacktrace: false }, { error }).full_message).toBe('RangeError: boom');
  });

  test('any text gives JSON with one delimiter', () => {
    const layout = new GelfLayout({ includeNullDelimiter: true });
    const property = fc.property(anyText, fc.dictionary(anyText, anyText), (text, fields) => {
      const [json, rest] = layout.format(event({ message: `m${text}`, fields })).split('\0');
      const message = JSON.parse(json);
      expect([rest, message.short_message]).toEqual(['', `m${text}`]);
      expect(Object.keys(message).filter((key) => /^[\w.-]+$/.test(key))).toHaveLength(7 + Object.keys(fields).length);
    });
    fc.assert(property, { seed: 12201, numRuns: 300 });
  });
});
