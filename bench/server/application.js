// A Fastify server with one route. It tells its parent its port, and stops when the parent disconnects.
const { once } = require('node:events');
const Fastify = require('fastify');
const DESTINATIONS = require('../subjects/pino-destinations');

const { subject, mode, file } = JSON.parse(process.argv[2]);

const LOGGERS = {
  none: () => ({ options: {}, finish() {} }),

  async pino() {
    const stream = require('pino').destination({
      dest: file,
      ...DESTINATIONS[mode === 'buffered' ? 'sync 4 KB' : 'sync'],
    });
    await once(stream, 'ready');
    return { options: { logger: { base: null, stream } }, finish: () => stream.end() };
  },

  logwright() {
    const { Configurator, LogManager } = require('logwright');
    Configurator.initialize({
      Appenders: { File: { name: 'Out', fileName: file, immediateFlush: mode !== 'buffered', JsonLinesLayout: {} } },
      Loggers: { Root: { level: 'info', AppenderRef: 'Out' } },
    });
    const loggerInstance = require('@logwright/web').createFastifyLogger();
    return { options: { loggerInstance }, finish: () => LogManager.shutdown() };
  },
};

async function main() {
  const { options, finish } = await LOGGERS[subject]();
  const application = Fastify(options);
  application.get('/api/orders/:id', (request, reply) => reply.send({ id: request.params.id, paid: true }));
  await application.listen({ host: '127.0.0.1', port: 0 });
  process.on('message', () => process.send(process.cpuUsage()));
  process.once('disconnect', () => application.close().then(finish));
  process.send(application.server.address().port);
}

main();
