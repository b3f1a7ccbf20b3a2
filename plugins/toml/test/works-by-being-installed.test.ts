import * as path from 'node:path';
import { TomlConfiguration } from '@logwright/toml';
import fc from 'fast-check';
import { ConfigurationError, ConfigurationSource, Configurator } from 'logwright';
import { stringify } from 'smol-toml';
import { runProgram } from '../../../test/support/child';
import { application, scratchFolder } from '../../../test/support/scratch';

const SAMPLE = `[Configuration.Appenders.Console]
name = "Out"
PatternLayout = { pattern = "é %p %c %m%n", }

[[Configuration.Loggers.Logger]]
name = "db"
level = "debug"

[Configuration.Loggers.Root]
level = "warn"
AppenderRef = [{ ref = "Out" },]
`;
const PROGRAM = `for (const name of ['db', 'web']) getLogger(name).info('m');`;

const problemsOf = (text) =>
  Configurator.validate(path.join(scratchFolder({ 'a.toml': text }), 'a.toml')).map(
    ({ line, column, message }) => `${line}:${column} ${message}`,
  );
const rootOf = (text) => new TomlConfiguration(undefined, new ConfigurationSource(text, 'a.toml')).getRootNode();

test.each([
  ['UTF-8', SAMPLE],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('logwright.toml in %s is found with no import', async (_, content) => {
  const cwd = application({ 'logwright.toml': content }, ['@logwright/toml']);
  expect(await runProgram(PROGRAM, { cwd })).toMatchObject({ status: 0, stdout: 'é INFO db m\n', stderr: '' });
});

test('the parser is not loaded without a TOML file', async () => {
  const loaded = (name) => `Object.keys(require.cache).some((file) => /${name}/.test(file))`;
  const program = `require('@logwright/toml'); getLogger().debug('m'); console.log(${loaded('toml-reader')}, ${loaded('smol-toml')})`;
  expect((await runProgram(program, { cwd: application({}, ['@logwright/toml']) })).stdout).toBe('true false\n');
});

test('problems have their line and column', () => {
  const text = `# [not.a.table]
[Configuration]
name = """
level = "x" [y]"""
[[Configuration.Loggers.Logger]]
name = 'a#b'
[[Configuration.Loggers.Logger]] # second
name = "b"
  "l\\u0065vel" = "inf"
[Configuration . Loggers . Logger . ThresholdFiltr]
[Configuration.Loggers.Root]
AppenderRef = [
  { ref = "A" }, # one
  { ref = "A", levl = 1 },
]
[Configuration.Appenders]
Console.name = "A"
`;
  expect(problemsOf(text)).toEqual([
    '9:3 Logger "b": level must be a level, not "inf"; did you mean INFO?',
    '10:37 Unknown element ThresholdFiltr in Logger "b"; did you mean ThresholdFilter?',
    '14:16 AppenderRef: unknown attribute levl; did you mean level?',
  ]);
});

test('a syntax error quotes nothing', () => {
  expect(problemsOf('a = 1\npassword = hunter2')).toEqual([
    '2:12 Invalid TOML: invalid value; text needs quotes, and true and false are in lower case',
  ]);
  expect(problemsOf('')).toEqual(['1:1 The file is empty']);
});

test('times and octal numbers are kept as they are written', () => {
  const { attributes } = rootOf('[C]\nstart = 05:00:00 # five\nmode = 0o640\nsize = 1_000');
  expect(attributes.map(({ value }) => value)).toEqual(['05:00:00', '0o640', 1000]);
});

describe.each<[string, (depth: number) => string]>([
  ['tables', (depth) => `[${'a.'.repeat(depth - 1)}a]`],
  ['dotted keys', (depth) => `${'"a".'.repeat(depth)}a = 1`],
  ['inline tables', (depth) => `a = ${'{a = '.repeat(depth)}1${'}'.repeat(depth)}`],
  ['arrays', (depth) => `a = ${'['.repeat(depth)}${']'.repeat(depth)}`],
])('nested %s', (_, textOf) => {
  test('100 deep are read', () => expect(() => rootOf(textOf(100))).not.toThrow());
  test.each([101, 100_000])('%i deep are refused', (depth) => {
    expect(() => rootOf(textOf(depth))).toThrow(/^a.toml:1:\d+: Elements are nested too deep/);
  });
});

test('every attribute of any document is placed on the line of its key', () => {
  const { table } = fc.letrec((tie) => ({
    table: fc.dictionary(
      fc.constantFrom('a', 'b c', 'd.e', 'f"', '#g', '1'),
      fc.oneof({ maxDepth: 3 }, fc.string(), fc.integer(), tie('table'), fc.array(tie('table'), { maxLength: 2 })),
      { maxKeys: 3 },
    ),
  }));
  const check = (node, lines) => {
    for (const { name, value, position } of node.attributes) {
      expect(lines[position.line - 1]).toBe(stringify({ [name]: value }).trim());
    }
    for (const child of node.children) check(child, lines);
  };
  const isPlaced = fc.property(table, (Configuration) => {
    const text = stringify({ Configuration });
    check(rootOf(text), text.split('\n'));
  });
  fc.assert(isPlaced, { seed: 1, numRuns: 200 });
});

test('any text gives a tree or a ConfigurationError', () => {
  const piece = fc.constantFrom(
    '[',
    ']',
    '{',
    '}',
    'a',
    'a=',
    '=',
    '.',
    ',',
    '"',
    "'",
    '"""',
    '\\',
    '#',
    '\n',
    ' ',
    '1',
  );
  const isOrderly = fc.property(fc.array(piece, { maxLength: 16 }), (pieces) => {
    try {
      rootOf(pieces.join(''));
    } catch (error) {
      expect(error).toBeInstanceOf(ConfigurationError);
    }
  });
  fc.assert(isOrderly, { seed: 2, numRuns: 1000 });
});
