import { createLogEvent, Level, MarkerManager, PrettyLayout } from 'logwright';

function shown(parts: object, options: object = {}) {
  const layout = new PrettyLayout({ colors: false, hide: ['time'], ...options });
  return layout.format(createLogEvent({ level: Level.INFO, message: 'm', ...parts }));
}

function errorWith(message: string, frames: string[], more: object = {}) {
  const stack = [`Error: ${message}`, ...frames.map((frame) => `    at ${frame}`)].join('\n');
  return Object.assign(new Error(message), { stack }, more);
}

test('the line has the local time, the level, the logger, the marker, the message and the short fields', () => {
  const parts = {
    time: new Date(2031, 2, 9, 14, 5, 7, 89).getTime(),
    loggerName: 'shop',
    marker: MarkerManager.getMarker('AUDIT'),
    context: { id: 'r1' },
    fields: { n: 1, who: 'a b', none: null, text: 'null', empty: '', tags: ['a', 'b,c'], list: [], object: {} },
  };
  expect(shown(parts, { hide: [] })).toBe(
    '14:05:07.089 INFO  shop [AUDIT] m id=r1 n=1 who="a b" none=null text="null" empty="" tags=[a, "b,c"] list=[] object={}\n',
  );
});

test('objects, lists and long text go below the line', () => {
  const long = 'word '.repeat(20).trim();
  const fields = {
    user: { id: 1, address: { city: 'Leeds' } },
    rows: [{ id: 1 }, [2, 3], 'four'],
    sql: '\n    SELECT 1\r\n\n      FROM t\n  ',
    long,
    wide: { a: 'x'.repeat(50), b: 'y'.repeat(50) },
    short: 1,
  };
  expect(shown({ message: 'one\n\ttwo', fields })).toBe(`INFO  one short=1
  |     two
  user: id=1
    address: city=Leeds
  rows:
    - id=1
    - [2, 3]
    - four
  sql:
    | SELECT 1
    |
    |   FROM t
  long: ${long}
  wide:
    a: ${'x'.repeat(50)}
    b: ${'y'.repeat(50)}
`);
});

test("an error shows its fields and its causes, without Node's frames or those already shown", () => {
  const outer = [`main (${process.cwd()}/main.js:9:1)`, 'Module._compile (node:internal/modules/cjs/loader:1:1)'];
  const root = errorWith('refused', ['afterConnect (node:net:1:1)', 'node:internal/x:1:1']);
  const cause = errorWith('two\nlines', ['connect (/lib/net.js:2:1)', ...outer], { cause: root });
  const error = errorWith('declined', [`file://${process.cwd()}/pay.js:1:1`, ...outer], {
    cause,
    code: 7,
    to: { a: 1 },
  });
  expect(shown({ error, fields: { other: errorWith('also', []) } })).toBe(`INFO  m
  other: Error: also
  Error: declined code=7
    at pay.js:1:1
    at main (main.js:9:1)
    to: a=1
  Caused by: Error: two
    | lines
    at connect (/lib/net.js:2:1)
  Caused by: Error: refused
    at afterConnect (node:net:1:1)
`);
});

test('what a stack says beside its title and its frames is kept', () => {
  const error = errorWith('bad', [], { stack: 'a.js:1\nlet let\n    ^\n\nError: bad\n    at f (a.js:1:1)' });
  expect(shown({ error })).toBe(
    'INFO  m\n  Error: bad\n    | a.js:1\n    | let let\n    |     ^\n    at f (a.js:1:1)\n',
  );
});

test('keys are hidden by their path, through arrays and in errors', () => {
  const fields = { pid: 1, 'service.name': 's', req: { url: '/', headers: { a: 1 }, pid: 2 }, rows: [{ id: 1, x: 2 }] };
  const hide = 'time, logger, pid, service.name, req.headers, rows.x, err.stack';
  expect(shown({ loggerName: 'shop', fields, error: new Error('e') }, { hide })).toBe(
    'INFO  m\n  req: url=/ pid=2\n  rows:\n    - id=1\n  Error: e\n',
  );
});

test('colours add nothing but escape sequences', () => {
  const parts = {
    loggerName: 'a',
    fields: { a: 1, b: { c: 'x\n\ny' } },
    error: errorWith('e', ['f (node_modules/a.js)']),
  };
  const coloured = shown(parts, { colors: true });
  expect(coloured).toContain('\x1b[32mINFO');
  expect(coloured.replace(/\x1b\[\d+m/g, '')).toBe(shown(parts));
});

test('no data starts a line or drives the terminal, and no value is lost', () => {
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const PIECES = ['\n', '\r', '\x1b[2J', '\x9b', '\u2028', '\u202e', '\t', ' ', '"', ',', '  at ', 'x'.repeat(70)];
  const noise = () => Array.from({ length: below(5) }, () => PIECES[below(PIECES.length)]).join('');
  for (let round = 0; round < 300; round++) {
    let count = 0;
    const text = () => `${noise()}<${count++}>${noise()}`;
    const value = (depth: number): unknown => {
      const kind = depth > 3 ? 0 : below(5);
      if (kind < 2) return text();
      if (kind === 2) return Array.from({ length: below(3) }, () => value(depth + 1));
      if (kind === 3) return { [text()]: value(depth + 1), [text()]: value(depth + 1) };
      return errorWith(text(), [], { cause: value(depth + 1), errors: value(depth + 1), own: value(depth + 1) });
    };
    const output = shown({ loggerName: text(), message: text(), fields: { [text()]: value(0), err: value(0) } });
    expect(output).not.toMatch(/[\x00-\x09\x0b-\x1f\x9b\u2028\u202e]|\n(?! {2}|$)/);
    expect(new Set(output.match(/<\d+>/g)).size).toBe(count);
  }
});
