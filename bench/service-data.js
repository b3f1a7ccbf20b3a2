// What the rows of a service's work log. The values vary from event to event, so that no logger gains by remembering them.

const pick = (values, i) => values[i % values.length];
const USERS = ['ada', 'grace.hopper', 'linus', 'margaret', 'tim', 'barbara.liskov', 'ken'];
const PRODUCTS = ['kettle', 'desk lamp', 'notebook, ruled', 'cable', 'espresso cups', 'umbrella', 'atlas'];

const sentence = (i) => `order ${i} of ${pick(USERS, i)} was shipped after ${(i % 977) / 8} hours`;

class Money {
  constructor(amount, currency) {
    this.amount = amount;
    this.currency = currency;
  }
}

class Invoice {
  constructor(i) {
    this.id = i;
    this.customer = pick(USERS, i);
    this.total = new Money((i % 50_000) / 100, 'EUR');
    this.issuedAt = new Date(1.7e12 + i * 61_003);
  }
}

const instances = (i) => ({ invoice: new Invoice(i), dueAt: new Date(1.8e12 + i * 3_600_017), reminders: i % 3 });

const signIn = (i) => ({
  attempt: i,
  user: { name: pick(USERS, i), password: 'hunter2', role: 'editor' },
  session: { token: `hunter2-${i}`, expiresIn: 3600 },
  method: 'form',
});

const basket = (i) => ({
  items: Array.from({ length: 40 }, (_, n) => ({ id: i + n, name: pick(PRODUCTS, i + n), quantity: 1 + (n % 4) })),
});

const STATEMENTS = Array.from({ length: 64 }, (_, n) => {
  let text = '';
  for (let row = n; text.length < 2048; row++) {
    text += `UPDATE "stock" SET reserved = reserved + ${row % 9} WHERE product = '${pick(PRODUCTS, row)}' AND shelf = ${row * 37};\n`;
  }
  return Buffer.from(text.slice(0, 2048)).toString();
});

const longText = (i) => ({ batch: i, sql: pick(STATEMENTS, i) });

/** What Fastify does with its logger for one request. */
function fastifyRequest(log, i) {
  const req = {
    method: i % 5 ? 'GET' : 'POST',
    url: i % 3 ? `/api/orders/${i}` : `/api/orders?page=${i % 40}`,
    host: 'shop.example',
    ip: '10.0.0.7',
    headers: { host: 'shop.example' },
    socket: { remotePort: 40_000 + (i % 20_000) },
  };
  const child = log.child({ reqId: `req-${i.toString(36)}` }, CHILD_OPTIONS);
  child.info({ req }, 'incoming request');
  child.info(
    { res: { statusCode: 200, raw: RAW_RESPONSE }, responseTime: 0.25 + (i % 9973) / 1237 },
    'request completed',
  );
}
const CHILD_OPTIONS = { level: '' };
const RAW_RESPONSE = { setHeader() {} };

/** What Fastify's serializers keep of a request and a reply. */
const fastifySerializers = {
  req: ({ method, url, headers, host, ip, socket }) => ({
    method,
    url,
    version: headers['accept-version'],
    host,
    remoteAddress: ip,
    remotePort: socket.remotePort,
  }),
  res: ({ statusCode }) => ({ statusCode }),
};

/** The works whose calls are the same for logwright and pino. */
function serviceWorks(log, { flat, message }) {
  return {
    stdout: (i) => log.info(flat(i), message),
    'template-literal': (i) => log.info(sentence(i)),
    'request-child'(i) {
      const child = log.child({ requestId: `req-${i}`, user: pick(USERS, i) });
      child.info('request received');
      child.info({ status: 200, ms: i % 250 }, 'request answered');
    },
    instances: (i) => log.info(instances(i), 'invoice issued'),
    ecs: (i) => log.info(flat(i), message),
    'redaction-by-key': (i) => log.info(signIn(i), 'signed in'),
    array: (i) => log.info(basket(i), 'basket priced'),
    'long-string': (i) => log.info(longText(i), 'batch applied'),
    filtered(i) {
      log.debug('looking up the order');
      log.debug({ orderId: i }, 'order found');
      log.trace('checking the stock');
      log.debug({ orderId: i, items: 3 }, 'stock reserved');
      log.debug('charging the card');
      log.info({ orderId: i }, message);
    },
  };
}

module.exports = { serviceWorks, fastifyRequest, fastifySerializers, sentence, instances, basket, longText };
