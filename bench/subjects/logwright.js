const { Configurator, getLogger, LogManager, ThreadContext } = require('logwright');
const data = require('../data');

module.exports = ({ file, mode, work, variant }) => {
  const layout = work === 'text' ? { PatternLayout: { pattern: '%d %-5p %c - %m%n' } } : { JsonLinesLayout: {} };
  const appender = { name: 'Out', fileName: file, immediateFlush: mode === 'write-through', ...layout };
  const policies = { SizeBasedTriggeringPolicy: { size: '100GB' }, TimeBasedTriggeringPolicy: {} };
  const rolling = { ...appender, filePattern: `${file}.%d{yyyy}.%i`, Policies: policies };
  const isRequest = work.startsWith('request');
  const isRecording = variant === 'recorder';
  Configurator.initialize({
    Configuration: {
      Redaction: work === 'redaction' ? { paths: ['user.password', 'token'] } : undefined,
      Appenders: {
        ...(variant === 'rolling' ? { RollingFile: rolling } : { File: appender }),
        ...(isRecording && { FlightRecorder: { name: 'Recorder', AppenderRef: { ref: 'Out' } } }),
      },
      Loggers: {
        Root: { level: isRequest ? 'debug' : 'info', AppenderRef: { ref: isRecording ? 'Recorder' : 'Out' } },
      },
    },
  });
  const log = getLogger('shop.orders');
  const child = log.child(data.bound);
  const many = data.mix.names.map((name) => getLogger(name));
  const { message, nonAscii, mix } = data;
  return {
    works: {
      message: () => log.info(message),
      parameters: (i) => log.info('order {} paid by {}', i, 'ada'),
      flat: (i) => log.info(data.flat(i), message),
      nested: (i) => log.info(data.nested(i), message),
      child: () => child.info(message),
      context: () => log.info(message),
      error: () => log.error(data.error, message),
      'error-at-warn': () => log.warn(data.error, message),
      redaction: (i) => log.info(data.secret(i), message),
      'non-ascii': () => log.info({ user: nonAscii.user, city: nonAscii.city }, nonAscii.message),
      mix: (i) => many[i % many.length][i % 7 ? 'info' : 'warn'](mix.fields(i), mix.messages[i % 5]),
      text: () => log.info(message),
      ...data.requestWorks((requestId, steps, i) => ThreadContext.run({ requestId }, steps, log, i)),
      disabled: (i) => log.debug('order {} paid by {}', i, 'ada'),
    },
    inContext: (task) => ThreadContext.run(data.bound, task),
    finish: () => LogManager.shutdown(),
  };
};
