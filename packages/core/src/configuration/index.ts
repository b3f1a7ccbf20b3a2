import './arbiters/property-arbiters';
import './arbiters/select';
import './with-assembly';

export { Arbiter } from './arbiters/arbiter';
export { type ComponentBuilder, ConfigurationBuilder, ConfigurationBuilderFactory } from './builder';
export { BuiltConfiguration } from './built-configuration';
export { Configuration, type ConfigurationContext } from './configuration';
export { ConfigurationFactory } from './configuration-factory';
export { FileConfiguration } from './formats/file-configuration';
export { type Locator, nodeFromObject } from './formats/object-tree';
export { LoggerConfig } from './logger-config';
export { type Attribute, ConfigurationNode } from './node';
export { ConfigurationError, type ConfigurationProblem, type SourcePosition } from './problems';
export { configurationOptions } from './root-options';
export type { FactoryVerdict } from './select-factory';
export { ConfigurationSource } from './source';
