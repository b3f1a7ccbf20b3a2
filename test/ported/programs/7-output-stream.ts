// Every logger also writes to a stream.
import { createWriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import {
  type Appender,
  type Configuration,
  type Filter,
  type Level,
  LoggerContext,
  LogManager,
  OutputStreamAppender,
  PatternLayout,
} from 'logwright';

function copyTo(target: Writable, title: string): void {
  const context: LoggerContext = LoggerContext.getContext(false);
  const current: Configuration = context.getConfiguration();
  const plain: PatternLayout = PatternLayout.createDefaultLayout(current);
  const copy: Appender = OutputStreamAppender.createAppender(plain, null, target, title, false, true);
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

copyTo(createWriteStream('copy.log'), 'Copy');
LogManager.getLogger('shop').info('by the file');
