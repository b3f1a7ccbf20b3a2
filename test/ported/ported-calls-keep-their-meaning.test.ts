import { getLogger, Level, LoggerContext, LogManager, ThreadContext } from 'logwright';
import { join } from 'node:path';
import { runProgram } from '../support/child';
import { application } from '../support/scratch';

const xml = (tag: string) =>
  `<Configuration><Appenders><Console name="Out"><PatternLayout pattern="${tag} %m%n"/></Console></Appenders>` +
  '<Loggers><Root level="info"><AppenderRef ref="Out"/></Root></Loggers></Configuration>';

async function run(body: string) {
  const cwd = application({ 'log4j2.xml': xml('found'), 'chosen.xml': xml('chosen'), 'bad.xml': '<Configuration>' });
  const prelude = `const context = LogManager.getContext(false), log = getLogger('app'), xml = ${xml};
    const attempt = (action) => { try { action(); } catch (error) { console.log(error.message); } };`;
  const { stdout, stderr } = await runProgram(`${prelude}(async () => {${body}})();`, { cwd });
  return { cwd, lines: stdout.trimEnd().split('\n'), stderr };
}

describe('Configurator', () => {
  test("initialize takes each of Log4j's argument lists", async () => {
    const calls = {
      "undefined, 'chosen.xml'": 'chosen default',
      'null, null': 'found default',
      "'chosen.xml', undefined": 'chosen default',
      "'chosen.xml', 0, []": 'chosen default',
      "null, new ConfigurationSource(xml('text'), 'memory')": 'text default',
      "new ConfigurationSource('rootLogger.level = info\\nrootLogger.appenderRef.o.ref = O\\nappender.o.type = Console\\nappender.o.name = O\\nappender.o.layout.type = PatternLayout', 'a.properties')":
        'default',
      "null, ConfigurationSource.fromFile('chosen.xml')": 'chosen default',
      "null, new XmlConfiguration(context, { text: xml('made'), location: 'a' })": 'made default',
      "'shop', null": 'found shop',
      "'shop', ' '": 'found shop',
      "'com.shop', null, require('node:url').pathToFileURL('chosen.xml')": 'chosen com.shop',
      "'shop', null, ['chosen.xml', 'log4j2.xml']": 'found shop',
    };
    const body = Object.keys(calls).map((args) => `log.info(Configurator.initialize(${args}).name);`);
    expect(await run(body.join('\n'))).toMatchObject({ lines: Object.values(calls), stderr: '' });
  });

  test('a rejected call changes neither the configuration nor the name', async () => {
    const { lines } = await run(`
      attempt(() => Configurator.initialize('shop', 'bad.xml'));
      attempt(() => Configurator.initialize(null, new ConfigurationSource('a: b', 'memory')));
      log.info(context.name);`);
    expect(lines.join('\n')).toMatch(/bad\.xml.*memory.*No ConfigurationFactory reads this source.*\nfound default$/s);
  });

  test("a source's file is read again by reconfigure", async () => {
    const { lines } = await run(`
      Configurator.initialize(null, ConfigurationSource.fromFile('chosen.xml'));
      require('node:fs').writeFileSync('chosen.xml', xml('edited'));
      Configurator.reconfigure();
      log.info('x');`);
    expect(lines).toEqual(['edited x']);
  });

  test('setLevel sets all the levels of a Map, or none', async () => {
    const { lines } = await run(`
      const show = () => console.log(['', 'a', 'b'].map((name) => getLogger(name).getLevel()).join());
      Configurator.setLevel(new Map([['a', Level.DEBUG], [LogManager.ROOT_LOGGER_NAME, 'warn']]));
      show();
      attempt(() => Configurator.setLevel(new Map([['a', 'trace'], ['b', 'loud']])));
      show();`);
    expect(lines).toEqual(['WARN,DEBUG,WARN', expect.stringContaining('"loud"'), 'WARN,DEBUG,WARN']);
  });

  test('setLevel reads a plain object as it does a Map, unless the object has a name', async () => {
    const { lines } = await run(`
      Configurator.setLevel({ a: Level.DEBUG, 'b.c': 'warn' });
      Configurator.setLevel({ name: 'd' }, 'trace');
      console.log(['', 'a', 'b.c', 'd'].map((name) => getLogger(name).getLevel()).join());`);
    expect(lines).toEqual(['INFO,DEBUG,WARN,TRACE']);
  });

  test('shutdown stops the context that it is given, within the time', async () => {
    const { lines } = await run(`
      class Stuck extends Appender { append() {} flush() { return new Promise(() => {}); } }
      const own = new LoggerContext('own');
      own.getConfiguration().addAppender(new Stuck({ name: 'Stuck' }));
      const alive = setInterval(() => {}, 1000);
      console.log(await Configurator.shutdown(null), await Configurator.shutdown(context), await Configurator.shutdown(own, 20000, 'MICROSECONDS'));
      clearInterval(alive);`);
    expect(lines).toEqual(['true true false']);
  });
});

