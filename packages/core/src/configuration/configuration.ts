import type { Appender } from '../appenders/appender';
import { Level } from '../events/level';
import { withFilter, withoutFilter } from '../filters/composite-filter';
import type { Filter } from '../filters/filter';
import { maskOf } from '../redaction/mask-of';
import type { Redaction } from '../redaction/redaction';
import { recogniseAcrossCopies } from '../system/process-wide';
import { assembly } from './assembly-loader';
import { checkAppender } from './check-appender';
import { parentName, stateOf } from './configuration-state';
import { defaultLevel } from './defaults';
import { host } from './host';
import { LoggerConfig } from './logger-config';
import { provideDetachedScope } from './logger-scope';
import { loggerStateOf } from './logger-state';
import { ConfigurationNode } from './node';
import type { ConfigurationSource } from './source';

provideDetachedScope(() => assembly().detachedScope);

/** The `LoggerContext` that a configuration is made for, as far as configurations need to know it. */
export interface ConfigurationContext {
  /** Names it in status messages. */
  readonly name: string;
}

/**
 * The appenders and loggers that are, or will be, in force. A format overrides `parse`. To add code to a file, override
 * `setup` to change the node tree, or `doConfigure` to change the components.
 */
export class Configuration {
  /** The context that it was made for, if it was told. */
  readonly context: ConfigurationContext | undefined;
  /** The text that it is read from. One that was made in code has none. */
  readonly source: ConfigurationSource | undefined;
  readonly #state = stateOf(this);

  constructor(context?: ConfigurationContext, source?: ConfigurationSource) {
    this.context = context;
    this.source = source;
    this.addLogger('', new LoggerConfig());
  }

  /** Reads the source into a node tree. Throws a `ConfigurationError` if it is not well formed. */
  protected parse(): ConfigurationNode {
    return new ConfigurationNode('Configuration');
  }

  /** The node tree, which is read on first use. */
  getRootNode(): ConfigurationNode {
    return (this.#state.rootNode ??= this.parse());
  }

  /** Prepares the node tree. An override calls this first, and then changes `getRootNode()`. */
  protected setup(): void {
    this.getRootNode();
  }

  /** Builds the components from the node tree. An override calls this first, and then adds its own. */
  protected doConfigure(): void {
    const state = this.#state;
    const built = assembly().assemble(this.getRootNode(), this.source?.location, state.appenders, state.problems);
    const { settings, appenders, loggers } = built;
    state.settings = settings;
    state.levels = built.levels;
    state.scope = built.scope;
    state.positionOf = built.positionOf;
    state.mask = built.mask ?? state.mask;
    if (settings.filter) this.addFilter(settings.filter);
    for (const appender of appenders) this.addAppender(appender);
    for (const logger of loggers) this.addLogger(logger.name, logger);
    if (!loggers.some(({ name }) => name === '')) this.#addDefaultRoot();
  }

  /** The root element's `name`, or else the path of its file. */
  getName(): string | undefined {
    return this.#state.settings.name ?? this.source?.location;
  }

  /** The paths of the files that it was read from. */
  getLocations(): string[] {
    return this.source ? [this.source.location] : [];
  }

  /** The appender of that name. */
  getAppender(name: string): Appender | undefined {
    return this.#state.appenders.get(name);
  }

  /** The appenders by name. */
  getAppenders(): Map<string, Appender> {
    return new Map(this.#state.appenders);
  }

  /** Adds an appender, or replaces the one with the same name. In a running configuration, it is started. */
  addAppender(appender: Appender): void {
    checkAppender(appender);
    const replaced = this.#state.appenders.get(appender.name);
    this.#state.appenders.set(appender.name, appender);
    for (const logger of replaced && replaced !== appender ? this.#state.loggers.values() : []) {
      const ref = logger.getAppenderRefs().find((each) => each.appender === replaced);
      if (ref) logger.addAppender(appender, ref.level, ref.filter);
    }
    this.#state.changed();
  }

  /** Removes the appender, also from every logger, and stops it. */
  removeAppender(name: string): void {
    this.#state.appenders.delete(name);
    for (const logger of this.#state.loggers.values()) logger.removeAppender(name);
    this.#state.changed();
  }

  /** The loggers by name, with the root under the empty name. */
  getLoggers(): Map<string, LoggerConfig> {
    return new Map(this.#state.loggers);
  }

  /** The top of the logger hierarchy. */
  getRootLogger(): LoggerConfig {
    return this.#state.loggers.get('')!;
  }

  /** The configuration in force for a logger: its own, or its nearest ancestor's. */
  getLoggerConfig(name: string): LoggerConfig {
    return this.#state.loggers.get(name) ?? this.getLoggerConfig(parentName(name));
  }

  /** Adds a logger, or replaces the one with the same name. */
  addLogger(name: string, logger: LoggerConfig): void {
    if (typeof name !== 'string' || !logger?.getLevel) throw new TypeError('addLogger needs a name and a LoggerConfig');
    const keepsAppenders = !this.#state.loggers.has(name) && logger.getAppenders().size === 0;
    this.#state.loggers.set(name, logger);
    this.#state.adopt(name);
    this.#state.changed(keepsAppenders ? loggerStateOf(logger) : undefined);
  }

  /** Removes a logger, so that its nearest ancestor applies. It throws for the root. */
  removeLogger(name: string): void {
    if (name === '') throw new RangeError('The root logger cannot be removed');
    this.#state.loggers.delete(name);
    this.#state.changed();
  }

  /** The context-wide filter, which is asked before the level. */
  getFilter(): Filter | undefined {
    return this.#state.filter;
  }

  /** Adds a context-wide filter after those that it has. */
  addFilter(filter: Filter): void {
    this.#state.filter = withFilter(this.#state.filter, filter);
    this.#state.changed();
  }

  /** Takes away a filter that it has, alone or among others. */
  removeFilter<Given extends [filter: Filter]>(...args: Given): void;
  /** The signature stands twice so that a subclass may have a `removeFilter` with any parameters. */
  removeFilter<Given extends [filter: Filter]>(...args: Given): void;
  removeFilter(filter: Filter): void {
    this.#state.filter = withoutFilter(this.#state.filter, filter);
    this.#state.changed();
  }

  /** Replaces the redaction rules. Undefined turns redaction off. */
  setRedaction(redaction: Redaction | undefined): void {
    const mask = (this.#state.mask = redaction && maskOf(redaction));
    if (this.#state.phase === 'built') this.#state.ownersRedaction = { mask };
    this.#state.changed();
  }

  /** Events have to go somewhere, so without a Root they go to the console, as in Log4j. */
  #addDefaultRoot(): void {
    const root = this.getRootLogger();
    if (root.getAppenderRefs().length > 0) return;
    root.setLevel(root.getExplicitLevel() ?? defaultLevel(Level.ERROR));
    root.addAppender(host.createDefaultAppender('DefaultConsole'));
  }
}
recogniseAcrossCopies(Configuration, 'Configuration');
