import * as fs from 'node:fs';
import * as path from 'node:path';
import * as fc from 'fast-check';
import { CronTriggeringPolicy, OptionError, RollingFileAppender, SizeBasedTriggeringPolicy } from 'logwright';
import { scratchFolder, writeFiles } from '../../../../test/support/scratch';
import { scopeOption } from '../../src/lookups/scope';
import { FilePattern } from '../../src/node/rolling/archives/file-pattern';
import { EACH_LINE, reports, startRolling } from './rolling';

const strategy = (DefaultRolloverStrategy: object) => ({ ...EACH_LINE, DefaultRolloverStrategy });

test.each([
  [{}, 'a TriggeringPolicy element is required'],
  [{ TimeBasedTriggeringPolicy: {} }, 'filePattern needs a date'],
  [{ ...EACH_LINE, filePattern: 'app-%p.log' }, 'filePattern is not valid: it may hold only %d, %i and %%'],
  [{ ...EACH_LINE, filePattern: 'app-%d{qq}.log' }, 'the letter q has no meaning'],
  [{ ...EACH_LINE, keep: 'lots' }, 'keep must be a number of archives'],
  [{ ...EACH_LINE, keep: '6M' }, 'keep must be a number of archives'],
  [{ ...EACH_LINE, keep: '1.5' }, 'keep must be a number of archives'],
  [{ ...EACH_LINE, filePermissions: 'rw' }, 'filePermissions must be like'],
  [{ ...EACH_LINE, DirectWriteRolloverStrategy: {} }, 'fileName must be left out'],
  [{ ...strategy({}), fileName: undefined }, 'fileName is required'],
  [strategy({ min: 3, max: 2 }), 'max must be at least min'],
  [strategy({ Delete: { basePath: 'logs' } }), 'a PathCondition element is required'],
  [strategy({ Delete: { basePath: 'logs', IfFileName: {} } }), 'glob or regex is required'],
  [strategy({ Delete: { basePath: 'logs', IfFileName: { regex: '(' } } }), 'regex is not valid'],
  [{ CronTriggeringPolicy: { schedule: '0 0 25 * * ?' } }, 'schedule must be a cron expression'],
])('%j', (attributes, message) => {
  const folder = scratchFolder();
  expect(() => startRolling(attributes, folder)).toThrow(message);
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('a compression that Node lacks becomes gzip, with a warning', async () => {
  const app = startRolling({ ...EACH_LINE, filePattern: 'app-%i.log.bz2' });
  app.log('a', 'b');
  expect(await app.files()).toEqual(['app-1.log.gz', 'app.log']);
  expect(reports.splice(0)).toEqual([expect.stringContaining('cannot be compressed as .bz2')]);
});

const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));

test('any file pattern or schedule is either accepted or refused by name', () => {
  const acceptsOrRefuses = (build: () => unknown) => {
    try {
      build();
    } catch (error) {
      expect(error).toBeInstanceOf(OptionError);
    }
  };
  const policy = new SizeBasedTriggeringPolicy();
  const patterns = textOf(..."% d i { } $ ${ date: / .. \0 ' y 0 -".split(' '));
  const field = fc.constantFrom(...'* ? 0 1 7 31 L L-30 LW 5W 2#5 9-2 5-1/2 */0 0/7 x'.split(' '));
  fc.assert(
    fc.property(patterns, fc.array(field, { minLength: 4, maxLength: 7 }), (filePattern, fields) => {
      acceptsOrRefuses(() => new RollingFileAppender({ name: 'Out', filePattern, policy }));
      acceptsOrRefuses(() => {
        const time = Date.parse('2031-03-09T12:00Z');
        const plan = new CronTriggeringPolicy({ schedule: fields.join(' ') }).plan({ time, size: 0, isStartup: false });
        expect(plan.alarm! > time && plan.alarmArchiveTime! <= time).toBe(true);
      });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a pattern finds each name that it makes', () => {
  const dates = ['%d', '%d{yy/M/d}', '%d{EEE MMMM}', '%d{ISO8601_BASIC}', '%d{UNIX}', '%d{DDD ww h a Z}', '${date:HH}'];
  const pieces = textOf(...[...dates, '%i', '%03i', '%3i', 'a/', '(x)+', '%%'].map((piece) => `${piece}_`));
  const root = scratchFolder();
  let runs = 0;
  fc.assert(
    fc.property(
      pieces,
      fc.integer({ min: 1e12, max: 3e12 }),
      fc.integer({ min: 1, max: 9999 }),
      (text, time, index) => {
        const pattern = new FilePattern(`${root}/${runs++}/${text}log`, '.gz', scopeOption.default as any);
        const file = `${pattern.format(time, index)}.gz`;
        fc.pre(file.split('/').every((name) => name.length < 250));
        writeFiles(root, { [path.relative(root, file)]: '' });
        for (const found of [pattern.find(), pattern.find(time)])
          expect(found).toMatchObject([{ path: file, index, isCompressed: true }]);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
