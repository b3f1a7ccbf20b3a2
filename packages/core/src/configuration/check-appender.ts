import type { Appender } from '../appenders/appender';

const METHODS = ['append', 'start', 'flush', 'stop', 'getCounters', 'getDelegates', 'requiresLocation'] as const;

/** Throws unless `appender` can be run. It goes by the methods, since the class may be another copy of logwright's. */
export function checkAppender(appender: Appender): void {
  if (METHODS.some((method) => typeof appender?.[method] !== 'function'))
    throw new TypeError('addAppender needs an Appender: an instance of a class that extends it');
}
