// What every logger is given to log. Objects are made afresh for each event, as an application makes them.

const flat = (i) => ({ orderId: i, user: 'ada.lovelace', total: 49.95, currency: 'EUR', paid: true, items: 3 });

const nested = (i) => ({
  req: { id: i, method: 'GET', url: '/api/orders?page=2', headers: { host: 'shop.example', accept: 'text/html' } },
  res: { status: 200, bytes: 5120 },
  tags: ['web', 'eu-west'],
});

const secret = (i) => ({ orderId: i, user: { name: 'ada', password: 'hunter2' }, token: 'abc123', paid: true });

const bound = { service: 'shop', region: 'eu-west-1', requestId: 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6' };

const error = Object.assign(new Error('card declined'), { code: 'E_DECLINED' });

const nonAscii = { message: '注文が支払われました 😀 Bestellung für Zoë bezahlt', user: 'Åsa Ødegård', city: '東京都' };

const shapes = [
  flat,
  nested,
  (i) => ({ id: i }),
  (i) => ({ query: 'SELECT * FROM "orders" WHERE id = $1', rows: i % 50, ms: (i % 977) / 8 }),
  (i) => ({ key: `session:${i}`, hit: i % 3 === 0 }),
  (i) => ({ job: 'email', attempt: i % 5, queue: { name: 'default', depth: i % 1000 }, next: null }),
  (i) => ({ path: 'C:\\data\\report.csv', size: i * 4096, ids: [i, i + 1, i + 2] }),
  (i) => ({ [`metric${i % 16}`]: i, unit: 'ms' }),
  (i) => ({ at: new Date(1e12 + i), kind: 'tick' }),
  (i) => ({ from: 'ada', to: 'zoë', amount: -i, note: 'line one\nline two' }),
  (i) => ({ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7, h: i }),
];

const mix = {
  names: Array.from({ length: 50 }, (_, n) => `shop.module${n % 7}.Service${n}`),
  messages: ['order paid', 'cache lookup finished', 'query took longer than expected', 'retrying', 'request completed'],
  fields: (i) => shapes[i % shapes.length](i),
};

const message = 'order paid and confirmed';

/** A request is ten DEBUG events and one INFO. `within(id, steps, i)` calls `steps` with that request's logger and `i`. */
function requestWorks(within) {
  const work = (fields) => {
    const steps = (log, i) => {
      for (let step = 0; step < 10; step++) log.debug(fields(i + step), message);
      log.info(fields(i), message);
    };
    return (i) => within(`req-${i}`, steps, i);
  };
  const bareSteps = (log) => {
    for (let step = 0; step < 10; step++) log.debug(message);
    log.info(message);
  };
  return {
    'recorded-message': (i) => within(`req-${i}`, bareSteps, i),
    'recorded-small': work((id) => ({ id })),
    'recorded-flat': work(flat),
    'recorded-nested': work(nested),
  };
}

module.exports = { message, requestWorks, flat, nested, secret, bound, error, nonAscii, mix };
