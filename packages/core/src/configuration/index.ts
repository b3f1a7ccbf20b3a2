export { Arbiter } from './arbiters/arbiter';
export { type ComponentBuilder, ConfigurationBuilder, ConfigurationBuilderFactory } from './builder';
export { FileConfiguration } from './formats/file-configuration';
export { type Locator, nodeFromObject } from './formats/object-tree';
export { type Attribute, ConfigurationNode } from './node';
export { ConfigurationError, type ConfigurationProblem, type SourcePosition } from './problems';
export { configurationOptions } from './root-options';
export type { FactoryVerdict } from './select-factory';
export { ConfigurationSource } from './source';
