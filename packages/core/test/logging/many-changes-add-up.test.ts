import { array, assert, constantFrom, integer, property, tuple } from 'fast-check';
import { Configurator, getLogger, Level, LoggerConfig, LoggerContext, LogManager, ThreadContext } from 'logwright';
import { recording } from './recording';

const key = constantFrom(...'abcdefghijkl', '__proto__', 'constructor');
const step = tuple(constantFrom('put', 'put', 'put', 'putAll', 'unset', 'remove', 'log'), key, integer());

test('a line has the context that any series of changes leaves', () => {
  const { log, last } = recording();
  const follows = property(array(step, { maxLength: 80, size: 'max' }), (steps) => {
    ThreadContext.run({}, () => {
      const expected = new Map();
      for (const [action, name, value] of [...steps, ['log', '', 0] as const]) {
        if (action === 'put') ThreadContext.put(name, value);
        if (action === 'putAll') ThreadContext.putAll(new Map([[name, value]]));
        if (action === 'unset') ThreadContext.put(name, undefined);
        if (action === 'remove') ThreadContext.remove(name);
        if (action.startsWith('put')) expected.set(name, value);
        else if (action !== 'log') expected.delete(name);
        if (action !== 'log') continue;
        log.info('m');
        expect(Object.entries(last())).toEqual([...expected, ['msg', 'm']]);
      }
    });
  });
  assert(follows, { seed: 1, numRuns: 40 });
});

test('a value is logged as it was put, and a put stays inside its run', () => {
  const { log, last } = recording();
  ThreadContext.run({ a: 1, b: 2, c: 3 }, () => {
    const user = { name: 'ada' };
    ThreadContext.put('user', user);
    user.name = 'changed';
    log.info('m');
    expect(last()).toEqual({ a: 1, b: 2, c: 3, user: { name: 'ada' }, msg: 'm' });
    ThreadContext.run({}, () => ThreadContext.put('inner', 1));
    expect(ThreadContext.getContext()).toEqual({ a: 1, b: 2, c: 3, user });
  });
});

test('each child in a long line of them has its own fields and those before it', () => {
  const { log, last } = recording();
  const line = [log];
  for (let depth = 1; depth <= 30_000; depth++) line.push(line.at(-1)!.child({ [`k${depth}`]: depth, depth }));
  for (const depth of [30_000, 700, 701, 3]) {
    line[depth]!.info('m');
    const fields = last();
    expect([Object.keys(fields).length, fields.depth, fields[`k${depth}`]]).toEqual([depth + 2, depth, depth]);
  }
});

test('setting levels looks at no other logger, and those that it adds follow later changes', async () => {
  const text: string[] = [];
  Configurator.initialize({
    Appenders: { Writer: { name: 'Out', target: { write: (line: string) => text.push(line) } } },
    Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } } },
  });
  const configuration = LoggerContext.getContext().getConfiguration();
  const other = new LoggerConfig({ name: 'other' });
  configuration.addLogger('other', other);
  const looks = jest.spyOn(other, 'getAppenders');
  for (const name of ['a', 'b', 'a']) Configurator.setLevel(name, 'debug');
  getLogger('a.x').debug('one');
  configuration.getLoggerConfig('a').setLevel(Level.WARN);
  getLogger('a.x').info('two');
  getLogger('b').debug('three');
  expect(looks).not.toHaveBeenCalled();
  await LogManager.shutdown();
  expect(text).toEqual(['one\n', 'three\n']);
});
