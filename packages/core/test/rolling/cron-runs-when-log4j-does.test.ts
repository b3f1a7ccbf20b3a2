import { CronSchedule } from '../../src/node/rolling/policies/cron-schedule';

const localTime = (text: string) => new Date(`20${text}`).getTime();

// The first six times in 2026, as the CronExpression of Log4j 2.19.0 gives them.
test.each([
  ['0 0 0 ? * SUNDAY', '26-01-04T00:00 26-01-11T00:00 26-01-18T00:00 26-01-25T00:00 26-02-01T00:00 26-02-08T00:00'],
  ['0 0 0 1 JANUARY ?', '27-01-01T00:00 28-01-01T00:00 29-01-01T00:00 30-01-01T00:00 31-01-01T00:00 32-01-01T00:00'],
  ['0 0/0 * * * ?', '26-01-01T01:00 26-01-01T02:00 26-01-01T03:00 26-01-01T04:00 26-01-01T05:00 26-01-01T06:00'],
  ['0 5/0 3 * * ?', '26-01-01T03:05 26-01-02T03:05 26-01-03T03:05 26-01-04T03:05 26-01-05T03:05 26-01-06T03:05'],
  ['0 0 0 L-3W * ?', '26-01-28T00:00 26-02-25T00:00 26-03-27T00:00 26-04-27T00:00 26-05-28T00:00 26-06-26T00:00'],
  ['0 30 6,18 L-1W * ?', '26-01-30T06:30 26-01-30T18:30 26-02-27T06:30 26-02-27T18:30 26-03-30T06:30 26-03-30T18:30'],
  ['0 0 0 L-27W * ?', '26-01-05T00:00 26-02-02T00:00 26-03-04T00:00 26-04-03T00:00 26-05-04T00:00 26-06-03T00:00'],
  ['0 0 0 L-2 * ?', '26-01-29T00:00 26-02-26T00:00 26-03-29T00:00 26-04-28T00:00 26-05-29T00:00 26-06-28T00:00'],
])('%s', (expression, recorded) => {
  const schedule = new CronSchedule(expression);
  const times = recorded.split(' ').map(localTime);
  const starts = [localTime('26-01-01T00:00'), ...times.slice(0, -1)];
  expect(starts.map((time) => schedule.after(time))).toEqual(times);
  expect(times.map((time) => schedule.upTo(time))).toEqual(times);
  expect(times.slice(1).map((time) => schedule.upTo(time - 1))).toEqual(times.slice(0, -1));
});
