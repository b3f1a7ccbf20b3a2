// All that is not logging. It is one module, because a configuration finds plugins by name and so needs them all.
import { construct, newBuilder } from '../../log4j-api/plugin-builder';
import { createAppenderRef } from '../../log4j-api/references';
import { provideBuilders } from '../../log4j-api/statics';
import '../../web/host';
import '../../web/factories';
import '../lazy/assembly';
import '../lazy/converters';
import '../lazy/lookups';
import '../lazy/resolvers';
import '../lazy/serializers';
import { useSerializers } from '../../serializers/in-use';
import { ConsoleAppender } from '../../web/console-appender';
import * as engine from '../engine';

export * from '../engine';
export * from '../lazy/appenders';
export * from '../lazy/configuration';
export * from '../lazy/filters';
export * from '../lazy/pattern';
export * from '../lazy/pretty';
export * from '../lazy/pino';
export * from '../lazy/structured';
export { HttpClient } from '../../web/http-client';
export * from './node-only';

provideBuilders(() => ({ construct, newBuilder, createAppenderRef }));
useSerializers();

// Logging uses these classes too, so a bundler would follow a re-export past this module and leave out the plugins that
// they look for by name, and their static factories. A binding of its own keeps it in.
const OwnAppender = engine.Appender;
const OwnConfiguration = engine.Configuration;
const OwnConsoleAppender = ConsoleAppender;
const OwnAppenderRef = engine.AppenderRef;
const OwnComponent = engine.Component;
const OwnJsonLinesLayout = engine.JsonLinesLayout;
const OwnLayout = engine.Layout;
const OwnLoggerConfig = engine.LoggerConfig;
const OwnLoggerContext = engine.LoggerContext;
const OwnPluginRegistry = engine.PluginRegistry;
export {
  OwnAppender as Appender,
  OwnConfiguration as Configuration,
  OwnConsoleAppender as ConsoleAppender,
  OwnAppenderRef as AppenderRef,
  OwnComponent as Component,
  OwnJsonLinesLayout as JsonLinesLayout,
  OwnLayout as Layout,
  OwnLoggerConfig as LoggerConfig,
  OwnLoggerContext as LoggerContext,
  OwnPluginRegistry as PluginRegistry,
};
