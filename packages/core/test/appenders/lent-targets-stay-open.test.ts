import { createWriteStream } from 'node:fs';
import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { OutputStreamAppender, PatternLayout, WriterAppender } from 'logwright';
import { readLines } from '../../../../test/support/scratch';
import { attach, rig, counted, fail, numbers, reject, sleep } from './rig';

describe.each([WriterAppender, OutputStreamAppender])('%p', (Type) => {
  function use(target, options = {}) {
    const appender = new Type({ name: 'Out', target, ...options });
    return { appender, log: attach(appender) };
  }

  test('writes header, events and footer to a stream, and leaves it open', async () => {
    const target = createWriteStream(`${rig.folder}/a.log`);
    const layout = new PatternLayout({ pattern: '%m%n', header: 'head%n', footer: 'foot%n' });
    const { appender, log } = use(target, { layout });
    log.info('é😀');
    await rig.context.stop();
    expect(appender.getCounters()).toEqual(counted({ written: 1 }));
    await finished(target.end('mine\n'));
    expect(readLines(rig.folder, 'a.log')).toEqual(['head', 'é😀', 'foot', 'mine']);
  });

  test('gives a stream every event within the call', async () => {
    const target = createWriteStream(`${rig.folder}/a.log`);
    const { log } = use(target);
    for (const number of numbers(10_000)) log.info(number);
    await finished(target.end());
    expect(readLines(rig.folder, 'a.log').join()).toBe(numbers(10_000).join());
  });

  test('drops nothing for a stream that keeps up, however small the bound', () => {
    const { appender, log } = use(new Writable({ write: (_, __, done) => done() }), { maxQueueSize: 1 });
    for (const number of numbers(100)) log.info(number);
    expect(appender.getCounters()).toEqual(counted({ written: 100 }));
  });

  test.each([
    ['at once', (done) => done(new Error('broken'))],
    ['later', (done) => setTimeout(done, 1, new Error('broken'))],
  ])('survives a stream that fails %s, with one report', async (_, answer) => {
    const { appender, log } = use(new Writable({ write: (_, __, done) => answer(done) }));
    log.info('a');
    log.info('b');
    await rig.context.flush();
    await sleep();
    log.info('c');
    expect(appender.getCounters()).toEqual(counted({ failed: 3 }));
    expect(rig.status).toEqual(['Appender "Out" failed to write 1 event: broken']);
  });

  test('does not write to a stream that its owner has ended', () => {
    const target = new Writable({ write: (_, __, done) => done() });
    const { log } = use(target, { ignoreExceptions: false });
    target.end();
    expect(() => log.info('a')).toThrow('the stream has been closed');
    expect(target.errored).toBeNull();
  });

  test.each([false, true])('bounds a stalled stream, and resumes with it (objectMode %p)', async (objectMode) => {
    let resume: (() => void) | undefined;
    const target = new Writable({ objectMode, write: (_, __, done) => (resume ? done() : (resume = done)) });
    const { appender, log } = use(target, { maxQueueSize: '10KB' });
    for (let count = 0; count < 100; count++) log.info('x'.repeat(1000));
    expect(appender.getCounters()).toEqual(counted({ queued: 9, dropped: 91 }));
    expect(await rig.context.flush(10)).toBe(false);
    resume!();
    await rig.context.flush();
    log.info('again');
    await rig.context.flush();
    expect(appender.getCounters()).toEqual(counted({ written: 10, dropped: 91 }));
  });

  test('does not wait for a stream that was destroyed in the middle of a write', async () => {
    const target = new Writable({ write() {} });
    const { appender, log } = use(target);
    log.info('a');
    target.destroy();
    expect([await rig.context.flush(), appender.getCounters()]).toEqual([false, counted({ failed: 1 })]);
  });

  test('takes a plain object, whose write may be async, throw, reject or log', async () => {
    const chunks: string[] = [];
    const writes = [
      (chunk) => sleep().then(() => chunks.push(`${chunk}`)),
      fail('x'),
      reject('y'),
      () => log.info('e'),
    ];
    const target = { write: (chunk) => writes.shift()!(chunk), end: jest.fn(), close: jest.fn() };
    const { appender, log } = use(target);
    for (const number of numbers(4)) log.info(number);
    await rig.context.stop();
    expect([chunks, appender.getCounters()]).toEqual([['0\n'], counted({ written: 2, failed: 2, dropped: 1 })]);
    expect([target.end.mock.calls, target.close.mock.calls]).toEqual([[], []]);
  });

  test('refuses a target that cannot be written to', () => {
    expect(() => use({})).toThrow(/^target must be/);
  });
});
