import * as fs from 'node:fs';
import * as path from 'node:path';
import { IfFileName, plugin, RolloverAction } from 'logwright';
import { filesIn, numbered } from '../../../../test/support/log-folder';
import { scratchFolder } from '../../../../test/support/scratch';
import { EACH_LINE, reports, rollingConfiguration, setClock, startRolling, writeAged } from './rolling';

describe('keep and maxTotalSize', () => {
  test.each([
    [{}, 'app-%i.log.gz'],
    [{ fileIndex: 'min' }, 'app-%i.log.gz'],
    [{}, 'app-%d.log'],
  ])('keep=10 keeps the newest ten, not seven, with %j and %s', async (DefaultRolloverStrategy, filePattern) => {
    setClock('2031-03-09T12:00');
    const app = startRolling({ ...EACH_LINE, filePattern, keep: 10, DefaultRolloverStrategy });
    app.log(...numbered(25));
    const lines = Object.values(await app.contents()).flat();
    expect(lines.sort()).toEqual(numbered(25).slice(14));
  });

  test('keep=30d goes by the time of the last line, and removes the folders that it empties', async () => {
    setClock('2031-01-20T12:00');
    const app = startRolling({
      filePattern: '$${date:yyyy-MM}/app-%d.log.gz',
      TimeBasedTriggeringPolicy: {},
      keep: '30d',
    });
    app.logAt('2031-01-20T12:00', '2031-02-06T12:00', '2031-02-08T12:00', '2031-03-09T12:00');
    expect(await app.files()).toEqual(['2031-02/app-2031-02-08.log.gz', 'app.log']);
    expect(fs.readdirSync(app.folder)).toEqual(['2031-02', 'app.log']);
  });

  test('keep=30d spares the archive that has just been made, after a jump of the clock', async () => {
    setClock('2031-01-20T12:00');
    const app = startRolling({ filePattern: 'app-%d.log.gz', TimeBasedTriggeringPolicy: {}, keep: '30d' });
    app.logAt('2031-01-20T12:00', '2031-01-21T12:00', '2035-01-01T12:00');
    expect(await app.files()).toEqual(['app-2031-01-21.log.gz', 'app.log']);
  });

  test('maxTotalSize counts archives as they are once compressed', async () => {
    const app = startRolling({ ...EACH_LINE, filePattern: 'app-%i.log.gz', maxTotalSize: 150 });
    app.log(...Array(10).fill('x'.repeat(10_000)));
    expect(await app.files()).toEqual(['app-7.log.gz', 'app-8.log.gz', 'app-9.log.gz', 'app.log']);
  });

  test('only names that fit the whole pattern are touched', async () => {
    const folder = scratchFolder();
    const others = [
      'app-2031-03-01-1.log.gz.bak',
      'app-2031-03-01-01.log.gz',
      'app-2031-03-01-x.log.gz',
      'app-2031-03-01.log.gz',
      'app-2031-13-01-1.log.gz',
      'app-2031-03-01-1xlog.gz',
      'app-audit-2031-03-01-1.log.gz',
      'myapp-2031-03-01-1.log.gz',
      'old/app-2031-03-01-1.log.gz',
    ];
    writeAged(folder, Object.fromEntries([...others, 'app-2031-03-01-1.log.gz'].map((name) => [name, 99])));
    const app = startRolling({ ...EACH_LINE, filePattern: 'app-%d-%i.log.gz', keep: '1d' }, folder);
    expect((await app.files()).sort()).toEqual([...others, 'app.log'].sort());
  });
});

