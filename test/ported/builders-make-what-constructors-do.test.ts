import {
  Appender,
  AppenderRef,
  AsyncAppender,
  Component,
  ConfigurationBuilderFactory,
  ConfigurationError,
  ConfigurationSource,
  DenyAllFilter,
  FileAppender,
  Level,
  LoggerConfig,
  LoggerContext,
  PatternLayout,
  PluginRegistry,
  StatusLogger,
  WriterAppender,
  XmlConfiguration,
  createLogEvent,
} from 'logwright';
import * as main from 'logwright';
import * as tooling from 'logwright/tooling';
import { join } from 'node:path';
import { LOG4J_SPELLINGS } from '../../packages/core/src/registry/log4j-spellings';
import { runNode, runProgram } from '../support/child';
import { repository, scratchFolder } from '../support/scratch';

afterEach(() => jest.restoreAllMocks());
const warnings = () => jest.spyOn(StatusLogger, 'warn').mockImplementation(() => {});
const newBuilder = () => ConfigurationBuilderFactory.newConfigurationBuilder();

function running() {
  const lines: string[] = [];
  const context = new LoggerContext('ported');
  context.reconfigure({
    Properties: { Property: { name: 'app', value: 'shop' } },
    Loggers: { Root: { level: 'off' } },
  });
  const configuration = context.getConfiguration();
  const out = WriterAppender.createAppender(
    null,
    null,
    { write: (text) => lines.push(text.trim()) },
    'Out',
    false,
    true,
  );
  configuration.addAppender(out);
  return { lines, context, configuration, out };
}

describe('newBuilder', () => {
  test('has both setters for every option of every built-in component', () => {
    const registry = PluginRegistry.getDefault();
    const entries = registry.categories().flatMap((category) => registry.list(category));
    const components = entries.filter(({ type }) => type.prototype instanceof Component);
    expect(components.length).toBeGreaterThan(50);
    for (const { type, options } of components) {
      const setters = Object.keys(options).flatMap((key) =>
        ['set', 'with'].map((verb) => verb + key[0]!.toUpperCase() + key.slice(1)),
      );
      expect(Object.keys((type as any).newBuilder())).toEqual(expect.arrayContaining(setters));
    }
  });

  test("each of Log4j's other spellings belongs to an option that exists", () => {
    require('@logwright/network');
    const registry = PluginRegistry.getDefault();
    const types = registry.categories().flatMap((category) => registry.list(category).map(({ type }) => type));
    const components = [LoggerConfig, ...types.filter((type) => type.prototype instanceof Component)];
    const setters = components.flatMap((type) => Object.keys((type as any).newBuilder()));
    const spellings = Object.values(LOG4J_SPELLINGS).flat();
    expect(spellings.filter((spelling) => !setters.includes(`set${spelling}`))).toEqual([]);
  });

  test("sets an option by Log4j's spelling", () => {
    const filter = main.StringMatchFilter.newBuilder().setMatchString('paid').setOnMatch('ACCEPT').build();
    expect(filter.filter(createLogEvent({ level: Level.INFO, message: 'paid by ada' }))).toBe('ACCEPT');
    expect(LoggerConfig.newBuilder().withLoggerName('root').build().name).toBe('');
  });

  test('gives a new component at each build, and null brings a default back', () => {
    const builder = FileAppender.newBuilder().setName('A').withFileName('a.log').setIgnoreExceptions(false);
    const [first, second] = [builder.build(), builder.setIgnoreExceptions(null).build()];
    expect([first.ignoreExceptions, second.ignoreExceptions]).toEqual([false, true]);
  });

  test('names the option that is missing or wrong', () => {
    expect(() => FileAppender.newBuilder().setName('A').build()).toThrow('fileName is required');
    expect(() => FileAppender.createAppender('a.log', 'maybe', null, 'A')).toThrow('append must be true or false');
    expect(() => FileAppender.newBuilder().setConfiguration({} as never)).toThrow(
      'setConfiguration needs a Configuration',
    );
  });

  test("warns of a JVM's option only when it asks for something, in code and in a file", () => {
    const warn = warnings();
    const builder = FileAppender.newBuilder().setName('A').withFileName('a.log');
    builder.withAdvertise(false).withLocking('false').withAdvertiseUri(null).build();
    expect(warn).not.toHaveBeenCalled();
    builder.withLocking(true).build();
    expect(warn.mock.calls).toEqual([[expect.stringContaining('locking is ignored')]]);
    const problems = main.Configurator.validate({
      Appenders: { File: { name: 'A', fileName: 'a.log', advertise: 'False', locking: 'true' } },
    });
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('locking is ignored')]);
  });

  test("lends a layout the configuration's properties", () => {
    const layout = PatternLayout.newBuilder()
      .withPattern('${app} %m')
      .withConfiguration(running().configuration)
      .build();
    expect(layout.format(createLogEvent({ level: Level.INFO, message: 'x' }))).toBe('shop x');
  });

  test("finds appenders by name among the configuration's", async () => {
    const { lines, context, configuration } = running();
    const builder = AsyncAppender.newBuilder().setName('Later');
    builder.setAppenderRefs([AppenderRef.createAppenderRef('Out', Level.WARN, null)]);
    expect(() => builder.build()).toThrow('names the appender "Out", so the builder needs setConfiguration');
    const later: Appender = builder.setConfiguration(configuration).build();
    expect(() => builder.setErrorRef('Outt').build()).toThrow(/errorRef names the appender "Outt".*Out/);
    const logger = LoggerConfig.newBuilder().withLoggerName('a').withLevel('info').withAdditivity(false);
    configuration.addLogger('a', logger.withRefs([new AppenderRef({ ref: later })]).build());
    context.getLogger('a').info('below');
    context.getLogger('a').warn('above');
    await context.stop();
    expect(lines).toEqual(['above']);
  });
});

