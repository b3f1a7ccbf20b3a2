import * as fs from 'node:fs';
import * as path from 'node:path';
import { plugin, TriggeringPolicy } from 'logwright';
import { waitUntil } from '../../../../test/support/child';
import { contentsOf, numbered } from '../../../../test/support/log-folder';
import { scratchFolder } from '../../../../test/support/scratch';
import { CronSchedule } from '../../src/node/rolling/policies/cron-schedule';
import { EACH_LINE, rollingConfiguration, setClock, startRolling, writeAged } from './rolling';

const DAILY = { filePattern: 'app-%d{yyyy-MM-dd}{UTC}.log', TimeBasedTriggeringPolicy: {} };

describe('by size', () => {
  test('buffered lines count, and go to the file that they were counted for', async () => {
    const app = startRolling({ immediateFlush: false, SizeBasedTriggeringPolicy: { size: 10 } });
    app.log(...numbered(5));
    expect(await app.contents()).toEqual({
      'app-1.log': ['line 0', 'line 1'],
      'app-2.log': ['line 2', 'line 3'],
      'app.log': ['line 4'],
    });
  });

  test('an event larger than the limit is written whole', async () => {
    const app = startRolling({ SizeBasedTriggeringPolicy: { size: 100 } });
    const large = 'x'.repeat(200_000);
    app.log(large, 'next');
    expect(await app.contents()).toEqual({ 'app-1.log': [large], 'app.log': ['next'] });
  });

  test('a header larger than the limit is not archived on its own', async () => {
    const app = startRolling({ ...EACH_LINE, PatternLayout: { pattern: '%m%n', header: 'begin%n', footer: 'end%n' } });
    app.log('a', 'b');
    expect(await app.contents()).toEqual({ 'app-1.log': ['begin', 'a', 'end'], 'app.log': ['begin', 'b', 'end'] });
  });
});