describe('Delete', () => {
  const EVERYTHING = { IfFileName: { glob: '**' } };
  const deleting = (folder: string, Delete: object, more = {}) => ({
    ...EACH_LINE,
    DefaultRolloverStrategy: { Delete: { basePath: folder, ...Delete }, ...more },
  });

  test.each([
    [{ IfLastModified: { age: 'P2D' } }, 'a.log b.txt sub/e.log'],
    [{ IfLastModified: { age: '2d' }, maxDepth: 2 }, 'a.log b.txt'],
    [{ IfFileName: { regex: '[a-d]\\.log', IfAccumulatedFileCount: { exceeds: 2 } } }, 'a.log b.txt c.log sub/e.log'],
    [{ IfAccumulatedFileSize: { exceeds: 8 } }, 'a.log b.txt sub/e.log'],
    [{ IfNot: { IfFileName: { glob: '*.log' } } }, 'a.log c.log d.log sub/e.log'],
    [{ IfAny: { IfFileName: [{ glob: 'a.*' }, { glob: 'd.*' }] } }, 'b.txt c.log sub/e.log'],
    [{ IfAll: { IfFileName: [{ glob: '*.log' }, { glob: '[ab].*' }] } }, 'b.txt c.log d.log sub/e.log'],
    [{ IfAccumulatedFileCount: { exceeds: 1 }, SortByModificationTime: { recentFirst: false } }, 'd.log sub/e.log'],
    [{ ...EVERYTHING, maxDepth: 0 }, 'a.log b.txt c.log d.log sub/e.log'],
  ])('%j leaves %s', async (settings, left) => {
    const base = scratchFolder();
    writeAged(base, { 'a.log': 0, 'b.txt': 1, 'c.log': 3, 'd.log': 4, 'sub/e.log': 5 });
    const app = startRolling(deleting(base, settings));
    await app.context.flush();
    app.log('a second run', 'counts afresh');
    await app.context.stop();
    expect(filesIn(base).join(' ')).toBe(left);
  });

  test.each([
    ['*.log', ['a.log', '.log', '.a.log'], ['x/a.log', 'a.log.gz']],
    ['**.log', ['a.log', 'x/a.log', 'x/y/z/a.log'], ['a.txt']],
    ['**/*.log', ['x/a.log', 'x/y/z/a.log'], ['a.log']],
    ['x/**', ['x/a', 'x/y/z/a'], ['a', 'xy/a']],
    ['x/**/a', ['x/y/a', 'x/y/z/w/a'], ['x/a']],
    ['glob:app-?.{log,gz}', ['app-1.log', 'app-2.gz'], ['app-10.log']],
    ['[!a]*', ['b'], ['a']],
    ['!a(1)+|b', ['!a(1)+|b'], ['b', 'a1', '!a1']],
  ])('the glob %s means what it does in Java', (glob, yes, no) => {
    const condition = new IfFileName({ glob });
    const accepts = (relativePath: string) => condition.accept({ relativePath, path: '', size: 0, lastModified: 0 });
    expect([...yes, ...no].filter(accepts)).toEqual(yes);
  });

  test("spares every appender's live file, also at shutdown", async () => {
    const folder = scratchFolder({ 'other.txt': '' });
    const attributes = deleting(folder, EVERYTHING);
    const app = startRolling(attributes, folder);
    const configuration: any = rollingConfiguration(folder, attributes);
    configuration.Configuration.Appenders.File = { name: 'Audit', fileName: `${folder}/audit.log` };
    app.context.reconfigure(configuration);
    app.log('a', 'b');
    expect(await app.files()).toEqual(['app.log', 'audit.log']);
  });

  test.each([false, true])('stays within its base path, with followLinks=%s', async (followLinks) => {
    const root = scratchFolder({ 'base/in/a.log': '', 'base-2/b.log': '', 'base-2/c.log': '' });
    fs.symlinkSync('../base-2', path.join(root, 'base/out'));
    fs.symlinkSync('../base-2/c.log', path.join(root, 'base/c.log'));
    fs.symlinkSync('..', path.join(root, 'base/in/loop'));
    const settings = { followLinks, maxDepth: 50, IfFileName: { glob: '**.log' } };
    await startRolling(deleting(`${root}/base`, settings)).context.stop();
    expect(fs.readdirSync(`${root}/base-2`)).toEqual(['b.log', 'c.log']);
    expect(fs.readdirSync(`${root}/base/in`)).toEqual(['loop']);
  });

  test.each([
    [false, ['a.log']],
    [true, []],
  ])('followLinks=%s says whether a link within the base path is followed', async (followLinks, left) => {
    const base = scratchFolder({ 'x/y/a.log': '' });
    fs.symlinkSync('x/y', path.join(base, 'link'));
    await startRolling(deleting(base, { followLinks, maxDepth: 2, IfFileName: { glob: '*/*.log' } })).context.stop();
    expect(fs.readdirSync(`${base}/x/y`)).toEqual(left);
  });

  test('testMode only reports', async () => {
    const base = scratchFolder({ 'a.log': '' });
    await startRolling(deleting(base, { ...EVERYTHING, testMode: true })).context.stop();
    expect(filesIn(base)).toEqual(['a.log']);
    expect(reports.splice(0)).toEqual([expect.stringContaining(`would delete ${base}/a.log`)]);
  });

  class Failing extends RolloverAction {
    async execute() {
      throw new Error('no upload');
    }
  }
  plugin({ name: 'Failing', category: RolloverAction.CATEGORY })(Failing);

  test.each([
    [true, ['a.log']],
    [false, []],
  ])('stopCustomActionsOnError=%s', async (stopCustomActionsOnError, left) => {
    const base = scratchFolder({ 'a.log': '' });
    const strategy = { stopCustomActionsOnError, Failing: {}, Delete: { basePath: base, ...EVERYTHING } };
    await startRolling({ ...EACH_LINE, DefaultRolloverStrategy: strategy }).context.stop();
    expect(filesIn(base)).toEqual(left);
    expect(reports.splice(0)).toEqual([expect.stringContaining('no upload')]);
  });
});
