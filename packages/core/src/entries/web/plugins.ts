// All that is not logging. It is one module, because a configuration finds plugins by name and so needs them all.
import '../../web/host';
import '../../web/factories';
import '../lazy/assembly';
import '../lazy/converters';
import '../lazy/lookups';
import '../lazy/resolvers';
import { ConsoleAppender } from '../../web/console-appender';
import * as engine from '../engine';

export * from '../engine';
export * from '../lazy/appenders';
export * from '../lazy/configuration';
export * from '../lazy/filters';
export * from '../lazy/pattern';
export * from '../lazy/structured';
export * from './node-only';

// Logging uses these classes too, so a bundler would follow a re-export past this module and leave out the plugins that
// they look for by name. A binding of its own keeps it in.
const OwnAppender = engine.Appender;
const OwnConfiguration = engine.Configuration;
const OwnConsoleAppender = ConsoleAppender;
const OwnLoggerContext = engine.LoggerContext;
const OwnPluginRegistry = engine.PluginRegistry;
export {
  OwnAppender as Appender,
  OwnConfiguration as Configuration,
  OwnConsoleAppender as ConsoleAppender,
  OwnLoggerContext as LoggerContext,
  OwnPluginRegistry as PluginRegistry,
};
