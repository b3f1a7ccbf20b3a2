import { Filter, type LogEvent, MarkerFilter, MarkerManager, ThreadContext, ThresholdFilter } from 'logwright';
import { recording } from './recording';

const Loggers = { Root: { level: 'info', AppenderRef: { ref: 'Out' } } };
const OPENS = { onMatch: 'ACCEPT', onMismatch: 'NEUTRAL' } as const;

afterEach(() => jest.restoreAllMocks());

test('an answer for one context, level or marker is not taken for another', () => {
  const { log, messages } = recording({
    Loggers,
    Filters: {
      MarkerFilter: { marker: 'AUDIT', ...OPENS },
      DynamicThresholdFilter: { key: 'user', KeyValuePair: { key: 'ada', value: 'DEBUG' }, ...OPENS },
    },
  });
  const audit = MarkerManager.getMarker('AUDIT');
  const logAll = (name: string) => {
    for (let round = 0; round < 2; round++) {
      log.debug(`${name} debug`);
      log.trace(audit, `${name} before`);
      log.trace(`${name} trace`);
      log.trace(`${name} after`, audit);
    }
    return [log.isDebugEnabled(), log.isTraceEnabled(audit), log.isTraceEnabled()];
  };
  ThreadContext.run({ user: 'bob' }, () => {
    expect(logAll('bob')).toEqual([false, true, false]);
    ThreadContext.put('user', 'ada');
    expect(logAll('ada')).toEqual([true, true, false]);
  });
  const [bob, ada] = [
    ['bob before', 'bob after'],
    ['ada debug', 'ada before', 'ada after'],
  ];
  expect(messages()).toEqual([...bob, ...bob, ...ada, ...ada]);
});

test('a subclass of a built-in filter is asked about every call, also among others', () => {
  class EveryOther extends ThresholdFilter {
    calls = 0;
    override filter(): Filter.Result {
      return this.calls++ % 2 ? 'ACCEPT' : 'DENY';
    }
  }
  const { log, context, messages } = recording({ Loggers });
  context.getConfiguration().addFilter(new MarkerFilter({ marker: 'AUDIT', ...OPENS }));
  context.getConfiguration().addFilter(new EveryOther());
  for (const message of ['a', 'b', 'c', 'd']) log.debug(message);
  expect(messages()).toEqual(['b', 'd']);
});

test('the clock is read only for a filter that asks, and the line has the time that it saw', () => {
  let seen: number | undefined;
  class Timed extends Filter {
    filter(event: LogEvent): Filter.Result {
      if (event.level.name === 'INFO') seen = event.time;
      return 'NEUTRAL';
    }
  }
  const { log, context, lines } = recording({ Loggers });
  context.getConfiguration().addFilter(new Timed());
  log.debug('warms up');
  let now = 0;
  jest.spyOn(Date, 'now').mockImplementation(() => ++now);
  log.debug('hidden');
  expect(now).toBe(0);
  log.info('shown');
  expect(lines()).toMatchObject([{ time: new Date(seen!).toISOString(), msg: 'shown' }]);
});

const RESULTS = ['ACCEPT', 'NEUTRAL', 'DENY'];
const LEVELS = ['error', 'info', 'debug', 'trace', 'all'];

test.each<[string, object]>([
  ['ThresholdFilter', { level: 'debug' }],
  ['LevelMatchFilter', { level: 'debug' }],
  ['LevelRangeFilter', { minLevel: 'debug', maxLevel: 'trace' }],
  ['DynamicThresholdFilter', { key: 'user', defaultThreshold: 'debug', KeyValuePair: { key: 'ada', value: 'trace' } }],
  ['DynamicThresholdFilter', { key: 'user', defaultThreshold: 'trace', KeyValuePair: { key: 'bob', value: 'warn' } }],
  ['ThreadContextMapFilter', { KeyValuePair: { key: 'user', value: 'ada' } }],
  ['NoMarkerFilter', {}],
  ['StringMatchFilter', { text: 'e' }],
])('%s %j logs what it would if it were asked about every call', (name, options) => {
  for (const onMatch of RESULTS) {
    for (const onMismatch of RESULTS) {
      const quick = recording({ Loggers, [name]: { ...options, onMatch, onMismatch } });
      const asked = recording({ Loggers });
      const filter = quick.context.getConfiguration().getFilter()!;
      class Asking extends Filter {
        filter = (event: LogEvent) => filter.filter(event);
      }
      asked.context.getConfiguration().addFilter(new Asking());
      for (const { log } of [quick, asked]) {
        ThreadContext.run({ user: 'ada' }, () => {
          for (const level of [...LEVELS, ...LEVELS]) log.log(level, level);
          log.debug('the method');
          log.trace('the method');
        });
      }
      expect(quick.messages()).toEqual(asked.messages());
    }
  }
});

test('a disabled call is not read for a filter that could only deny it', () => {
  const { log } = recording({ Loggers, RegexFilter: { regex: '.*ping.*', onMatch: 'DENY', onMismatch: 'NEUTRAL' } });
  const message = jest.fn(() => 'costly');
  log.debug(message);
  log.log('debug', message);
  expect(message).not.toHaveBeenCalled();
});
