import { problemsOf, treeOf } from './support';

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each(['a.xml', 'a.json', 'a.yaml', 'a.properties'])('%s over 5 MB', (name) => {
  expect(problemsOf({ [name]: ' '.repeat(5 * 1024 * 1024 + 1) })).toEqual([
    'error 1:1 The file is too large: the limit is 5 MB',
  ]);
});

describe.each<[string, string, (depth: number) => string]>([
  ['elements', 'a.xml', (depth) => nested('<a>', '', '</a>', depth)],
  ['objects', 'a.json', (depth) => nested('{"a":', '{}', '}', depth)],
  ['objects in arrays', 'a.json', (depth) => `{"a":${nested('{"a":[', '{}', ']}', depth - 1)}}`],
  ['arrays', 'a.json', (depth) => `{"a":${nested('[', '', ']', depth)}}`],
  ['flow mappings', 'a.yaml', (depth) => nested('{a: ', '{}', '}', depth)],
  ['mappings in sequences', 'a.yaml', (depth) => `a: ${nested('{a: [', '{}', ']}', depth - 1)}`],
  ['block sequences', 'a.yaml', (depth) => `a:\n${'- '.repeat(depth)}[]`.replace('- ', '')],
  ['keys', 'a.properties', (depth) => `appender.${'a.'.repeat(depth - 2)}type = x`],
])('nested %s in %s', (_, name, textOf) => {
  const refusal = expect.stringMatching(/^error \d+:\d+ Elements are nested too deep: the limit is 100$/);

  test('100 deep are read', () => {
    // The elements mean nothing, which only a file that has been read can be told.
    const meaningless = /^error \d+:\d+ (Unknown element a in Configuration|appender\.a in Appenders has no type);/;
    expect(problemsOf({ [name]: textOf(100) })).toEqual([expect.stringMatching(meaningless)]);
    expect(treeOf({ [name]: textOf(100) })).toMatch(/]{50}$/);
  });

  test.each([101, 100_000])('%i deep are refused', (depth) => {
    expect(problemsOf({ [name]: textOf(depth) })).toEqual([refusal]);
  });
});

test('brackets in text and comments are not nesting', () => {
  const many = '[{<a>'.repeat(300);
  expect(problemsOf({ 'a.json': `/*${many}*/ {"name": "\\"${many}"} //${many}` })).toEqual([]);
  expect(problemsOf({ 'a.xml': `<C><!--${many}--><name><![CDATA[${many}<!DOCTYPE a [>]]></name></C>` })).toEqual([]);
});

test('an XML entity bomb', () => {
  const entities = lines(20, (index) => `<!ENTITY e${index + 1} "${`&e${index};`.repeat(10)}">`);
  expect(
    problemsOf({ 'a.xml': `<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY e0 "x">${entities}]><a>&e20;</a>` }),
  ).toEqual([expect.stringMatching(/^error 2:1 A DOCTYPE with a DTD or entities is never read/)]);
});

test.each([
  ['of aliases', `a0: &a0 [x]\n${lines(20, (n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}`, /1 MB/],
  ['of merges', `a0: &a0 {x: 1}\n${lines(60, (n) => `a${n + 1}: &a${n + 1} {<<: [*a${n}, *a${n}]}`)}`, /1 MB/],
  ['that holds itself', 'Configuration: &a\n  Loggers: *a', /2:12 .*inside its own anchor/],
])('a YAML bomb %s', (_, text, message) => {
  expect(problemsOf({ 'a.yaml': text })).toEqual([expect.stringMatching(message)]);
});
