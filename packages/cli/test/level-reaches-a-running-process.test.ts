import { once } from 'node:events';
import * as http from 'node:http';
import { levelsHandler } from '@logwright/web';
import { Configurator, getLogger } from 'logwright';
import { outcomeOf } from '../../../test/support/child';
import { startCli } from './cli';

const handler = levelsHandler({ authorize: ({ headers }) => headers.authorization === 'Bearer s3cret' });
const server = http.createServer((request, response) =>
  request.url === '/page' ? response.end('<html>') : handler(request, response),
);
let origin: string;

beforeAll(async () => {
  const Loggers = { Root: { level: 'info', AppenderRef: { ref: 'Out' } } };
  Configurator.initialize({ Configuration: { status: 'off', Appenders: { Null: { name: 'Out' } }, Loggers } });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
});
afterAll(() => void server.close());

const level = (
  command: string,
  env: Record<string, string> = { LOGWRIGHT_AUTHORIZATION: 'Bearer s3cret' },
  ...more: string[]
) => outcomeOf(startCli(['level', ...`${origin}${command}`.split(' '), ...more], { env }));

test('it sets, lists and resets a level', async () => {
  expect((await level('/loggers shop/db debug --for 10m')).stdout).toMatch(/^shop\/db +DEBUG +DEBUG +until \d{4}-/m);
  expect(getLogger('shop/db').level).toBe('debug');
  expect((await level('/loggers', {}, '-H', 'Authorization: Bearer s3cret')).stdout).toMatch(
    /^ROOT +INFO +INFO[^]*^Out +0/m,
  );
  const { stdout } = await level('/loggers/ shop/db reset --json');
  expect(JSON.parse(stdout)).toEqual({ configuredLevel: null, effectiveLevel: 'INFO' });
});

test.each([
  ['/loggers', {}, /403.*--header/],
  ['/loggers root loud', undefined, /400.*level/],
  ['/loggers root --for 10m', undefined, /--for needs a logger and a level/],
  ['/loggers root debug --for 10', undefined, /needs a unit/],
  ['/page', undefined, /holds no levels/],
])('%s fails, and says why', async (command, env, reason) => {
  expect(await level(command, env)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(reason) });
});
