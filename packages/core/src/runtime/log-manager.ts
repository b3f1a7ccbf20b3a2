import { getLogger } from './get-logger';
import type { Logger } from './logger';
import { LoggerContext, runnerOf } from './logger-context';

/** Stops a context as Log4j's does. Its flag chooses among class loaders, and here both values give the default one. */
function shutdown(context: LoggerContext | boolean): Promise<boolean>;
/** Flushes and stops the appenders, waiting at most `timeout` milliseconds. It is safe to repeat, and to log afterwards. */
function shutdown(timeout?: number): Promise<boolean>;
function shutdown(given?: number | LoggerContext | boolean): Promise<boolean> {
  if (typeof given === 'object' && runnerOf(given)) return given.stop();
  return LoggerContext.getContext().stop(typeof given === 'boolean' ? undefined : (given as number | undefined));
}

/** The default context's most common operations. */
export const LogManager = {
  /** The name of the root logger. */
  ROOT_LOGGER_NAME: '',

  /** The logger of a name, of a class, or of an object's class. */
  getLogger,

  /** Whether a logger of that name has been asked for. */
  exists(name: string): boolean {
    return LoggerContext.getContext().hasLogger(name);
  },

  /** The logger with the empty name. */
  getRootLogger(): Logger {
    return getLogger();
  },

  /** The default context. Log4j's flag chooses among class loaders, and here both values give this one. */
  getContext(_currentContext?: boolean): LoggerContext {
    return LoggerContext.getContext();
  },

  /** Resolves to true if the destinations have all that was logged since the last flush, within `timeout` milliseconds. */
  flush(timeout?: number): Promise<boolean> {
    return LoggerContext.getContext().flush(timeout);
  },

  /** Flushes and stops the appenders. It is safe to repeat, and to log afterwards. */
  shutdown,
};
