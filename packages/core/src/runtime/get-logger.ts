import type { Logger } from './logger';
import { LoggerContext } from './logger-context';

/** The logger of a dotted name, such as `shop.orders`, or of a class. Without a name, the root logger. */
export function getLogger(name?: string | { readonly name: string }): Logger {
  return LoggerContext.getContext().getLogger(name);
}
