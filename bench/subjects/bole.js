const data = require('../data');
const peers = require('../peers');
const openFile = require('./buffered-file');

module.exports = async ({ file }) => {
  const { default: bole } = await peers.import('bole');
  const { stream, finish } = await openFile(file);
  bole.output({ level: 'info', stream });
  bole.setFastTime(true);
  const log = bole('shop.orders');
  const many = data.mix.names.map((name) => bole(name));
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