describe('createLogger', () => {
  const refs = (name: string) => [AppenderRef.createAppenderRef(name, null, null)];

  test('attaches the appenders that the configuration has, and takes "root" for the root', () => {
    const { configuration, out } = running();
    const logger = LoggerConfig.createLogger(null, null, 'root', null, refs('Out'), null, configuration, null);
    expect([logger.name, logger.isAdditive(), logger.getExplicitLevel(), logger.getAppenders().get('Out')]).toEqual([
      '',
      true,
      undefined,
      out,
    ]);
  });

  test('reports a reference only if its appender is never added', async () => {
    const { out } = running();
    const warn = warnings();
    LoggerConfig.createLogger(false, 'info', 'mended', 'true', refs('Out'), null, null, null).addAppender(out);
    LoggerConfig.createLogger(false, 'info', 'forgotten', 'true', refs('Out'), null, null, null);
    await Promise.resolve();
    expect(warn.mock.calls).toEqual([[expect.stringContaining('Logger "forgotten" refers to the appender "Out"')]]);
  });
});

test('removeFilter takes away that filter, wherever it stands among others', () => {
  const { configuration } = running();
  for (const holder of [configuration, configuration.getRootLogger()]) {
    const [a, b, c] = [1, 2, 3].map(() => new DenyAllFilter());
    for (const filter of [a, b, c]) holder.addFilter(filter!);
    const all = holder.getFilter();
    holder.removeFilter(new DenyAllFilter());
    expect(holder.getFilter()).toBe(all);
    holder.removeFilter(a!);
    holder.removeFilter(c!);
    expect(holder.getFilter()).toBe(b);
    holder.removeFilter(b!);
    expect(holder.getFilter()).toBeUndefined();
  }
});

test("a builder's configuration has its name before it starts", () => {
  expect(newBuilder().setConfigurationName('Shop').build().getName()).toBe('Shop');
});

describe('toXmlConfiguration', () => {
  const XML = `<?xml version="1.0" encoding="UTF-8"?>
<Configuration name="Shop" status="ERROR" dest="out" shutdownTimeout="5000">
  <Properties>
    <Property name="mark" value="&lt;&amp;&quot;"/>
  </Properties>
  <Appenders>
    <Console name="Out">
      <PatternLayout pattern="\${mark}%m%n"/>
    </Console>
  </Appenders>
  <Loggers>
    <AsyncLogger name="a" includeLocation="false"/>
    <AsyncRoot level="INFO">
      <AppenderRef ref="Out"/>
    </AsyncRoot>
  </Loggers>
</Configuration>
`;

  test('writes the definitions, with the properties first, as a file that loads', () => {
    const builder = newBuilder().addRootProperty('name', 'Shop').setStatusLevel(Level.ERROR).setDestination('out');
    builder.setShutdownTimeout(5, 'SECONDS');
    builder.add(
      builder
        .newAppender('Out', 'CONSOLE')
        .add(builder.newLayout('PatternLayout').addAttribute('pattern', '${mark}%m%n')),
    );
    builder.add(builder.newAsyncLogger('a', false));
    builder.add(builder.newAsyncRootLogger(Level.INFO).add(builder.newAppenderRef('Out')));
    builder.addProperty('mark', '<&"');
    const written: string[] = [];
    builder.writeXmlConfiguration({ write: (text) => written.push(text) });
    expect([builder.toXmlConfiguration(), ...written]).toEqual([XML, XML]);
    expect(main.Configurator.validate(new XmlConfiguration(undefined, new ConfigurationSource(XML, 'a.xml')))).toEqual(
      [],
    );
  });

  test('writes what `logwright convert` does', async () => {
    const cli = join(repository, 'packages/cli/bin/logwright.js');
    const { stdout } = await runNode([cli, 'convert', 'a.xml', '--to', 'xml'], {
      cwd: scratchFolder({ 'a.xml': XML }),
    });
    expect(stdout).toBe(XML);
  });

  test('refuses a value that no file can hold', () => {
    const builder = newBuilder();
    builder.add(builder.newAppender('W', 'Writer').addAttribute('target', process.stdout));
    expect(() => builder.toXmlConfiguration()).toThrow(ConfigurationError);
    expect(() => builder.setShutdownTimeout(1, 'FORTNIGHTS' as never)).toThrow('The unit must be one of');
  });
});

test('the main entry still has what logwright/tooling has taken over, and tooling works alone', async () => {
  for (const name of ['outlineOf', 'settingsOf', 'configurationOptions']) expect(main[name]).toBe(tooling[name]);
  const script = `import { toXml } from 'logwright/tooling'; console.log(typeof toXml)`;
  expect((await runNode(['--input-type=module', '-e', script], { cwd: __dirname })).stdout).toBe('function\n');
});

test('the builders load only when one is called', async () => {
  const { stdout } = await runProgram(`
    const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith('lazy-builders.js'));
    Configurator.initialize(ConfigurationFactory.newConfigurationBuilder().build());
    console.log(isLoaded(), typeof PatternLayout.newBuilder().build().format, isLoaded());`);
  expect(stdout).toBe('false function true\n');
});
