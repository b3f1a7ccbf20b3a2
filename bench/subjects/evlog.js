const data = require('../data');
const peers = require('../peers');
const openFile = require('./buffered-file');

module.exports = async ({ file }) => {
  const { initLogger, log } = await peers.import('evlog');
  const { stream, finish } = await openFile(file);
  const drain = ({ event }) => void stream.write(`${JSON.stringify(event)}\n`);
  initLogger({ env: { service: 'shop.orders' }, pretty: false, redact: false, silent: true, drain });
  const { message, mix } = data;
  // An event is one object, so the message is one of its fields.
  const saying = (fields, text) => ((fields.message = text), fields);
  return {
    works: {
      message: () => log.info({ message }),
      flat: (i) => log.info(saying(data.flat(i), message)),
      nested: (i) => log.info(saying(data.nested(i), message)),
      mix: (i) => log[i % 7 ? 'info' : 'warn'](saying(mix.fields(i), mix.messages[i % 5])),
    },
    finish,
  };
};
