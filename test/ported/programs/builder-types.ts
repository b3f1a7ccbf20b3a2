// What the compiler accepts and refuses of builders, and of subclasses that had their own before.
import {
  Appender,
  AppenderRef,
  AsyncAppender,
  type Configurator,
  DefaultRolloverStrategy,
  FileAppender,
  Level,
  LoggerConfig,
  option,
  PatternLayout,
  plugin,
  RollingFileAppender,
  SizeBasedTriggeringPolicy,
  StringMatchFilter,
  WriterAppender,
} from 'logwright';

const pagerOptions = {
  number: option.string({ required: true, description: 'Whom to page.' }),
  retries: option.integer({ default: 1, description: 'How often.' }),
};

@plugin({ name: 'Pager', category: Appender.CATEGORY, options: pagerOptions })
class Pager extends Appender<typeof pagerOptions> {
  append(): void {}
  describe(): string {
    return `${this.name} ${this.options.number} ${this.options.retries}`;
  }
}

console.log(Pager.newBuilder().setName('Night').withNumber('555').setRetries('3').build().describe());

export function neverCalled(): unknown[] {
  return [
    RollingFileAppender.newBuilder()
      .withPolicy(new SizeBasedTriggeringPolicy())
      .withStrategy(
        DefaultRolloverStrategy.newBuilder().withMax('3').withCompressionLevelStr('9').withConfig(null).build(),
      ),
    LoggerConfig.newBuilder()
      .withLoggerName('a')
      .withLevel(Level.INFO)
      .withRefs([AppenderRef.createAppenderRef('A')])
      .withtFilter(null),
    AsyncAppender.newBuilder()
      .setAppenderRefs([AppenderRef.createAppenderRef('A', Level.WARN, null)])
      .setErrorRef('B'),
    StringMatchFilter.newBuilder().setMatchString('a'),
    ['a.xml'] satisfies Parameters<typeof Configurator.initialize>,
    ['a', 'info'] satisfies Parameters<typeof Configurator.setLevel>,
    PatternLayout.newBuilder().withRegexReplacement({ regex: 'a' }).build().format,
    new LoggerConfig().addAppender(new OwnFile({ name: 'a', fileName: 'a' })),
    new Pager({ name: 'a', number: '1' }).getName().length,
    // @ts-expect-error It has no such option.
    Pager.newBuilder().withFileName('a'),
    // @ts-expect-error The value is of another type.
    Pager.newBuilder().withRetries(true),
    // @ts-expect-error Only a logger has this name for it.
    Pager.newBuilder().withLoggerName('a'),
    // @ts-expect-error An abstract class cannot be built.
    Appender.newBuilder().build(),
    // @ts-expect-error The target is missing.
    WriterAppender.createAppender(null, null, null, 'a'),
  ];
}

class OwnFile extends FileAppender {
  static newBuilder(fileName: string): { done(): OwnFile } {
    return { done: () => OwnFile.createAppender({ name: 'Own', fileName }) };
  }

  static createAppender(given: { name: string; fileName: string }): OwnFile {
    return new OwnFile(given);
  }

  getName(owner: string): string[] {
    return [owner, this.name];
  }
}

class OwnLogger extends LoggerConfig {
  removeFilter(name: string, all: boolean): boolean {
    return all || name === this.name;
  }

  static createLogger(name: string): string {
    return new OwnLogger({ name }).name;
  }
}

console.log(OwnFile.newBuilder('own.log').done().getName('my').join(' '), OwnLogger.createLogger('mine'));