describe('by time', () => {
  test.each([
    ['a 23-hour day', 'America/New_York', '2031-03-09', '2031-03-09T05:00Z', '2031-03-10T04:00Z'],
    ['a 25-hour day', 'America/New_York', '2031-11-02', '2031-11-02T04:00Z', '2031-11-03T05:00Z'],
    ['a day with no midnight', 'America/Sao_Paulo', '2018-11-04', '2018-11-04T03:00Z', '2018-11-05T02:00Z'],
    ['a day with two midnights', 'America/Havana', '2023-11-05', '2023-11-05T04:00Z', '2023-11-06T05:00Z'],
    ['a day whose last hour repeats', 'America/Sao_Paulo', '2018-02-17', '2018-02-17T02:00Z', '2018-02-18T03:00Z'],
    ['a day of 23.5 hours', 'Australia/Lord_Howe', '2023-10-01', '2023-09-30T13:30Z', '2023-10-01T13:00Z'],
  ])('%s has one archive, with all its lines', async (_, zone, day, from, to) => {
    const [start, end] = [Date.parse(from), Date.parse(to)];
    const inside = [];
    for (let time = start; time < end; time += 1_800_000) inside.push(time);
    inside.push(end - 1);
    const text = (times: number[]) => times.map((time) => new Date(time).toISOString());
    setClock(start - 1);
    const app = startRolling({ ...DAILY, filePattern: `app-%d{yyyy-MM-dd}{${zone}}.log` });
    app.logAt(...text([start - 1, ...inside, end]));
    const contents = await app.contents();
    expect(contents[`app-${day}.log`]).toEqual(text(inside));
    expect(Object.keys(contents)).toHaveLength(3);
  });

  test('a clock that steps back makes no second archive of a day', async () => {
    setClock('2031-03-09T23:00Z');
    const app = startRolling(DAILY);
    app.logAt('2031-03-09T23:59Z', '2031-03-10T00:01Z', '2031-03-09T23:58Z', '2031-03-10T00:02Z', '2031-03-11T00:00Z');
    expect(await app.contents()).toEqual({
      'app-2031-03-09.log': ['2031-03-09T23:59Z'],
      'app-2031-03-10.log': ['2031-03-10T00:01Z', '2031-03-09T23:58Z', '2031-03-10T00:02Z'],
      'app.log': ['2031-03-11T00:00Z'],
    });
  });

  test('a file that is empty at start-up takes the period of its first line, even an earlier one', async () => {
    setClock('2031-03-12T12:00Z');
    const app = startRolling(DAILY);
    app.logAt('2031-03-09T12:00Z', '2031-03-10T12:00Z');
    expect(await app.contents()).toEqual({
      'app-2031-03-09.log': ['2031-03-09T12:00Z'],
      'app.log': ['2031-03-10T12:00Z'],
    });
  });

  test.each([false, true])('lines buffered over a reload at midnight stay in their day (shared %p)', async (shared) => {
    const attributes = { ...DAILY, immediateFlush: false, shared };
    setClock('2031-03-09T12:00Z');
    const app = startRolling(attributes);
    app.log('before');
    setClock('2031-03-10T00:00Z');
    app.context.reconfigure(rollingConfiguration(app.folder, attributes));
    app.log('after');
    expect(await app.contents()).toEqual({ 'app-2031-03-09.log': ['before'], 'app.log': ['after'] });
  });

  test('a period with no lines has no archive', async () => {
    setClock('2031-03-01T12:00Z');
    const app = startRolling(DAILY);
    app.logAt('2031-03-05T12:00Z', '2031-03-09T12:00Z');
    expect(await app.files()).toEqual(['app-2031-03-05.log', 'app.log']);
  });

  test('a footer written the next day does not move the file to that day', async () => {
    const attributes = { ...DAILY, PatternLayout: { pattern: '%m%n', footer: 'end%n' } };
    setClock('2031-03-09T12:00Z');
    const first = startRolling(attributes);
    first.log('one');
    setClock('2031-03-10T12:00Z');
    await first.context.stop();
    const second = startRolling(attributes, first.folder);
    second.log('two');
    expect(await second.files()).toEqual(['app-2031-03-09.log', 'app.log']);
  });

  test('maxRandomDelay puts the rollover off, and leaves the name alone', async () => {
    jest.spyOn(Math, 'random').mockReturnValue(0.5);
    setClock('2031-03-09T12:00Z');
    const app = startRolling({ ...DAILY, TimeBasedTriggeringPolicy: { maxRandomDelay: 120 } });
    app.logAt('2031-03-09T12:00Z', '2031-03-10T00:00:59Z', '2031-03-10T00:01Z');
    expect((await app.contents())['app-2031-03-09.log']).toEqual(['2031-03-09T12:00Z', '2031-03-10T00:00:59Z']);
  });

  test('direct writing starts a file for each period, and goes on in it after a restart', async () => {
    const attributes = { ...DAILY, fileName: undefined, filePattern: 'app-%d{yyyy-MM-dd}{UTC}.log.gz' };
    setClock('2031-03-09T12:00Z');
    const first = startRolling(attributes);
    first.logAt('2031-03-09T12:00Z', '2031-03-10T12:00Z');
    await first.context.stop();
    const second = startRolling(attributes, first.folder);
    second.log('again');
    await second.context.stop();
    setClock('2031-03-11T12:00Z');
    expect(await startRolling(attributes, first.folder).contents()).toEqual({
      'app-2031-03-09.log.gz': ['2031-03-09T12:00Z'],
      'app-2031-03-10.log.gz': ['2031-03-10T12:00Z', 'again'],
      'app-2031-03-11.log': [],
    });
  });
});

