// An XML file, and an audit log that no file can take away.
import {
  type Appender,
  AppenderRef,
  type Configuration,
  ConfigurationFactory,
  type ConfigurationSource,
  FileAppender,
  type Layout,
  Level,
  LoggerConfig,
  type LoggerContext,
  LogManager,
  order,
  PatternLayout,
  plugin,
  XmlConfiguration,
} from 'logwright';

@plugin({ name: 'AuditedFactory', category: 'ConfigurationFactory' })
@order(10)
export class AuditedFactory extends ConfigurationFactory {
  static readonly TYPES = ['.xml', '*'];

  getConfiguration(context: LoggerContext, source: ConfigurationSource): Configuration {
    return new AuditedConfiguration(context, source);
  }

  getSupportedTypes(): string[] {
    return AuditedFactory.TYPES;
  }
}

class AuditedConfiguration extends XmlConfiguration {
  constructor(context: LoggerContext, source: ConfigurationSource) {
    super(context, source);
  }

  protected override doConfigure(): void {
    super.doConfigure();
    const context: LoggerContext = LogManager.getContext(false);
    const current: Configuration = context.getConfiguration();
    const plain: Layout = PatternLayout.createDefaultLayout(current);
    const audit: Appender = FileAppender.newBuilder()
      .setName('Audit')
      .withFileName('logs/audit.log')
      .withImmediateFlush(true)
      .setIgnoreExceptions(false)
      .withBufferedIo(false)
      .withBufferSize(2048)
      .setLayout(plain)
      .withAdvertise(false)
      .setConfiguration(current)
      .build();
    void audit.start();
    this.addAppender(audit);
    const references: AppenderRef[] = [AppenderRef.createAppenderRef(audit.getName(), null, null)];
    const branch: LoggerConfig = LoggerConfig.createLogger(
      false,
      Level.INFO,
      'audit',
      'true',
      references,
      null,
      current,
      null,
    );
    branch.addAppender(audit, null, null);
    this.addLogger('audit', branch);
  }
}

LogManager.getLogger('audit.login').info('by the code');
LogManager.getLogger('audit.login').debug('too fine');
LogManager.getLogger('shop').info('by the file');
