const data = require('../data');
const peers = require('../peers');
const openFile = require('./buffered-file');

module.exports = async ({ file }) => {
  const { Logger } = await peers.import('tslog');
  const { stream, finish } = await openFile(file);
  const root = new Logger({ type: 'hidden', stack: { capture: 'off' }, json: { time: 'epoch' } });
  root.attachTransport({ format: 'json', write: (_, line) => void stream.write(`${line}\n`) });
  const log = root.getSubLogger({ name: 'shop.orders' });
  const many = data.mix.names.map((name) => root.getSubLogger({ name }));
  const { message, mix } = data;
  return {
    works: {
      message: () => log.info(message),
      flat: (i) => log.info(data.flat(i), message),
      nested: (i) => log.info(data.nested(i), message),
      mix: (i) => many[i % many.length][i % 7 ? 'info' : 'warn'](mix.fields(i), mix.messages[i % 5]),
    },
    finish,
  };
};
