import type { ConfigurationBuilder } from './builder/configuration-builder';
import { chosen } from './chosen-factory';
import type { Configuration, ConfigurationContext } from './configuration';
import type { ConfigurationSource } from './source';

/** Makes a configuration from a source. docs/choosing-a-factory.md says which factory is asked. */
export abstract class ConfigurationFactory {
  /** The plugin category of factories. */
  static readonly CATEGORY: string = 'ConfigurationFactory';

  /** Puts `factory` ahead of the plugins. Only the `configurationFactory` property outranks it. */
  static setConfigurationFactory(factory: ConfigurationFactory): void {
    if (typeof factory?.getConfiguration !== 'function') {
      throw new TypeError('setConfigurationFactory needs an instance of a ConfigurationFactory');
    }
    chosen.factory = factory;
  }

  /** Undoes `setConfigurationFactory`. */
  static resetConfigurationFactory(): void {
    chosen.factory = undefined;
  }

  /** A builder, for a factory that makes its configuration in code. */
  declare static newConfigurationBuilder: () => ConfigurationBuilder;

  /** The file extensions that it reads, as `['.xml']`. `'*'` stands for any file, and for none. */
  abstract getSupportedTypes(): readonly string[];

  /** Makes the configuration, or returns nothing to let the next factory try. With no file, `source` is undefined. */
  abstract getConfiguration(
    context: ConfigurationContext,
    source: ConfigurationSource | undefined,
  ): Configuration | null | undefined | void;
}
