// The exports of every host that come with the first line: base classes, the registry and the runtime.
export { Appender, manageDeliveries } from '../appenders/appender';
export { AppenderRef, appenderRefOptions } from '../appenders/appender-ref';
export { BuiltConfiguration } from '../configuration/built-configuration';
export { Configuration, type ConfigurationContext } from '../configuration/configuration';
export { ConfigurationFactory } from '../configuration/configuration-factory';
export { LoggerConfig } from '../configuration/logger-config';
export { isDefaultConfiguration } from '../configuration/is-default';
export { JsonEncoder } from '../layouts/json-encoder';
export { JsonLinesLayout } from '../layouts/json-lines-layout';
export { Layout } from '../layouts/layout';
export type { ConfigurationInput } from '../configuration/load';
export type { CallSite } from '../events/call-site';
export { ContextDataProvider } from '../events/context-data-provider';
export { createLogEvent, type LogEvent, type LogEventChanges, type RequestScope } from '../events/log-event';
export { ByteBuffer } from '../io/byte-buffer';
export type { BuilderOf } from '../registry/builder-types';
export { keyValuePairOptions, propertyOptions } from '../registry/common-options';
export { Component } from '../registry/component';
export {
  type ComponentTemplate,
  type Declared,
  type Option,
  option,
  type OptionInput,
  type OptionSchema,
  type OptionValues,
} from '../registry/option';
export { order } from '../registry/order';
export type { PluginDeclaration, PluginEntry } from '../registry/plugin-entry';
export { plugin } from '../registry/plugin';
export { PluginRegistry } from '../registry/plugin-registry';
export { OptionError } from '../registry/resolve-options';
export type { Inspection } from '../runtime/attempt';
export { Configurator } from '../runtime/configurator';
export type { LevelOverride, LevelOverrideOptions } from '../runtime/level-override';
export { LogManager } from '../runtime/log-manager';
export type { ConfigurationChange } from '../runtime/context-runner';
export { LoggerContext } from '../runtime/logger-context';
export { type CredentialNames, Credentials } from '../serializers/credentials';
export { Serializer } from '../serializers/serializer';
export { type StatusEvent, type StatusListener, StatusLogger, withoutSecrets } from '../status/status-logger';
export { SystemProperties } from '../system/system-properties';
export type { Data, DataRecord, ErrorData, Fields } from '../values/data';
