export { Arbiter } from './arbiters/arbiter';
export type {
  AppenderComponentBuilder,
  AppenderRefComponentBuilder,
  ComponentBuilder,
  FilterComponentBuilder,
  LayoutComponentBuilder,
  LoggerComponentBuilder,
  RootLoggerComponentBuilder,
} from './builder/component-builder';
export { ConfigurationBuilder, ConfigurationBuilderFactory } from './builder/configuration-builder';
export { FileConfiguration } from './formats/file-configuration';
export { type Locator, nodeFromObject } from './formats/object-tree';
export { type Attribute, ConfigurationNode } from './node';
export { ConfigurationError, type ConfigurationProblem, type SourcePosition } from './problems';
export type { FactoryVerdict } from './select-factory';
export { ConfigurationSource } from './source';
