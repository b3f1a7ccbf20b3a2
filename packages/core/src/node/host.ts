import { lazy } from '#lazy';
import { type Host, host } from '../configuration/host';
import { provideSelector } from '../configuration/load';
import { pathOf } from './configuration-files/path-of';
import { selectFromFiles } from './configuration-files/search';
import { ConsoleAppender } from './console/console-appender';
import { createConsoleLayout } from './console/default-layout';
import { discoverPlugins } from './discovery/discover';
import { loadModule } from './discovery/modules';
import { watchForEarlyCrash } from './early-crash';

Object.assign(host, {
  discoverPlugins,
  loadModule,
  joinTermination: (participant) => lazy.host.joinTermination(participant),
  inStartOrder: (appenders) => lazy.host.inStartOrder(appenders),
  noteAbsentFiles: (appenders) => lazy.host.noteAbsentFiles(appenders),
  createDefaultAppender: (name) => new ConsoleAppender({ name, layout: createConsoleLayout() }),
  files: {
    pathOf,
    read: (location) => lazy.sourceFile.readSourceFile(location),
    watch: (...args) => lazy.host.watchFiles(...args),
  },
} satisfies Host);
provideSelector(selectFromFiles);
watchForEarlyCrash();
