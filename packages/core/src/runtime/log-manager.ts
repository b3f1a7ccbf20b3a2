import { getLogger } from './get-logger';
import type { Logger } from './logger';
import { LoggerContext } from './logger-context';

/** The default context's most common operations. */
export const LogManager = {
  getLogger,

  getRootLogger(): Logger {
    return getLogger();
  },

  getContext(): LoggerContext {
    return LoggerContext.getContext();
  },

  /** Resolves when the appenders have handed over all that was logged; to false if `timeout` milliseconds pass first. */
  flush(timeout?: number): Promise<boolean> {
    return LoggerContext.getContext().flush(timeout);
  },

  /** Flushes and stops the appenders. It is safe to repeat, and to log afterwards. */
  shutdown(timeout?: number): Promise<boolean> {
    return LoggerContext.getContext().stop(timeout);
  },
};
