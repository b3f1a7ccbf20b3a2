import * as fs from 'node:fs';
import * as path from 'node:path';
import { gzipSync } from 'node:zlib';
import { contentsOf } from '../../../../test/support/log-folder';
import { scratchFolder, writeFiles } from '../../../../test/support/scratch';
import { EACH_LINE, reports, rollingConfiguration, setClock, startRolling, writeAged } from './rolling';

const DAILY = { filePattern: 'app-%d{yyyy-MM-dd}{UTC}.log', TimeBasedTriggeringPolicy: {} };
const modeOf = (...parts: string[]) => fs.statSync(path.join(...parts)).mode & 0o777;

test('a symbolic link stays, and the file that it leads to is rolled', async () => {
  const [folder, elsewhere] = [scratchFolder(), scratchFolder()];
  fs.symlinkSync(path.join(elsewhere, 'real.log'), path.join(folder, 'app.log'));
  const app = startRolling({ ...EACH_LINE, filePattern: 'app-%i.log.gz' }, folder);
  app.log('a', 'b', 'c');
  expect(await app.contents()).toMatchObject({ 'app-1.log.gz': ['a'], 'app-2.log.gz': ['b'] });
  expect(fs.lstatSync(path.join(folder, 'app.log')).isSymbolicLink()).toBe(true);
  expect(contentsOf(elsewhere)).toEqual({ 'real.log': ['c'] });
});

test.each([false, true])('a rollover keeps the mode (createOnDemand %p)', async (createOnDemand) => {
  const app = startRolling({ ...EACH_LINE, createOnDemand, filePattern: 'app-%i.log.gz' });
  app.log('a');
  fs.chmodSync(path.join(app.folder, 'app.log'), 0o660);
  app.log('b', 'c');
  expect((await app.files()).map((name) => modeOf(app.folder, name))).toEqual([0o660, 0o660, 0o660]);
});

test('the newest archive is kept even if it is larger than maxTotalSize', async () => {
  const app = startRolling({ ...EACH_LINE, maxTotalSize: 3 });
  app.log('first', 'second', 'third');
  expect(await app.contents()).toEqual({ 'app-2.log': ['second'], 'app.log': ['third'] });
});

test('daily rolling goes on after the clock has jumped forward and come back', async () => {
  setClock('2031-03-09T12:00Z');
  const app = startRolling(DAILY);
  app.logAt('2031-03-09T12:00Z', '2040-01-01T00:00Z', '2031-03-09T13:00Z', '2031-03-10T12:00Z', '2031-03-11T12:00Z');
  expect(await app.contents()).toEqual({
    'app-2031-03-09.log': ['2031-03-09T12:00Z'],
    'app-2031-03-09.log.1': ['2040-01-01T00:00Z', '2031-03-09T13:00Z'],
    'app-2031-03-10.log': ['2031-03-10T12:00Z'],
    'app.log': ['2031-03-11T12:00Z'],
  });
});

test('direct writing returns to the right date with the clock', async () => {
  setClock('2031-03-09T12:00Z');
  const app = startRolling({ ...DAILY, fileName: undefined });
  app.logAt('2031-03-09T12:00Z', '2040-01-01T00:00Z', '2031-03-09T13:00Z', '2031-03-10T12:00Z');
  expect(await app.contents()).toEqual({
    'app-2031-03-09.log': ['2031-03-09T12:00Z', '2031-03-09T13:00Z'],
    'app-2031-03-10.log': ['2031-03-10T12:00Z'],
    'app-2040-01-01.log': ['2040-01-01T00:00Z'],
  });
});

test('append="false" does not empty a file that a reload returns to', async () => {
  const attributes = { append: false, SizeBasedTriggeringPolicy: {} };
  const app = startRolling(attributes);
  app.log('one');
  app.context.reconfigure(rollingConfiguration(app.folder, { ...attributes, fileName: 'other.log' }));
  await app.context.flush();
  app.context.reconfigure(rollingConfiguration(app.folder, attributes));
  app.log('two');
  expect((await app.contents())['app.log']).toEqual(['one', 'two']);
});

test('lines go on in a renamed file while its replacement cannot be opened', async () => {
  const app = startRolling({ SizeBasedTriggeringPolicy: {} });
  const live = path.join(app.folder, 'app.log');
  app.log('one');
  fs.renameSync(live, `${live}.old`);
  fs.mkdirSync(live);
  app.log('two');
  expect((await app.contents())['app.log.old']).toEqual(['one', 'two']);
  expect(reports.splice(0)).toEqual([expect.stringContaining('Lines go on in the renamed file')]);
});

describe('in a large folder', () => {
  const crowded = () => {
    const folder = scratchFolder();
    writeFiles(folder, Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`other-${at}.txt`, ''])));
    return folder;
  };

  test('rollovers do not read the folder, and number, compress and delete as ever', async () => {
    const app = startRolling({ ...EACH_LINE, filePattern: 'app-%i.log.gz', keep: 2 }, crowded());
    await app.context.flush();
    const readdir = jest.spyOn(require('node:fs'), 'readdirSync');
    app.log('a', 'b', 'c', 'd', 'e');
    expect(readdir).not.toHaveBeenCalled();
    const own = Object.entries(await app.contents()).filter(([name]) => !name.startsWith('other'));
    expect(Object.fromEntries(own)).toEqual({ 'app-3.log.gz': ['c'], 'app-4.log.gz': ['d'], 'app.log': ['e'] });
  });

  test('an archive that another program has put there is seen', async () => {
    const app = startRolling(EACH_LINE, crowded());
    await app.context.flush();
    writeAged(app.folder, { 'app-1.log': 1 });
    fs.utimesSync(app.folder, 1, 1);
    app.log('a', 'b');
    expect(await app.contents()).toMatchObject({ 'app-1.log': ['old'], 'app-2.log': ['a'], 'app.log': ['b'] });
  });
});

test('an archive that could not be compressed does not count against maxTotalSize', async () => {
  const folder = scratchFolder();
  writeFiles(folder, { 'app-1.log.gz': gzipSync('history\n'), blocked: '' });
  const DefaultRolloverStrategy = { tempCompressedFilePattern: `${folder}/blocked/%i.tmp` };
  const attributes = { ...EACH_LINE, filePattern: 'app-%i.log.gz', maxTotalSize: 100, DefaultRolloverStrategy };
  const app = startRolling(attributes, folder);
  app.log('x'.repeat(1000), 'y'.repeat(1000), 'z');
  expect(await app.files()).toEqual(['app-1.log.gz', 'app-2.log', 'app-3.log', 'app.log', 'blocked']);
  expect(reports.splice(0)).toEqual([expect.stringContaining('failed to compress')]);
});
