// An appender and a logger, added to the configuration that runs.
import {
  type Appender,
  AppenderRef,
  type Configuration,
  FileAppender,
  type Layout,
  LoggerConfig,
  type LoggerContext,
  LogManager,
  PatternLayout,
} from 'logwright';

const earlier = LogManager.getLogger('audit.login');

const context: LoggerContext = LogManager.getContext(false);
const current: Configuration = context.getConfiguration();
const plain: Layout = PatternLayout.createDefaultLayout(current);
const audit: Appender = FileAppender.createAppender(
  'logs/audit.log',
  'false',
  'false',
  'Audit',
  'true',
  'false',
  'false',
  '2048',
  plain,
  null,
  'false',
  null,
  current,
);
void audit.start();
current.addAppender(audit);
const reference: AppenderRef = AppenderRef.createAppenderRef('Audit', null, null);
const references: AppenderRef[] = [reference];
const branch: LoggerConfig = LoggerConfig.createLogger(
  'false',
  'info',
  'audit',
  'true',
  references,
  null,
  current,
  null,
);
branch.addAppender(audit, null, null);
current.addLogger('audit', branch);
context.updateLoggers();

earlier.info('by the code');
earlier.debug('too fine');
LogManager.getLogger('shop').info('by the file');
