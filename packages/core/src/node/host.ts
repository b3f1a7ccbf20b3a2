import { type Host, host } from '../configuration/host';
import { provideSelector } from '../configuration/load';
import { selectFromFiles } from './configuration-files/search';
import { readSourceFile } from './configuration-files/source-file';
import { ConsoleAppender } from './console/console-appender';
import { createConsoleLayout } from './console/default-layout';
import { discoverPlugins } from './discovery/discover';
import { loadModule } from './discovery/modules';
import { watchForEarlyCrash } from './early-crash';

const late = (): typeof import('#lazy/host') => require('#lazy/host');

Object.assign(host, {
  discoverPlugins,
  loadModule,
  joinTermination: (participant) => late().joinTermination(participant),
  inStartOrder: (appenders) => late().inStartOrder(appenders),
  noteAbsentFiles: (appenders) => late().noteAbsentFiles(appenders),
  createDefaultAppender: (name) => new ConsoleAppender({ name, layout: createConsoleLayout() }),
  files: {
    read: (location) => readSourceFile(location),
    watch: (...args) => late().watchFiles(...args),
  },
} satisfies Host);
provideSelector(selectFromFiles);
watchForEarlyCrash();
