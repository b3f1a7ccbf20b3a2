import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runNode } from './support/child';
import { jsonLinesOf, readLines, readText, repository, scratchFolder } from './support/scratch';

async function runExample(name: string) {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = await runNode([join(repository, `examples/dist/${name}.js`)], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  // All of them can find the shop's logwright.toml, which would open this file if it were started.
  expect(existsSync(join(cwd, 'logs/shop.log'))).toBe(name === 'shop');
  return { cwd, stdout };
}

test('the shop logs through a TOML file whose factory is discovered', async () => {
  const { cwd, stdout } = await runExample('shop');
  expect(stdout).toMatch(/INFO {2}shop\.orders paid 49\.95 EUR requestId=r-1 orderId=1001/);
  expect(stdout).toContain('Caused by: RangeError: over the limit');
  expect(stdout).not.toContain('4111');
  expect(jsonLinesOf(readText(cwd, 'logs/shop.log'))).toMatchObject([
    { level: 'INFO', requestId: 'r-1', orderId: 1001 },
    { level: 'DEBUG', requestId: 'r-2', orderId: 1002 },
    { level: 'DEBUG', requestId: 'r-2', cardNumber: '[REDACTED]', total: 250 },
    { level: 'ERROR', requestId: 'r-2', err: { message: 'card declined', cause: { type: 'RangeError' } } },
    { level: 'INFO', requestId: 'r-3', orderId: 1003 },
  ]);
});

test('a custom factory overrides the file', async () => {
  expect((await runExample('custom-factory')).stdout).toBe('DEBUG shop.cart: item added\n');
});

test('the Configurator sets up a rolling file', async () => {
  const { cwd } = await runExample('rolling-file');
  const archives = readdirSync(join(cwd, 'logs/old')).sort();
  expect(archives.filter((name) => name.endsWith('.log.gz')).length).toBeGreaterThanOrEqual(2);
  const lines = [...archives.map((name) => `old/${name}`), 'app.log'].flatMap((name) => readLines(cwd, 'logs', name));
  expect(lines.map((line) => Number(/order (\d+)/.exec(line)![1]))).toEqual(
    Array.from({ length: 60 }, (_, i) => i + 1),
  );
});

test('code adds to a file', async () => {
  const { cwd, stdout } = await runExample('file-plus-code');
  expect(stdout).toBe('INFO  shop: configured by the file\n');
  expect(jsonLinesOf(readText(cwd, 'logs/audit.log'))).toMatchObject([{ user: 'ada', msg: 'configured by the code' }]);
});

test('a reload drops a direct change and keeps a customization', async () => {
  const { cwd, stdout } = await runExample('running-configuration');
  expect(stdout).toContain('shown');
  expect(stdout).not.toContain('hidden');
  expect(readLines(cwd, 'logs/warnings.log')).toEqual(['before the reload', 'after the reload']);
});

test('a writer gets text and a stream gets bytes', async () => {
  const { cwd, stdout } = await runExample('writer-and-stream');
  expect(stdout).toBe("[ 'INFO opened' ]\n");
  expect(jsonLinesOf(readText(cwd, 'logs/stream.log'))).toMatchObject([{ msg: 'opened' }]);
});

test('custom plugins work together', async () => {
  expect((await runExample('custom-plugins')).stdout).toBe('*** INFO TWO! ***\n*** INFO FOUR! ***\n');
});

test('custom-wrapper', async () => {
  expect((await runExample('custom-wrapper')).stdout).toBe('picky: one\nspare: two\n');
});
