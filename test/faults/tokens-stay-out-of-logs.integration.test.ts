import { INSTALL_TIMEOUT, installFixture } from '../support/fixture';
import { expectShortAndMasked } from '../support/http-clients';

let cwd: string;
beforeAll(async () => {
  cwd = await installFixture('http-clients', [
    '@logwright/network',
    '@logwright/opentelemetry',
    '@logwright/pino',
    '@logwright/web',
  ]);
}, INSTALL_TIMEOUT);

test('no layout shows a token that got, superagent, Koa or the newest axios carried', async () => {
  const url = expect.stringContaining('token=[REDACTED]');
  const error = {
    type: 'HTTPError',
    options: { method: 'GET', url },
    response: { statusCode: 500, body: { code: 'E_DOWN' } },
  };
  expect(await expectShortAndMasked(cwd, ['got', 'got11', 'superagent', 'koa', 'axios'])).toMatchObject({
    'got error': error,
    'got11 error': error,
    'superagent error': { response: { statusCode: 500, url } },
    'koa context': { method: 'GET', url },
  });
});
