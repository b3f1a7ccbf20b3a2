import { installHost } from '../configuration/host';
import { isBrowser } from '../platform/web/globals';
import { ConsoleAppender } from './console-appender';
import { JsonTextLayout } from '../layouts/json-text-layout';

installHost({
  createDefaultAppender: (name) => new ConsoleAppender(isBrowser() ? { name } : { name, layout: new JsonTextLayout() }),
});
