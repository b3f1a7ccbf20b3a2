import { openHost } from './support';

const R = '[REDACTED]';

test.each(['{ getLogger }', '*'])('a web bundle of %s gives short forms without credentials', (names) => {
  const { L, calls } = openHost('bare edge', { URLSearchParams }, 'logwright', names);
  const url = 'https://shop.example/a?token=s';
  const config = { url, method: 'get', headers: { Authorization: 's' }, transformRequest: [], data: 's' };
  const price = new (class {
    #cents = 250;
    get cents() {
      return this.#cents;
    }
  })();
  const error = Object.assign(new Error(`GET ${url}`), { isAxiosError: true, config });
  const request = new Request(url, { headers: { cookie: 's' } });
  L.getLogger('a').error({ request, response: new Response('', { status: 503 }), price }, error);
  const masked = `https://shop.example/a?token=${R}`;
  expect(JSON.parse(calls[0]![1])).toMatchObject({
    request: { method: 'GET', url: masked, headers: { cookie: R } },
    response: { status: 503 },
    price: { cents: 250 },
    msg: `GET ${masked}`,
    err: { config: { url: masked, headers: { Authorization: R } } },
  });
});
