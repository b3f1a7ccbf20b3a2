const { Configurator, getLogger, LogManager, ThreadContext } = require('logwright');
const data = require('../data');
const { fastifyRequest, serviceWorks } = require('../service-data');

const LAYOUTS = {
  text: { PatternLayout: { pattern: '%d %-5p %c - %m%n' } },
  ecs: { JsonTemplateLayout: { eventTemplateUri: 'classpath:EcsLayout.json' } },
};
const REDACTIONS = {
  redaction: { paths: ['user.password', 'token'] },
  'redaction-by-key': { keys: ['password', 'token'] },
};
// DEBUG for the requests of one region, which is not the one that logs.
const DEBUG_FOR_ONE_REGION = {
  key: 'region',
  defaultThreshold: 'INFO',
  onMatch: 'ACCEPT',
  onMismatch: 'NEUTRAL',
  KeyValuePair: { key: 'ap-south-1', value: 'DEBUG' },
};

function configure({ file, mode, work, variant, rollAt }) {
  const layout = LAYOUTS[work] ?? { JsonLinesLayout: {} };
  const appender = { name: 'Out', fileName: file, immediateFlush: mode === 'write-through', ...layout };
  const rolling = rollAt
    ? {
        filePattern: `${file}.%i`,
        SizeBasedTriggeringPolicy: { size: rollAt },
        DefaultRolloverStrategy: { max: 20_000 },
      }
    : {
        filePattern: `${file}.%d{yyyy}.%i`,
        Policies: { SizeBasedTriggeringPolicy: { size: '100GB' }, TimeBasedTriggeringPolicy: {} },
      };
  const isRequest = work.startsWith('recorded');
  const isRecording = variant === 'recorder';
  Configurator.initialize({
    Configuration: {
      Redaction: REDACTIONS[work],
      DynamicThresholdFilter: work === 'filtered' ? DEBUG_FOR_ONE_REGION : undefined,
      Appenders: {
        ...(variant === 'rolling' ? { RollingFile: { ...appender, ...rolling } } : { File: appender }),
        ...(isRecording && { FlightRecorder: { name: 'Recorder', AppenderRef: { ref: 'Out' } } }),
      },
      Loggers: {
        Root: { level: isRequest ? 'debug' : 'info', AppenderRef: { ref: isRecording ? 'Recorder' : 'Out' } },
      },
    },
  });
}

module.exports = (job) => {
  if (job.work !== 'stdout') configure(job);
  const adapter = job.work === 'fastify' && require('@logwright/web').createFastifyLogger();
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
      ...serviceWorks(log, data),
      fastify: (i) => fastifyRequest(adapter, i),
      text: () => log.info(message),
      ...data.requestWorks((requestId, steps, i) => ThreadContext.run({ requestId }, steps, log, i)),
      disabled: (i) => log.debug('order {} paid by {}', i, 'ada'),
    },
    inContext: (task) => ThreadContext.run(data.bound, task),
    finish: () => LogManager.shutdown(),
  };
};
