// The public API. Importing a built-in plugin registers it, exactly as importing anyone else's does.
import './lookups/built-in';
import './node/host';

export * from './appenders';
export * from './configuration';
export * from './filters';
export * from './layouts';
export * from './layouts/pattern';
export { ConsoleAppender } from './node/console/console-appender';
export { FileAppender } from './node/file/file-appender';
export * from './node/formats';
export * from './node/rolling';
export * from './time';

export type { ConfigurationInput } from './configuration/load';
export { type Outline, outlineOf, type OutlineValue } from './configuration/outline';
export type { CallSite } from './events/call-site';
export { ContextDataProvider } from './events/context-data-provider';
export { Level } from './events/level';
export { createLogEvent, type LogEvent, type LogEventChanges } from './events/log-event';
export { type Marker, MarkerManager } from './events/marker';
export { ThreadContext } from './events/thread-context';
export { ByteBuffer } from './io/byte-buffer';
export { Lookup, type LookupContext } from './lookups/lookup';
export { type ConfigurationScope, scopeOption } from './lookups/scope';
export { Redaction } from './redaction/redaction';
export { keyValuePairOptions, propertyOptions } from './registry/common-options';
export { Component } from './registry/component';
export {
  type ComponentTemplate,
  type Declared,
  type Option,
  option,
  type OptionInput,
  type OptionSchema,
  type OptionValues,
} from './registry/option';
export { order } from './registry/order';
export type { PluginDeclaration, PluginEntry } from './registry/plugin-entry';
export { plugin } from './registry/plugin';
export { PluginRegistry } from './registry/plugin-registry';
export { OptionError } from './registry/resolve-options';
export { type ComponentSettings, settingsOf } from './registry/settings';
export type { Inspection } from './runtime/attempt';
export { Configurator } from './runtime/configurator';
export { getLogger } from './runtime/get-logger';
export { LogManager } from './runtime/log-manager';
export { Logger } from './runtime/logger';
export { LoggerContext } from './runtime/logger-context';
export { type StatusEvent, type StatusListener, StatusLogger, withoutSecrets } from './status/status-logger';
export { SystemProperties } from './system/system-properties';
export type { Data, DataRecord, ErrorData, Fields } from './values/data';

// Last, because it brings an older copy's plugins in behind the built-in ones.
import './node/copies';
