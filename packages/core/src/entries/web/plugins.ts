// All that is not logging. It is one module, because a configuration finds plugins by name and so needs them all.
// The parts come first: they import some of the classes that import them, and this order has each ready in time.
import './lazy-parts';
import { construct, newBuilder } from '../../log4j-api/plugin-builder';
import { createAppenderRef } from '../../log4j-api/references';
import { provideBuilders } from '../../log4j-api/statics';
import '../../web/host';
import '../../web/factories';
import '../lazy/assembly';
import '../lazy/converters';
import '../lazy/lookups';
import '../lazy/overrides';
import '../lazy/resolvers';
import '../lazy/serializers';
import { LoggerContext } from '../../runtime/logger-context';
import { useSerializers } from '../../serializers/in-use';

export * from '../engine';
export * from '../classes';
export * from '../lazy/pino';
export { ConsoleAppender } from '../../web/console-appender';
export { HttpClient } from '../../web/http-client';
export * from './node-only';

provideBuilders(() => ({ construct, newBuilder, createAppenderRef }));
useSerializers();

// It takes over the loggers that were made without it, in this bundle or another.
LoggerContext.getContext();
