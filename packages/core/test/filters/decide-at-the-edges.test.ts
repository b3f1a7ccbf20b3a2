import * as fc from 'fast-check';
import {
  BurstFilter,
  CompositeFilter,
  createLogEvent,
  DenyAllFilter,
  Filter,
  Level,
  MapFilter,
  RegexFilter,
  StatusLogger,
  ThreadContextMapFilter,
  TimeFilter,
} from 'logwright';

const matches = (filter, parts) => filter.filter(createLogEvent({ level: Level.INFO, ...parts })) === 'NEUTRAL';

describe('BurstFilter', () => {
  test('lets maxBurst events through in each sliding window', () => {
    const gaps = fc.array(fc.nat(400), { maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 8 }), gaps, (rate, maxBurst, waits) => {
        const filter = new BurstFilter({ rate, maxBurst });
        const passed = [];
        let time = 0;
        for (const wait of waits) {
          time += wait;
          const hasRoom = passed.filter((earlier) => (time - earlier) * rate < maxBurst * 1000).length < maxBurst;
          expect(matches(filter, { time })).toBe(hasRoom);
          if (hasRoom) passed.push(time);
        }
      }),
      { seed: 6 },
    );
  });

  test('keeps to a burst that is too large to remember event by event', () => {
    const filter = new BurstFilter({ rate: 100, maxBurst: 10_000 });
    const passing = (from) =>
      Array.from({ length: 20_000 }, (_, index) => from + index).filter((time) => matches(filter, { time }));
    expect([0, 80_000, 111_000].map((from) => passing(from).length)).toEqual([10_000, 0, 10_000]);
  });

  test('is not silenced by a clock that is set back', () => {
    const filter = new BurstFilter({ rate: 1, maxBurst: 1 });
    expect([3_600_000, 0, 999, 1000].map((time) => matches(filter, { time }))).toEqual([true, false, false, true]);
  });
});

test.each([
  ['an hour that the clocks repeat', '02:15:00', '02:45:00', '2031-10-26T', ['00:30', '01:30'], ['01:00', '02:30']],
  ['a start that the clocks skip', '02:30:00', '03:30:00', '2031-03-30T', ['01:00', '01:30'], ['00:59', '01:31']],
  ['a short night', '22:00:00', '06:00:00', '2031-03-30T', ['00:00', '04:00', '20:00'], ['04:01', '19:59']],
  ['the end of the day', '22:00', '24:00:00', '2031-01-01T', ['21:00', '22:59'], ['20:59', '23:01']],
  ['a whole day', '12:00:00', '12:00:00', '2031-01-01T', ['10:59', '11:00', '11:01'], []],
  ['a day before 1970', '09:00:00', '10:00:00', '1969-01-01T', ['08:30'], ['09:30']],
])('TimeFilter follows the wall clock through %s', (_, start, end, day, inside, outside) => {
  const filter = new TimeFilter({ start, end, timezone: 'Europe/Berlin' });
  expect([...inside, ...outside].filter((time) => matches(filter, { time: Date.parse(`${day}${time}Z`) }))).toEqual(
    inside,
  );
});

test.each([
  ['a.b', 'case_insensitive, DOTALL', 'A\nB', 'ab'],
  ['a.(', 'LITERAL,CASE_INSENSITIVE', 'A.(', 'ab('],
  ['a b # note', 'COMMENTS', 'ab', 'a b'],
])('RegexFilter %s with the flags %s', (regex, patternFlags, good, bad) => {
  const filter = new RegexFilter({ regex, patternFlags });
  expect([good, good, bad].map((message) => matches(filter, { message }))).toEqual([true, true, false]);
});

test('pairs compare values as text, and only own ones', () => {
  const pairs = [
    { key: 'status', value: '404' },
    { key: 'status', value: '410' },
    { key: 'cached', value: 'true' },
  ];
  const all = [{ status: 410, cached: true }, { status: 404 }, { status: null }];
  expect(all.map((fields) => matches(new MapFilter({ pairs }), { fields }))).toEqual([true, false, false]);
  expect(all.map((fields) => matches(new MapFilter({ pairs, operator: 'or' }), { fields }))).toEqual([
    true,
    true,
    false,
  ]);
  const inherited = new ThreadContextMapFilter({ pairs: [{ key: '__proto__', value: '{}' }] });
  expect(matches(inherited, { context: { a: 1 } })).toBe(false);
});

test('a filter that throws is reported once, and the filters after it still decide', () => {
  class Broken extends Filter {
    filter(): never {
      throw new Error('broken');
    }
  }
  const report = jest.spyOn(StatusLogger, 'error').mockImplementation();
  const filters = new CompositeFilter({ filters: [new Broken(), new DenyAllFilter()] });
  expect([1, 2].map(() => filters.filter(createLogEvent({ level: Level.INFO })))).toEqual(['DENY', 'DENY']);
  expect(report.mock.calls).toEqual([['Filter Broken failed, and lets events pass', new Error('broken')]]);
  report.mockRestore();
});