describe('by cron', () => {
  const MIDNIGHT = { filePattern: 'app-%d{MM-dd-yy}.log', CronTriggeringPolicy: { schedule: '0 0 0 * * ?' } };

  test('an event after the scheduled time rolls, and the archive is named for the period that ended', async () => {
    setClock('2031-03-09T12:00');
    const app = startRolling(MIDNIGHT);
    app.logAt('2031-03-09T23:59:59.999', '2031-03-10T00:00', '2031-03-13T09:00');
    expect(await app.contents()).toEqual({
      'app-03-09-31.log': ['2031-03-09T23:59:59.999'],
      'app-03-10-31.log': ['2031-03-10T00:00'],
      'app.log': ['2031-03-13T09:00'],
    });
  });

  test('it rolls while idle', async () => {
    const app = startRolling({ filePattern: 'app-%i.log.gz', CronTriggeringPolicy: { schedule: '* * * * * ?' } });
    app.log('only');
    await waitUntil(() => fs.existsSync(path.join(app.folder, 'app-1.log.gz')));
    expect(await app.contents()).toEqual({ 'app-1.log.gz': ['only'], 'app.log': [] });
  });

  test.each([
    [true, { 'app-03-07-31.log': ['old'], 'app.log': ['new'] }],
    [false, { 'app.log': ['old', 'new'] }],
  ])('evaluateOnStartup=%s', async (evaluateOnStartup, expected) => {
    setClock('2031-03-09T12:00');
    const folder = scratchFolder();
    writeAged(folder, { 'app.log': 2 });
    const app = startRolling({ ...MIDNIGHT, CronTriggeringPolicy: { evaluateOnStartup } }, folder);
    app.log('new');
    expect(await app.contents()).toEqual(expected);
  });

  test.each([
    ['0/20 * * * * ?', '2031-03-11T12:00:00', '2031-03-11T12:00:20'],
    ['0 0 0 ? * 2', '2031-03-10T00:00', '2031-03-17T00:00'],
    ['0 0 0 ? * 6#3', '2031-02-21T00:00', '2031-03-21T00:00'],
    ['0 0 0 ? * L', '2031-03-08T00:00', '2031-03-15T00:00'],
    ['0 0 0 ? * fri-mon', '2031-03-10T00:00', '2031-03-14T00:00'],
    ['0 0 22-2 * * ?', '2031-03-11T02:00', '2031-03-11T22:00'],
    ['0 0 0 L * ?', '2031-02-28T00:00', '2031-03-31T00:00'],
    ['0 0 0 L-2 * ?', '2031-02-26T00:00', '2031-03-29T00:00'],
    ['0 0 0 15W * ? 2031', '2031-02-14T00:00', '2031-03-14T00:00'],
    ['0 0 * * 1', '2031-03-10T00:00', '2031-03-17T00:00'],
  ])('%s', (expression, last, next) => {
    const schedule = new CronSchedule(expression);
    const now = Date.parse('2031-03-11T12:00');
    expect([schedule.upTo(now), schedule.after(now)]).toEqual([Date.parse(last), Date.parse(next)]);
  });
});

describe('at start-up', () => {
  const STARTUP = { OnStartupTriggeringPolicy: {} };

  test("the last run's file is archived, and no reload does it again", async () => {
    const app = startRolling(STARTUP, scratchFolder({ 'app.log': 'old\n' }));
    app.log('one');
    app.context.reconfigure(rollingConfiguration(app.folder, STARTUP));
    app.log('two');
    await app.context.stop();
    app.context.reconfigure(rollingConfiguration(app.folder, STARTUP));
    expect(await app.contents()).toEqual({ 'app-1.log': ['old'], 'app.log': ['one', 'two'] });
  });

  test.each([
    [5, 'old\n', ['app.log']],
    [1, '', ['app.log']],
    [0, '', ['app-1.log', 'app.log']],
  ])('minSize=%d with %j', async (minSize, content, files) => {
    const app = startRolling({ OnStartupTriggeringPolicy: { minSize } }, scratchFolder({ 'app.log': content }));
    expect(await app.files()).toEqual(files);
  });

  test('append=false empties the file, but not on a reload', async () => {
    const attributes = { append: false, SizeBasedTriggeringPolicy: {} };
    const app = startRolling(attributes, scratchFolder({ 'app.log': 'old\n' }));
    app.log('one');
    app.context.reconfigure(rollingConfiguration(app.folder, attributes));
    expect(await app.contents()).toEqual({ 'app.log': ['one'] });
  });

  test('createOnDemand makes no file, at start-up or after a rollover, until there is an event', async () => {
    const attributes = { ...STARTUP, createOnDemand: true, fileName: 'logs/app.log', keep: 3 };
    const idle = startRolling(attributes);
    await idle.context.stop();
    expect(fs.readdirSync(idle.folder)).toEqual([]);
    const app = startRolling(attributes, scratchFolder({ 'logs/app.log': 'old\n' }));
    expect(contentsOf(app.folder)).toEqual({ 'app-1.log': ['old'] });
    app.log('new');
    expect(await app.contents()).toEqual({ 'app-1.log': ['old'], 'logs/app.log': ['new'] });
  });
});

test('a policy of your own needs one method, and stands beside others without Policies', async () => {
  class OnWord extends TriggeringPolicy {
    isTriggeringEvent(event) {
      return event.message === 'roll';
    }
  }
  plugin({ name: 'OnWord', category: TriggeringPolicy.CATEGORY })(OnWord);
  const app = startRolling({ OnWord: {}, SizeBasedTriggeringPolicy: { size: 10 } });
  app.log('a', 'roll', 'a long line', 'b');
  expect(await app.contents()).toEqual({ 'app-1.log': ['a'], 'app-2.log': ['roll', 'a long line'], 'app.log': ['b'] });
});
