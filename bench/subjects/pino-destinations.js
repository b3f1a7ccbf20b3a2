// The settings of pino.destination that are tried.
module.exports = {
  sync: { sync: true },
  'sync 2 KB': { sync: true, minLength: 2048 },
  'sync 4 KB': { sync: true, minLength: 4096 },
  'sync 16 KB': { sync: true, minLength: 16_384, maxWrite: 32_768 },
  'async 4 KB': { sync: false, minLength: 4096 },
};
