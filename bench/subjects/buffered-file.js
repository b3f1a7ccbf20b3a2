const { once } = require('node:events');
const { destination } = require('pino');
const DESTINATIONS = require('./pino-destinations');

/** pino's own buffered file, for the loggers that leave the writing to a stream. */
module.exports = async (file) => {
  const stream = destination({ dest: file, ...DESTINATIONS['sync 4 KB'] });
  await once(stream, 'ready');
  return { stream, finish: () => (stream.end(), once(stream, 'finish')) };
};
