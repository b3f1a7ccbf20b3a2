import type { Appender } from '../appenders/appender';
import { ConsoleAppender } from '../node/console/console-appender';
import { allOf } from '../appenders/supervision/maybe-async';
import { Supervisor } from '../appenders/supervisor';
import { Level } from '../events/level';
import { combineFilters } from '../filters/composite-filter';
import type { Filter } from '../filters/filter';
import { MASK_EVERYTHING, type Redaction } from '../redaction/redaction';
import { resolveOptions } from '../registry/resolve-options';
import { StatusLogger } from '../status/status-logger';
import { recogniseAcrossCopies } from '../system/process-wide';
import type { Mask } from '../values/data';
import { assemble, type Assembly } from './assembly/assemble';
import { inStartOrder } from './assembly/start-order';
import { createConsoleLayout, defaultLevel } from './defaults';
import { LoggerConfig } from './logger-config';
import { ConfigurationNode } from './node';
import { ProblemList } from './problems';
import { rootOptions, type RootSettings } from './root-options';
import type { ConfigurationSource } from './source';

/** The `LoggerContext` that a configuration is made for, as far as configurations need to know it. */
export interface ConfigurationContext {
  readonly name: string;
}

/**
 * The appenders and loggers that are, or will be, in force. A format overrides `parse`. To add code to a file, override
 * `setup` to change the node tree, or `doConfigure` to change the components.
 */
export class Configuration {
  readonly context: ConfigurationContext | undefined;
  readonly source: ConfigurationSource | undefined;
  // The internal members are hidden from a subclass's compiler, so their names must be unlikely ones for it to use.
  /** @internal */
  readonly problems = new ProblemList();
  /** @internal */
  rootSettings: RootSettings = resolveOptions(rootOptions, {});
  /** @internal */
  mask: Mask | undefined = undefined;
  /** @internal Set by the context in which it runs. */
  onChange: (() => void) | undefined = undefined;
  /** @internal Reading it failed as a whole, so there are no sound parts to run. */
  isUnusable = false;
  /** @internal */
  isInitialized = false;
  readonly #appenders = new Map<string, Appender>();
  readonly #loggers = new Map<string, LoggerConfig>();
  /** The appenders that this configuration has started; undefined unless it is running. */
  #retained: Set<Appender> | undefined = undefined;
  /** Removed appenders that are still stopping. */
  readonly #leaving = new Set<Promise<void>>();
  #filter: Filter | undefined = undefined;
  #rootNode: ConfigurationNode | undefined = undefined;
  #assembly: Assembly | undefined = undefined;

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
    return (this.#rootNode ??= this.parse());
  }

  /** Prepares the node tree. An override calls this first, and then changes `getRootNode()`. */
  protected setup(): void {
    this.getRootNode();
  }

