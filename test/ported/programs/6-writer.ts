// Every logger also writes to an object that takes text.
import { appendFileSync } from 'node:fs';
import {
  type Appender,
  type Configuration,
  type Filter,
  type Level,
  LoggerContext,
  LogManager,
  WriterAppender,
  PatternLayout,
  type Writer,
} from 'logwright';

function copyTo(target: Writer, title: string): void {
  const context: LoggerContext = LoggerContext.getContext(false);
  const current: Configuration = context.getConfiguration();
  const plain: PatternLayout = PatternLayout.createDefaultLayout(current);
  const copy: Appender = WriterAppender.createAppender(plain, null, target, title, false, true);
  void copy.start();
  current.addAppender(copy);
  attachEverywhere(copy, current);
}

function attachEverywhere(copy: Appender, current: Configuration): void {
  const anyLevel: Level | null = null;
  const noFilter: Filter | null = null;
  for (const branch of current.getLoggers().values()) branch.addAppender(copy, anyLevel, noFilter);
  current.getRootLogger().addAppender(copy, anyLevel, noFilter);
}

copyTo({ write: (text) => appendFileSync('copy.log', text) }, 'Copy');
LogManager.getLogger('shop').info('by the file');
