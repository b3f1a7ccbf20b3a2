import type { Level } from '../../events/level';
import type { Filter } from '../../filters/filter';
import { type TimeUnitName, toMilliseconds } from '../../time/time-unit';
import { BuiltConfiguration } from '../built-configuration';
import type { ConfigurationContext } from '../configuration';
import { ConfigurationNode } from '../node';
import type { ConfigurationSource } from '../source';
import { ComponentBuilder } from './component-builder';
import { writeXml } from './xml-writer';

/** A logger's level or, as Log4j also has it, `includeLocation` in the place of one. */
type LevelOrIncludeLocation = Level | string | boolean | null;

function loggerOf(
  type: string,
  name: string | undefined,
  level: LevelOrIncludeLocation | undefined,
  includeLocation: boolean | undefined,
): ComponentBuilder {
  const attributes = typeof level === 'boolean' ? { name, includeLocation: level } : { name, level, includeLocation };
  return new ComponentBuilder(type, attributes, 'Loggers');
}

/** Collects the definitions of a configuration. Nothing is opened until that configuration starts. */
export class ConfigurationBuilder {
  readonly #root = new ConfigurationNode('Configuration');
  #source: ConfigurationSource | undefined;
  #context: ConfigurationContext | undefined;

  /** Adds an appender, a logger, a property, a custom level, a context-wide filter or the redaction rules. */
  add(component: ComponentBuilder): this {
    const { node, section } = component;
    (section ? this.#root.ensureChild(section) : this.#root).addChild(node);
    return this;
  }

  /** Adds a value for `${name}`. */
  addProperty(name: string, value: string): this {
    return this.add(this.newProperty(name, value));
  }

  /** Sets any attribute of the root element. An undefined or null value leaves it out. */
  addAttribute(name: string, value: unknown): this {
    return this.#set(name, value);
  }

  /** Log4j's name for `addAttribute`. */
  addRootProperty(name: string, value: string): this {
    return this.#set(name, value);
  }

  /** Names the configuration in status messages. */
  setConfigurationName(name: string | null | undefined): this {
    return this.addAttribute('name', name);
  }

  /** The least severe of logwright's own messages to print. */
  setStatusLevel(level: Level | string): this {
    return this.addAttribute('status', level);
  }

  /** Where logwright's own messages are printed: `err`, `out`, or a file. */
  setDestination(destination: string): this {
    return this.#set('dest', destination);
  }

  /** How often, in seconds, to check the file given to `setConfigurationSource` or offered to the factory. */
  setMonitorInterval(interval: number | string): this {
    return this.addAttribute('monitorInterval', interval);
  }

  /** How long `flush` and `shutdown` wait for appenders, in milliseconds unless `unit` says otherwise. */
  setShutdownTimeout(timeout: number, unit?: TimeUnitName): this {
    return this.#set('shutdownTimeout', toMilliseconds(timeout, unit));
  }

  /** Appenders are always flushed at exit, so `'disable'` is ignored with a warning. */
  setShutdownHook(flag: string): this {
    return this.#set('shutdownHook', flag);
  }

  /** The file that the definitions stand for. */
  setConfigurationSource(source: ConfigurationSource | null | undefined): this {
    this.#source = source ?? undefined;
    return this;
  }

  /** The context that the configuration is made for. */
  setLoggerContext(context: ConfigurationContext | null | undefined): this {
    this.#context = context ?? undefined;
    return this;
  }

  /** An appender of a plugin, such as `Console`. */
  newAppender(name: string, type: string): ComponentBuilder {
    return new ComponentBuilder(type, { name }, 'Appenders');
  }

  /** A reference to the appender of that name. */
  newAppenderRef(ref: string): ComponentBuilder {
    return new ComponentBuilder('AppenderRef', { ref });
  }

  /** A layout of a plugin, such as `PatternLayout`. */
  newLayout(type: string): ComponentBuilder {
    return new ComponentBuilder(type, {});
  }

  /** A filter of a plugin, such as `ThresholdFilter`. */
  newFilter(
    type: string,
    onMatch?: Filter.Result | Lowercase<Filter.Result> | null,
    onMismatch?: Filter.Result | Lowercase<Filter.Result> | null,
  ): ComponentBuilder {
    return new ComponentBuilder(type, { onMatch, onMismatch });
  }

  /** A logger. A boolean in the place of the level is `includeLocation`. */
  newLogger(name: string, level?: Level | string | boolean | null, includeLocation?: boolean): ComponentBuilder {
    return loggerOf('Logger', name, level, includeLocation);
  }

  /** The root logger. A boolean in the place of the level is `includeLocation`. */
  newRootLogger(level?: Level | string | boolean | null, includeLocation?: boolean): ComponentBuilder {
    return loggerOf('Root', undefined, level, includeLocation);
  }

  /** As `newLogger`: an AsyncLogger runs as any other logger does. */
  newAsyncLogger(name: string, level?: Level | string | boolean | null, includeLocation?: boolean): ComponentBuilder {
    return loggerOf('AsyncLogger', name, level, includeLocation);
  }

  /** As `newRootLogger`: an AsyncRoot runs as any other root does. */
  newAsyncRootLogger(level?: Level | string | boolean | null, includeLocation?: boolean): ComponentBuilder {
    return loggerOf('AsyncRoot', undefined, level, includeLocation);
  }

  /** A property, of the configuration or of the component that it is added to. */
  newProperty(name: string, value: string): ComponentBuilder {
    return new ComponentBuilder('Property', { name, value }, 'Properties');
  }

  /** A pair for a filter or a layout. */
  newKeyValuePair(key: string, value: string): ComponentBuilder {
    return new ComponentBuilder('KeyValuePair', { key, value });
  }

  /** A level of your own: ERROR is 200, WARN 300, INFO 400. */
  newCustomLevel(name: string, intLevel: number): ComponentBuilder {
    return new ComponentBuilder('CustomLevel', { name, intLevel }, 'CustomLevels');
  }

  /** Any other element, such as a triggering policy. */
  newComponent(type: string): ComponentBuilder;
  /** Any other element, with a name and perhaps a text. */
  newComponent(name: string | null, type: string, text?: string): ComponentBuilder;
  newComponent(first: string | null, type?: string, text?: string): ComponentBuilder {
    const component =
      type === undefined ? new ComponentBuilder(first!, {}) : new ComponentBuilder(type, { name: first });
    component.node.text = text;
    return component;
  }

  /** Makes a configuration from a copy of the definitions. Log4j's flag has no effect: it is built when first needed. */
  build(_initialize?: boolean): BuiltConfiguration {
    return new BuiltConfiguration(this.#root, this.#context, this.#source);
  }

  /** The definitions as an XML file. Throws a `ConfigurationError` for a value that no file can hold. */
  toXmlConfiguration(): string {
    return writeXml(this.#root);
  }

  /** Writes the text of `toXmlConfiguration` to a stream, which stays open. */
  writeXmlConfiguration(output: { write(text: string): unknown }): void {
    output.write(writeXml(this.#root));
  }

  #set(name: string, value: unknown): this {
    if (value === undefined || value === null) this.#root.removeAttribute(name);
    else this.#root.setAttribute(name, value);
    return this;
  }
}

/** Where Log4j's programs get a builder. */
export const ConfigurationBuilderFactory = {
  /** An empty builder. */
  newConfigurationBuilder(): ConfigurationBuilder {
    return new ConfigurationBuilder();
  },
};
