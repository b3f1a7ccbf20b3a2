import { installHost } from '../configuration/host';
import { JsonLinesLayout } from '../layouts/json-lines-layout';
import { isBrowser } from '../platform/web/globals';
import { ConsoleAppender } from './console-appender';

installHost({
  createDefaultAppender: (name) =>
    new ConsoleAppender(isBrowser() ? { name } : { name, layout: new JsonLinesLayout() }),
});