test("LogManager.shutdown and stop take Log4j's arguments", async () => {
  const { lines } = await run(`
    class Slow extends Appender {
      append() {}
      async stop() { await require('node:timers/promises').setTimeout(20); console.log(this.name); }
    }
    const [first, second] = ['first', 'second'].map((name) => new LoggerContext(name));
    for (const each of [context, first, second]) each.getConfiguration().addAppender(new Slow({ name: each.name }));
    console.log(await LogManager.shutdown(first));
    console.log(await second.stop(1, 'MINUTES'));
    console.log(await LogManager.shutdown(false));`);
  expect(lines).toEqual(['first', 'true', 'second', 'true', 'default', 'true']);
});

describe('LoggerContext', () => {
  test('takes a listener that is an object, as in Java', async () => {
    const { lines } = await run(`
      const listener = { tag: 'heard', propertyChange({ propertyName }) { console.log(this.tag, propertyName); } };
      context.addPropertyChangeListener(listener);
      context.reconfigure();
      context.removePropertyChangeListener(listener);
      context.reconfigure();`);
    expect(lines).toEqual(['heard config']);
  });

  test('has a location only when code chose one', async () => {
    const { cwd, lines } = await run(`
      for (const location of [null, 'chosen.xml', null]) {
        context.setConfigLocation(location);
        log.info(String(context.getConfigLocation()));
      }`);
    expect(lines).toEqual(['found undefined', `chosen ${join(cwd, 'chosen.xml')}`, 'found undefined']);
  });

  test('tells its listeners of each configuration that is put in force, whatever one of them throws', async () => {
    const { lines, stderr } = await run(`
      const listener = ({ oldValue, newValue }) => log.info('{} {}', !!oldValue, newValue === context.getConfiguration());
      context.addPropertyChangeListener(() => { throw new Error('no'); });
      context.addPropertyChangeListener(listener);
      log.info('first');
      try { context.setConfigLocation('bad.xml'); } catch {}
      context.setConfigLocation('chosen.xml');
      context.removePropertyChangeListener(listener);
      context.reconfigure();`);
    expect(lines).toEqual(['found false true', 'found first', 'chosen true true']);
    expect(stderr).toContain('A listener for a new configuration failed');
  });

  test('lists the loggers that were asked for', () => {
    const context = new LoggerContext('listing');
    const logger = context.getLogger('a.b');
    expect([context.hasLogger('a.b'), context.hasLogger('a'), context.getLoggers()]).toEqual([true, false, [logger]]);
  });
});

test("getLogger takes an object's class, unless the object has a name", () => {
  class Cart {}
  class Named {
    name = 'given';
  }
  const names = [new Cart(), Cart, new Named(), {}, Object.create(null), null].map((each) => getLogger(each).name);
  expect(names).toEqual(['Cart', 'Cart', 'given', '', '', '']);
  expect([LogManager.exists('Cart'), LogManager.exists('Basket')]).toEqual([true, false]);
});

test('toLevel falls back on DEBUG, or on the level that is given', () => {
  const levels = [
    Level.toLevel(' warn '),
    Level.toLevel('loud'),
    Level.toLevel(null),
    Level.toLevel('loud', Level.OFF),
  ];
  expect(levels).toEqual([Level.WARN, Level.DEBUG, Level.DEBUG, Level.OFF]);
});

describe('ThreadContext', () => {
  test('changes the values of the current run only', () => {
    ThreadContext.run({ outer: 1 }, () => {
      ThreadContext.run({}, () => {
        ThreadContext.push('kept');
        ThreadContext.putAll(new Map([['a', 1]]));
        ThreadContext.putAll({ b: 2, c: null });
        for (const key of ['b', 'c']) ThreadContext.putIfNull(key, 3);
        ThreadContext.removeAll(['outer', 'a']);
        expect(ThreadContext.getImmutableContext()).toEqual({ b: 2, c: 3 });
        expect(['b', 'a', 'toString'].map(ThreadContext.containsKey)).toEqual([true, false, false]);
        ThreadContext.clearMap();
        expect([ThreadContext.isEmpty(), ThreadContext.getDepth()]).toEqual([true, 1]);
      });
      expect(ThreadContext.getContext()).toEqual({ outer: 1 });
    });
  });

  test('keeps a stack that can be saved, cut and put back', () => {
    ThreadContext.run({ kept: 1 }, () => {
      ThreadContext.push('order {} of {}', 7);
      ThreadContext.push('pay');
      const saved = ThreadContext.cloneStack();
      ThreadContext.trim(1);
      expect(ThreadContext.peek()).toBe('order 7 of {}');
      expect(() => ThreadContext.trim(-1)).toThrow(RangeError);
      ThreadContext.setStack(saved);
      saved.pop();
      expect(ThreadContext.getImmutableStack()).toEqual(['order 7 of {}', 'pay']);
      ThreadContext.removeStack();
      expect([ThreadContext.peek(), ThreadContext.getDepth(), ThreadContext.isEmpty()]).toEqual(['', 0, false]);
    });
  });
});
