// One program for pino's interface, run on pino and on each way of using @logwright/pino, with the same options.
const { AsyncLocalStorage } = require('node:async_hooks');
const { once } = require('node:events');
const data = require('../data');
const DESTINATIONS = require('./pino-destinations');

// What Fastify gives its logger.
const serializers = {
  req: ({ method, url, host, ip, socket }) => ({ method, url, host, remoteAddress: ip, remotePort: socket.remotePort }),
  res: ({ statusCode }) => ({ statusCode }),
};
const req = {
  method: 'GET',
  url: '/api/orders?page=2',
  host: 'shop.example',
  ip: '10.0.0.7',
  headers: {},
  socket: { remotePort: 51_234 },
};
const res = { statusCode: 200, raw: { setHeader() {} } };

async function withDestination(pino, options, { file, variant }) {
  const destination = pino.destination({ dest: file, ...DESTINATIONS[variant] });
  await once(destination, 'ready');
  return { log: pino(options, destination), finish: () => (destination.end(), once(destination, 'finish')) };
}

function configure({ file, mode }) {
  const { Configurator, LogManager } = require('logwright');
  Configurator.initialize({
    Appenders: { File: { name: 'Out', fileName: file, immediateFlush: mode === 'write-through', PinoLayout: {} } },
    Loggers: { Root: { level: 'info', AppenderRef: 'Out' } },
  });
  return () => LogManager.shutdown();
}

const LIBRARIES = {
  pino: (options, job) => withDestination(require('pino'), options, job),
  destination: (options, job) => withDestination(require('@logwright/pino'), options, job),
  configuration: (options, job) => ({ finish: configure(job), log: require('@logwright/pino')(options) }),
};

module.exports = async (job) => {
  const { work, library } = job;
  const storage = new AsyncLocalStorage();
  const options = { name: 'shop.orders' };
  if (work === 'redaction') options.redact = ['user.password', 'token'];
  if (work === 'context') options.mixin = () => ({ ...storage.getStore() });
  if (work === 'request') options.serializers = serializers;
  const { log, finish } = await LIBRARIES[library](options, job);
  const child = log.child(data.bound);
  const many = data.mix.names.map((module) => log.child({ module }));
  const { message, nonAscii, mix } = data;
  let requestLog;
  return {
    works: {
      message: () => log.info(message),
      parameters: (i) => log.info('order %d paid by %s', i, 'ada'),
      flat: (i) => log.info(data.flat(i), message),
      nested: (i) => log.info(data.nested(i), message),
      child: () => child.info(message),
      'new-child': (i) => log.child({ reqId: i }).info(message),
      request(i) {
        if (i % 2) return requestLog.info({ res, responseTime: i / 8 }, 'request completed');
        requestLog = log.child({ reqId: `req-${i}` }, { level: '' });
        requestLog.info({ req }, 'incoming request');
      },
      context: () => log.info(message),
      error: () => log.error(data.error, message),
      'error-at-warn': () => log.warn(data.error, message),
      redaction: (i) => log.info(data.secret(i), message),
      'non-ascii': () => log.info({ user: nonAscii.user, city: nonAscii.city }, nonAscii.message),
      mix: (i) => many[i % many.length][i % 7 ? 'info' : 'warn'](mix.fields(i), mix.messages[i % 5]),
      disabled: (i) => log.debug('order %d paid by %s', i, 'ada'),
    },
    inContext: (task) => storage.run(data.bound, task),
    finish,
  };
};
