import { proxyFor } from '../../src/node/http/proxy';
import { StatusLogger } from '../../src/status/status-logger';

// Only the choice is tested here: nothing is sent.
const PROXY = 'http://127.0.0.1:1/';
const choose = (url: string, variables: object, chosen?: string) =>
  proxyFor(new URL(url), chosen, variables as never)?.href;

test.each([
  ['*', 'http://a.test', true],
  ['a.test', 'http://A.test.', true],
  ['A.TEST', 'http://logs.a.test', true],
  ['.a.test', 'http://a.test', true],
  ['*.a.test', 'http://logs.a.test', true],
  ['a.test', 'http://data.test', false],
  ['b.test a.test,,c.test', 'http://a.test', true],
  ['a.test:80', 'http://a.test', true],
  ['a.test:443', 'https://a.test', true],
  ['a.test:81', 'http://a.test', false],
  ['127.0.0.1:81', 'http://127.0.0.1:81', true],
  ['0.0.1', 'http://127.0.0.1', false],
  ['127.0.0.0/8', 'http://127.1.2.3', true],
  ['127.0.0.0/24', 'http://127.1.2.3', false],
  ['127.0.0.0/99,127.0.0.0/', 'http://127.0.0.1', false],
  ['::1', 'http://[::1]:81', true],
  ['[0::1]:81', 'http://[::1]:81', true],
  ['::/64', 'http://[::1]', true],
  ['', 'http://localhost', false],
])('NO_PROXY=%s for %s is %s', (NO_PROXY, url, isDirect) => {
  expect(choose(url, { HTTP_PROXY: PROXY, HTTPS_PROXY: PROXY, NO_PROXY })).toBe(isDirect ? undefined : PROXY);
});

test('each scheme has its variable, lower case wins, and an option beats them all', () => {
  expect(choose('https://a.test', { HTTP_PROXY: PROXY })).toBeUndefined();
  expect(choose('http://a.test', { http_proxy: '127.0.0.1:1', HTTP_PROXY: '127.0.0.1:2' })).toBe(PROXY);
  expect(choose('http://a.test', { http_proxy: ' ', HTTP_PROXY: PROXY })).toBe(PROXY);
  expect(choose('http://a.test', { NO_PROXY: '*' }, PROXY)).toBe(PROXY);
  expect(choose('http://a.test', { HTTP_PROXY: PROXY }, 'none')).toBeUndefined();
});

test('a proxy of another kind is an error as an option, and a warning as a variable', () => {
  const warn = jest.spyOn(StatusLogger, 'warn').mockImplementation(() => {});
  expect(() => choose('http://a.test', {}, 'socks5://127.0.0.1:1')).toThrow('must be an http: or https: URL, or none');
  expect(choose('http://a.test', { HTTP_PROXY: 'socks5://127.0.0.1:1' })).toBeUndefined();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('HTTP_PROXY is ignored')]]);
  warn.mockRestore();
});
