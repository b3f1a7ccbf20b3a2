import { Configuration } from '../../configuration/configuration';
import { stateOf } from '../../configuration/configuration-state';
import { LoggerConfig } from '../../configuration/logger-config';
import { loggerStateOf } from '../../configuration/logger-state';
import type { ConfigurationNode } from '../../configuration/node';
import { CONFIGURATION_BRAND, type OldConfiguration, type OldLoggerConfig } from './version-1';

interface Parts {
  readonly appenders: ReadonlyMap<string, object>;
  readonly loggers: ReadonlyMap<string, object>;
  readonly mask?: object | undefined;
  readonly filter?: object | undefined;
}

const COMPONENT_METHODS = /^(get|add|remove)(Appender|Logger|RootLogger|Filter)|^setRedaction$/;

/** An old configuration that is only a node tree so far, which this copy builds with its own plugins. */
class OldTree extends Configuration {
  readonly #old: OldConfiguration;

  constructor(old: OldConfiguration) {
    super(undefined, old.source);
    this.#old = old;
    // The program holds the old object, and may go on to change the components through it.
    const view = viewForOldCopy(this);
    for (const name of Object.getOwnPropertyNames(baseOf(old)))
      if (COMPONENT_METHODS.test(name)) Reflect.set(old, name, Reflect.get(view, name));
  }

  override getLocations(): string[] {
    return this.#old.getLocations();
  }

  protected override parse(): ConfigurationNode {
    this.#old.setup();
    return this.#old.getRootNode();
  }
}

/** The components of an old configuration as they are, so that no file is opened again. It follows changes to them. */
export class OldComponents extends Configuration {
  readonly #old: OldConfiguration;

  constructor(old: OldConfiguration) {
    super();
    this.#old = old;
  }

  override getName(): string | undefined {
    return this.#old.getName();
  }

  override getLocations(): string[] {
    return this.#old.getLocations();
  }

  protected override doConfigure(): void {
    const old = this.#old;
    const state = stateOf(this);
    state.settings = old.rootSettings;
    let before: Parts = { appenders: new Map(), loggers: new Map() };
    // Only what has changed there is brought over, so that the changes made here stay.
    old.onChange = (): void => {
      const now = { appenders: old.getAppenders(), loggers: old.getLoggers(), mask: old.mask, filter: old.getFilter() };
      if (now.mask !== before.mask) state.mask = now.mask;
      if (now.filter !== before.filter) state.filter = now.filter;
      for (const [name, logger] of now.loggers) if (logger !== before.loggers.get(name)) follow(this, name, logger);
      for (const name of before.loggers.keys()) if (!now.loggers.has(name)) this.removeLogger(name);
      for (const [name, each] of now.appenders) if (each !== before.appenders.get(name)) this.addAppender(each);
      for (const name of before.appenders.keys()) if (!now.appenders.has(name)) this.removeAppender(name);
      before = now;
      state.changed();
    };
    old.onChange();
  }
}

function copyOfLogger(name: string, old: OldLoggerConfig): LoggerConfig {
  const logger = new LoggerConfig({
    name,
    level: old.getExplicitLevel(),
    additivity: old.isAdditive(),
    includeLocation: old.includeLocation,
    filter: old.getFilter(),
  });
  loggerStateOf(logger).properties = old.properties;
  for (const { appender, level, filter } of old.getAppenderRefs()) logger.addAppender(appender, level, filter);
  return logger;
}

/** Adds a copy of an old logger, and another in its place at each change. */
function follow(configuration: Configuration, name: string, old: OldLoggerConfig): void {
  old.onChange = () => configuration.addLogger(name, copyOfLogger(name, old));
  old.onChange();
}

/** The old `Configuration.prototype`. Its getters build nothing, as those of a subclass may. */
function baseOf(old: object): OldConfiguration {
  return Object.hasOwn(old, CONFIGURATION_BRAND)
    ? (old as OldConfiguration)
    : baseOf(Object.getPrototypeOf(old) as object);
}

function isOnlyTree(old: OldConfiguration): boolean {
  const base = baseOf(old);
  if (old.isInitialized || old.doConfigure !== base.doConfigure || old.mask || base.getFilter.call(old)) return false;
  const [root, ...others] = base.getLoggers.call(old).values();
  const additions = others.length + base.getAppenders.call(old).size + root!.getAppenderRefs().length;
  return additions === 0 && !root!.getExplicitLevel() && !root!.getFilter();
}

/** Makes a configuration of the old copy into one that this copy can run. Any other stays as it is. */
export function adoptConfiguration(configuration: object): object {
  if (Reflect.get(configuration, CONFIGURATION_BRAND) !== true) return configuration;
  const old = configuration as OldConfiguration;
  if (isOnlyTree(old)) return new OldTree(old);
  old.initialize();
  const adopted = new OldComponents(old);
  for (const problem of old.problems.all) stateOf(adopted).problems.add(problem);
  return adopted;
}

/** This copy's configuration for the old copy to use, which may add a `LoggerConfig` of its own. */
export function viewForOldCopy(configuration: Configuration): Configuration {
  const addLogger = (name: string, logger: LoggerConfig | OldLoggerConfig): void => {
    if ('onChange' in logger) follow(configuration, name, logger);
    else configuration.addLogger(name, logger);
  };
  return new Proxy(configuration, {
    get(target, key): unknown {
      if (key === 'addLogger') return addLogger;
      // The old `Configurator` adds these to those of `rehearse`, which has them all.
      if (key === 'problems') return { all: [] };
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
    },
  });
}
