import { GelfLayout, Rfc5424Layout } from '@logwright/network';
import fc from 'fast-check';
import { createLogEvent, JsonTemplateLayout, Level, ThreadContext } from 'logwright';
import { logTo } from '../../../test/support/appender-under-test';
import { waitUntil } from '../../../test/support/child';
import { encodeEvent, toBuffer } from '../src/octets';
import { cutRecord } from '../src/socket/cut-record';
import { host, octetCountedRecords, tcpReceiver } from './support/receivers';

const event = (parts = {}) => createLogEvent({ level: Level.WARN, message: 'm', ...parts });

describe.each([
  ['GelfLayout', new GelfLayout()],
  ['GelfLayout.json', new JsonTemplateLayout({ eventTemplateUri: 'classpath:GelfLayout.json' })],
])('%s', (_, layout) => {
  const LOST =
    'message short_message full_message source host timestamp level streams gl2_source_node _id _ttl _source _all _index _type _score'.split(
      ' ',
    );

  /** The additional fields that Graylog stores. */
  function stored(record: object) {
    const fields = Object.entries(record).filter(([key]) => /^_[\w.-]+$/.test(key) && key !== '_id');
    const named = fields.map(([key, value]) => [key.slice(1).replaceAll('.', '_'), value] as const);
    return new Map(named.filter(([name]) => !LOST.includes(name)));
  }

  test('gives every field a name that Graylog keeps', () => {
    const key = fc.constantFrom(
      ...LOST,
      ...'id id_ type .type index logger _logger a.b a_b a/b short.message'.split(' '),
      '',
    );
    const property = fc.property(fc.uniqueArray(key, { size: 'max', maxLength: 25 }), (keys) => {
      const fields = Object.fromEntries(keys.map((each) => [each, `of ${each}`]));
      const values = [...stored(JSON.parse(layout.format(event({ fields })))).values()];
      expect(values).toEqual(expect.arrayContaining(Object.values(fields)));
    });
    fc.assert(property, { seed: 12201, numRuns: 300 });
  });
});

describe('RFC 5424', () => {
  const NAME = '[!#-<>-\\\\^-~]{1,32}';
  const ELEMENT = `\\[${NAME}( ${NAME}="([^"\\\\\\]]|\\\\["\\\\\\]])*")+\\]`;
  const RECORD = new RegExp(`^<\\d+>1 (\\S+ ){5}(-|(${ELEMENT})+)( (?<message>[^]*))?$`);

  test.each([
    [{ id: 'a'.repeat(40) }, `${'a'.repeat(26)}@32473`],
    [{ id: `${'a'.repeat(40)}@18060.1` }, `${'a'.repeat(24)}@18060.1`],
    [{ id: 'a'.repeat(40), enterpriseNumber: '-1' }, 'a'.repeat(32)],
  ])('an id has 32 characters at most, its number among them: %j', (options, id) => {
    expect(new Rfc5424Layout(options).format(event({ fields: { a: 1 } }))).toContain(` [${id} a="1"] m`);
  });

  test('an enterprise number that fills an id is refused', () => {
    expect(() => new Rfc5424Layout({ enterpriseNumber: '1'.repeat(31) })).toThrow('enterpriseNumber is too long');
  });

  test.each([
    ['Syslog', { format: 'RFC5424' }],
    ['Socket', { Rfc5424Layout: { useTlsMessageFormat: true } }],
  ])('%s with %j cuts the long value, and keeps the message and the short ones', async (type, options) => {
    const server = await tcpReceiver();
    const { log, context } = logTo(type, { host, port: server.port, maxRecordSize: 8000, ...options });
    ThreadContext.run({ requestId: 'r-1' }, () => {
      log.error({ body: 'x'.repeat(9000), order: 7 }, 'payment failed');
      log.error({ order: 8 }, 'y'.repeat(9000));
    });
    await context.stop();
    await waitUntil(() => server.sockets.size > 0 && [...server.sockets].every(({ closed }) => closed));
    expect(server.bytes()).toHaveLength(16_000);
    expect(octetCountedRecords(server.bytes())).toEqual([
      expect.stringMatching(/ \[Audit@32473 body="x+\.\.\." order="7"\]\[mdc@32473 requestId="r-1"\] payment failed$/),
      expect.stringMatching(/ \[Audit@32473 order="8"\]\[mdc@32473 requestId="r-1"\] y+$/),
    ]);
  });

  test('any record that is cut is within the limit, in the grammar, and has its message if that fits', () => {
    const text = fc.string({ unit: fc.constantFrom(...'"\\]= aé語😀\n'), maxLength: 150, size: 'max' });
    const data = fc.dictionary(fc.string(), text, { maxKeys: 12 });
    const layout = new Rfc5424Layout({ appName: 'a' });
    const onOneLine = (record: string) => `${record.replaceAll('\n', '#012')}\n`;
    const property = fc.property(text, data, data, fc.nat(700), (start, fields, context, room) => {
      const message = `${start}.`;
      const framed = (parts: object) => onOneLine(encodeEvent(layout, event(parts)));
      const limit = framed({ message: '' }).length + room;
      const cut = cutRecord(encodeEvent(layout, event({ message, fields, context })), limit, onOneLine)!;
      expect(cut.length).toBeLessThanOrEqual(limit);
      const match = RECORD.exec(new TextDecoder('utf-8', { fatal: true }).decode(toBuffer(cut.slice(0, -1))));
      expect(match).not.toBeNull();
      const firstLine = message.split('\n')[0];
      if (firstLine && framed({ message: firstLine }).length <= limit)
        expect(match!.groups!.message).toContain(firstLine);
    });
    fc.assert(property, { seed: 5424, numRuns: 300 });
  });
});
