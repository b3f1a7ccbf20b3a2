import fc from 'fast-check';
import { ConfigurationError, ConfigurationSource, Configurator, nodeFromObject } from 'logwright';
import { settingsOf } from 'logwright/tooling';
import { application } from '../../../test/support/scratch';
import { type Format, FORMATS } from '../src/convert/formats';
import { readSource, translate } from '../src/convert/translate';
import { cli } from './cli';

const formats = Object.keys(FORMATS) as Format[];
const read = (text: string, format: string) => readSource(new ConfigurationSource(text, `a.${format}`));
const fromXml = (body: string) => read(`<Configuration>${body}</Configuration>`, 'xml').getRootNode();

const awkward = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({
    unit: fc.constantFrom(...' \t\n\r\\"\'<>&#!=:,.-%{}[]|*é日\u0085\u00a0\u2028\ufeff😀', '${', '$${', ']]>', '\\u'),
  }),
  fc.constantFrom('true', 'off', 'null', '~', '007', '1e3', '0x1F', '1.50', '2031-03-09', '<<', '---', '__proto__'),
);

test.each(formats)('any text comes back from %s as it was', (format) => {
  const isBeyondXml = (text: string) => /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/.test(text);
  const property = fc.property(awkward, awkward, (name, value) => {
    const tree = nodeFromObject({ Properties: { Property: { name: `a${name}z`, value } } });
    if (format === 'xml' && isBeyondXml(name + value))
      return expect(() => translate(tree, format)).toThrow(/XML cannot express/);
    const [copy] = read(translate(tree, format), format).getRootNode().getChild('Properties')!.children;
    expect([copy.getAttribute('name'), copy.getAttribute('value')]).toEqual([`a${name}z`, value]);
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

test.each(formats)('filters and references keep their order in %s', (format) => {
  const filters =
    '<MarkerFilter marker="1"/><ThresholdFilter/><MarkerFilter marker="2"/><Filter type="ThresholdFilter"/>';
  const tree = fromXml(`<Appenders><Console name="2"/><Console name="1"/></Appenders>
    <Loggers><Root><AppenderRef ref="2"/>${filters}<appender-ref>1</appender-ref></Root></Loggers>`);
  const { configuration, problems } = Configurator.inspect(read(translate(tree, format), format));
  const root = configuration.getRootLogger();
  const inner = (settingsOf(root.getFilter()!).values.filters as never[]).map(
    (filter) => settingsOf(filter).values.marker,
  );
  expect([problems, [...root.getAppenders().keys()], inner]).toEqual([
    [],
    ['2', '1'],
    ['1', undefined, '2', undefined],
  ]);
});

test.each(formats)('arbiters keep their place among their siblings in %s', (format) => {
  const chosen = (inner: string) => `<Select><DefaultArbiter>${inner}</DefaultArbiter></Select>`;
  const section = (name: string) => `<Appenders><Console name="${name}"/></Appenders>`;
  const layout = `<PatternLayout>${chosen('<Pattern>%p</Pattern>')}</PatternLayout>`;
  const tree = fromXml(`${chosen('<Properties/>')}${section('a')}${section('c')}
    <Loggers><Root><AppenderRef ref="a"/>${chosen('<AppenderRef ref="b"/>')}<AppenderRef ref="c"/></Root></Loggers>
    ${chosen(`<Appenders><Console name="b">${format === 'properties' ? '' : layout}</Console></Appenders>`)}`);
  const { configuration, problems } = Configurator.inspect(read(translate(tree, format), format));
  expect([problems, [...configuration.getRootLogger().getAppenders().keys()]]).toEqual([[], ['a', 'b', 'c']]);
  if (format !== 'properties') expect(settingsOf(configuration.getAppender('b')!.layout).values.pattern).toBe('%p');
});

test.each(formats)('a plugin that is not installed is carried over to %s', (format) => {
  const tree = fromXml(
    '<Appenders><Jdbc name="A"><Column name="b"/><Source url="c"/><Column name="d"/></Jdbc></Appenders>',
  );
  const back = translate(read(translate(tree, format), format).getRootNode(), 'xml');
  expect(back).toMatch(/<Jdbc name="A">\s*<.*Column.*"b"\/>\s*<.*Source.*"c"\/>\s*<.*Column.*"d"\/>/);
});

test.each([
  [
    'properties',
    '<Redaction>\n<pattern>a</pattern><pattern>b</pattern></Redaction>',
    /a.xml:2:21: A properties file cannot express this value of pattern/,
  ],
  [
    'yaml',
    '<Appenders/>\n<DefaultArbiter><Appenders/></DefaultArbiter><Appenders/>',
    /a.xml:2:1: YAML cannot express the element DefaultArbiter here/,
  ],
  ['json', '\n<Odd a="1">text</Odd>', /a.xml:2:1: JSON cannot express the text in Odd/],
] as const)('what %s cannot express is an error at its place', (format, body, message) => {
  expect(() => translate(fromXml(body), format)).toThrow(ConfigurationError);
  expect(() => translate(fromXml(body), format)).toThrow(message);
});

test('the command prints the file with its lookups as written, and its problems on stderr', async () => {
  const xml = `<configuration xmlns="urn:a" monitorInterval="30" colour="red">
    <Properties><Property name="dir">\${env:HOME}</Property></Properties>
    <Appenders><Appender type="File" name="A" append="false"><FileName>\${dir}/$\${ctx:a:-b}</FileName></Appender></Appenders>
    <Loggers><AsyncRoot level="off"/></Loggers>
  </configuration>`;
  expect(await cli(application({ 'a.xml': xml }), 'convert a.xml --to yaml', { HOME: '/home' })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('unknown attribute colour'),
    stdout: `Configuration:
  monitorInterval: 30
  colour: red
  Properties:
    Property:
      name: dir
      value: \${env:HOME}
  Appenders:
    File:
      name: A
      append: false
      fileName: \${dir}/$\${ctx:a:-b}
  Loggers:
    AsyncRoot:
      level: "off"
`,
  });
});
