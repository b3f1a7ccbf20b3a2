import { type Host, host } from '../configuration/host';
import { isBrowser } from '../platform/web/globals';
import { StatusLogger } from '../status/status-logger';
import { ConsoleAppender } from './console-appender';
import { JsonTextLayout } from '../layouts/json-text-layout';

Object.assign(host, {
  createDefaultAppender: (name) => new ConsoleAppender(isBrowser() ? { name } : { name, layout: new JsonTextLayout() }),
  joinTermination() {
    StatusLogger.warn('logUncaught and drainOnSignals are ignored: they need Node.js');
    return () => undefined;
  },
} satisfies Host);
