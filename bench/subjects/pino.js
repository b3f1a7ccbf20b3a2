const { AsyncLocalStorage } = require('node:async_hooks');
const { once } = require('node:events');
const pino = require('pino');
const data = require('../data');
const peers = require('../peers');
const { fastifyRequest, fastifySerializers, serviceWorks } = require('../service-data');
const DESTINATIONS = require('./pino-destinations');

module.exports = async ({ file, work, variant }) => {
  const destination = pino.destination({ dest: work === 'stdout' ? 1 : file, ...DESTINATIONS[variant] });
  await once(destination, 'ready');
  const storage = new AsyncLocalStorage();
  // No pid or hostname, which logwright does not write, and pino's quickest time and level formats.
  const options = { base: null };
  if (work.startsWith('recorded')) options.level = 'debug';
  if (work === 'redaction') options.redact = ['user.password', 'token'];
  if (work === 'context') options.mixin = () => ({ ...storage.getStore() });
  if (work === 'redaction-by-key') options.redact = ['*.password', '*.token'];
  if (work === 'fastify') options.serializers = fastifySerializers;
  if (work === 'ecs')
    Object.assign(options, peers.require('@elastic/ecs-pino-format').ecsFormat({ apmIntegration: false }));
  const root = pino(options, destination);
  const log = root.child({ logger: 'shop.orders' });
  const child = log.child(data.bound);
  const many = data.mix.names.map((logger) => root.child({ logger }));
  const { message, nonAscii, mix } = data;
  return {
    works: {
      message: () => log.info(message),
      parameters: (i) => log.info('order %d paid by %s', i, 'ada'),
      flat: (i) => log.info(data.flat(i), message),
      nested: (i) => log.info(data.nested(i), message),
      child: () => child.info(message),
      context: () => log.info(message),
      error: () => log.error(data.error, message),
      'error-at-warn': () => log.warn(data.error, message),
      redaction: (i) => log.info(data.secret(i), message),
      'non-ascii': () => log.info({ user: nonAscii.user, city: nonAscii.city }, nonAscii.message),
      mix: (i) => many[i % many.length][i % 7 ? 'info' : 'warn'](mix.fields(i), mix.messages[i % 5]),
      // pino has no filters. It gets the context's values from a child, and its level alone decides.
      ...serviceWorks(work === 'filtered' ? child : log, data),
      fastify: (i) => fastifyRequest(log, i),
      // A child, as pino-http and Fastify make, is pino's quickest way to put an id on a request's lines.
      ...data.requestWorks((requestId, steps, i) => steps(log.child({ requestId }), i)),
      disabled: (i) => log.debug('order %d paid by %s', i, 'ada'),
    },
    inContext: (task) => (work === 'context' ? storage.run(data.bound, task) : task()),
    finish() {
      if (work === 'stdout') return undefined;
      destination.end();
      return once(destination, 'finish');
    },
  };
};