  /** Builds the components from the node tree. An override calls this first, and then adds its own. */
  protected doConfigure(): void {
    const assembly = (this.#assembly = assemble(
      this.getRootNode(),
      this.source?.location,
      this.#appenders,
      this.problems,
    ));
    const { settings, appenders, loggers, redactionIsBroken } = assembly;
    this.rootSettings = settings;
    this.mask = redactionIsBroken ? MASK_EVERYTHING : (settings.redaction?.mask ?? this.mask);
    if (settings.filter) this.addFilter(settings.filter);
    for (const appender of appenders) this.addAppender(appender);
    for (const logger of loggers) this.addLogger(logger.name, logger);
    if (!loggers.some(({ name }) => name === '')) this.#addDefaultRoot();
  }

  getName(): string | undefined {
    return this.rootSettings.name ?? this.source?.location;
  }

  /** The paths of the files that it was read from. */
  getLocations(): string[] {
    return this.source ? [this.source.location] : [];
  }

  getAppender(name: string): Appender | undefined {
    return this.#appenders.get(name);
  }

  getAppenders(): Map<string, Appender> {
    return new Map(this.#appenders);
  }

  /** In a running configuration, this starts the appender. It takes the place of one with the same name. */
  addAppender(appender: Appender): void {
    if (typeof appender?.append !== 'function') throw new TypeError('addAppender needs an Appender');
    const replaced = this.#appenders.get(appender.name);
    this.#appenders.set(appender.name, appender);
    for (const logger of replaced && replaced !== appender ? this.#loggers.values() : []) {
      const ref = logger.getAppenderRefs().find((each) => each.appender === replaced);
      if (ref) logger.addAppender(appender, ref.level, ref.filter);
    }
    this.#changed();
  }

  /** Takes the appender from every logger, and stops it. */
  removeAppender(name: string): void {
    this.#appenders.delete(name);
    for (const logger of this.#loggers.values()) logger.removeAppender(name);
    this.#changed();
  }

  /** The loggers by name, with the root under the empty name. */
  getLoggers(): Map<string, LoggerConfig> {
    return new Map(this.#loggers);
  }

  getRootLogger(): LoggerConfig {
    return this.#loggers.get('')!;
  }

  /** The configuration in force for a logger: its own, or its nearest ancestor's. */
  getLoggerConfig(name: string): LoggerConfig {
    return this.#loggers.get(name) ?? this.getLoggerConfig(parentName(name));
  }

  /** Takes the place of a logger with the same name. */
  addLogger(name: string, logger: LoggerConfig): void {
    if (typeof name !== 'string' || !logger?.getLevel) throw new TypeError('addLogger needs a name and a LoggerConfig');
    logger.findParent = () => (name === '' ? undefined : this.getLoggerConfig(parentName(name)));
    logger.onChange = () => this.#changed();
    this.#loggers.set(name, logger);
    this.#changed();
  }

  /** The root cannot be removed. */
  removeLogger(name: string): void {
    if (name === '') throw new RangeError('The root logger cannot be removed');
    this.#loggers.delete(name);
    this.#changed();
  }

  /** The context-wide filter, which is asked before the level. */
  getFilter(): Filter | undefined {
    return this.#filter;
  }

  /** Adds a context-wide filter after those that it has. */
  addFilter(filter: Filter): void {
    this.#filter = this.#filter ? combineFilters([this.#filter, filter]) : filter;
    this.#changed();
  }

  /** Replaces the redaction rules. Undefined turns redaction off. */
  setRedaction(redaction: Redaction | undefined): void {
    this.mask = redaction?.mask;
    this.#changed();
  }

  /** @internal The same configuration for a reload: read again, and without the changes made since. */
  afresh(): Configuration {
    const type = this.constructor as typeof Configuration;
    // Without a source, what the code put in is all there is.
    return this.source ? new type(this.context, this.source.afresh()) : this;
  }

  /** @internal Reads and builds, once. It opens nothing and never throws: see `problems`. */
  initialize(): void {
    if (this.isInitialized) return;
    this.isInitialized = true;
    if (this.source?.warning) this.problems.add(this.source.warning);
    try {
      this.setup();
      this.doConfigure();
    } catch (error) {
      this.isUnusable = this.#assembly === undefined;
      this.problems.addThrown(error, `${this.constructor.name} failed`, this.source && { file: this.source.location });
    }
  }

  /**
   * @internal The appenders that fail to start go to `problems`, and `stopAppenders` is owed either way. With
   * `allOrNothing`, a failure spares the files of the others as far as it can.
   */
  startAppenders(allOrNothing: boolean): void {
    this.#retained ??= new Set();
    let hasFailed = false;
    for (const group of allOrNothing ? inStartOrder(this.#wanted()) : [this.#wanted()]) {
      if (hasFailed) return;
      this.#retain(group, (name, error) => {
        hasFailed = true;
        this.problems.addThrown(error, `Appender "${name}" failed to start`, this.#assembly?.positionOf(name));
      });
    }
  }

  /** @internal The running appenders, each before those that it passes events to. */
  supervisors(): Supervisor[] {
    return [...(this.#retained ?? [])].reverse().map(Supervisor.of);
  }

  /** @internal */
  flushAppenders(): Promise<void> | undefined {
    return allOf([...this.supervisors().map((supervisor) => supervisor.flush()), ...this.#leaving]);
  }

  /** @internal */
  stopAppenders(): Promise<void> | undefined {
    const supervisors = this.supervisors();
    this.#retained = undefined;
    return allOf([...supervisors.map((supervisor) => supervisor.release()), ...this.#leaving]);
  }

  /** Its appenders, also those known only to a logger. */
  #wanted(): Set<Appender> {
    const referenced = [...this.#loggers.values()].flatMap((logger) => [...logger.getAppenders().values()]);
    return new Set([...this.#appenders.values(), ...referenced]);
  }

  #retain(appenders: Iterable<Appender>, onFailure: (name: string, error: unknown) => void): void {
    for (const appender of appenders) {
      if (!this.#retained || this.#retained.has(appender)) continue;
      this.#retained.add(appender);
      try {
        Supervisor.of(appender).retain();
      } catch (error) {
        onFailure(appender.name, error);
      }
    }
  }

  /** If it is running, starts the appenders that are new and stops those that are gone. */
  #changed(): void {
    this.onChange?.();
    const retained = this.#retained;
    if (!retained) return;
    const wanted = this.#wanted();
    this.#retain(wanted, (name, error) => StatusLogger.error(`Appender "${name}" failed to start`, error));
    for (const appender of retained) {
      if (wanted.has(appender)) continue;
      retained.delete(appender);
      const stopping = Supervisor.of(appender).release();
      if (stopping) this.#leaving.add(stopping);
      void stopping?.then(() => this.#leaving.delete(stopping));
    }
  }

  /** Events have to go somewhere, so without a Root they go to the console, as in Log4j. */
  #addDefaultRoot(): void {
    const root = this.getRootLogger();
    if (root.getAppenderRefs().length > 0) return;
    root.setLevel(root.getExplicitLevel() ?? defaultLevel(Level.ERROR));
    root.addAppender(new ConsoleAppender({ name: 'DefaultConsole', layout: createConsoleLayout() }));
  }
}
recogniseAcrossCopies(Configuration, 'Configuration');

function parentName(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}
