import type { Logger } from './logger';
import { LoggerContext } from './logger-context';

/** The logger of a dotted name, such as `shop.orders`, of a class, or of an object's class. Without a name, the root logger. */
export function getLogger(name?: string | object): Logger {
  return LoggerContext.getContext().getLogger(name);
}
