import { installHost } from '../configuration/host';
import { provideSelector } from '../configuration/load';
import { watchFiles } from './configuration-files/file-monitor';
import { selectFromFiles } from './configuration-files/search';
import { readSourceFile } from './configuration-files/source-file';
import { ConsoleAppender } from './console/console-appender';
import { createConsoleLayout } from './console/default-layout';
import { discoverPlugins } from './discovery/discover';
import { loadModule } from './discovery/modules';
import { watchForEarlyCrash } from './early-crash';
import { inStartOrder, noteAbsentFiles } from './start-order';
import { joinTermination } from './termination';

installHost({
  discoverPlugins,
  loadModule,
  joinTermination: (participant) => joinTermination(participant),
  inStartOrder: (appenders) => inStartOrder(appenders),
  noteAbsentFiles: (appenders) => noteAbsentFiles(appenders),
  createDefaultAppender: (name) => new ConsoleAppender({ name, layout: createConsoleLayout() }),
  files: {
    read: (location) => readSourceFile(location),
    watch: (...args) => watchFiles(...args),
  },
});
provideSelector(selectFromFiles);
watchForEarlyCrash();
