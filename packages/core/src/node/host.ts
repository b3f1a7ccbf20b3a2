import { createConsoleLayout } from '../configuration/defaults';
import { installHost } from '../configuration/host';
import { ConsoleAppender } from './console/console-appender';

installHost({
  createDefaultAppender: (name) => new ConsoleAppender({ name, layout: createConsoleLayout() }),
});
