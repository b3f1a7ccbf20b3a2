import { openHost } from './support';

test.each(['Next.js edge', 'browser'] as const)(
  '%s: a failure writes its own held events, and levels can be overridden',
  (name) => {
    const host = openHost(name);
    host.run(({ Configurator, getLogger, ThreadContext }) => {
      const Appenders = {
        Console: { name: 'Out', PatternLayout: { pattern: '%X{id} %m' } },
        FlightRecorder: { name: 'Recorder', AppenderRef: { ref: 'Out' } },
      };
      const Loggers = { Root: { level: 'info', SamplingFilter: { rate: 1 }, AppenderRef: { ref: 'Recorder' } } };
      Configurator.initialize({ Configuration: { status: 'off', Appenders, Loggers } });
      Configurator.overrideLevel('app', 'debug', { duration: '1m' });
      const log = getLogger('app');
      ThreadContext.run({ id: 'a' }, () => log.debug('step'));
      ThreadContext.run({ id: 'b' }, () => (log.debug('step'), log.error('failed')));
    });
    expect(host.lines()).toEqual(['b step', 'b failed']);
  },
);
