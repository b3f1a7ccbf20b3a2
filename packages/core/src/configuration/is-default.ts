import type { Configuration } from './configuration';
import { stateOf } from './configuration-state';

/** Whether nothing has been configured: no file was found, and code has changed at most some levels. */
export function isDefaultConfiguration(configuration: Configuration): boolean {
  const { defaultAppender, appenders, loggers, filter, mask } = stateOf(configuration);
  if (defaultAppender === undefined || appenders.size > 1 || filter || mask) return false;
  return [...loggers].every(([name, logger]) => {
    const refs = logger.getAppenderRefs();
    if (logger.getFilter() || !logger.isAdditive()) return false;
    return name === '' ? refs.length === 1 && refs[0]!.appender === defaultAppender : refs.length === 0;
  });
}
