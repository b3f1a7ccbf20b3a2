import { Configuration } from '../../configuration/configuration';
import { stateOf } from '../../configuration/configuration-state';
import { LoggerConfig } from '../../configuration/logger-config';
import { loggerStateOf } from '../../configuration/logger-state';
import type { ConfigurationNode } from '../../configuration/node';
import { CONFIGURATION_BRAND, type OldConfiguration, type OldLoggerConfig } from './version-1';

/** An old configuration that is only a node tree so far, which this copy builds with its own plugins. */
class OldTree extends Configuration {
  readonly #old: OldConfiguration;

  constructor(old: OldConfiguration) {
    super(undefined, old.source);
    this.#old = old;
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
    let before = { appenders: old.getAppenders(), loggers: old.getLoggers() };
    old.onChange = (): void => {
      const now = { appenders: old.getAppenders(), loggers: old.getLoggers() };
      Object.assign(state, { settings: old.rootSettings, mask: old.mask, filter: old.getFilter() });
      for (const [name, logger] of now.loggers) this.addLogger(name, copyOfLogger(name, logger));
      for (const name of before.loggers.keys()) if (!now.loggers.has(name)) this.removeLogger(name);
      for (const appender of now.appenders.values()) this.addAppender(appender);
      for (const name of before.appenders.keys()) if (!now.appenders.has(name)) this.removeAppender(name);
      before = now;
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

/** The old `Configuration.prototype`. Its getters build nothing, as those of a subclass may. */
function baseOf(old: object): OldConfiguration {
  return Object.hasOwn(old, CONFIGURATION_BRAND)
    ? (old as OldConfiguration)
    : baseOf(Object.getPrototypeOf(old) as object);
}

function isOnlyTree(old: OldConfiguration): boolean {
  const base = baseOf(old);
  if (old.isInitialized || old.doConfigure !== base.doConfigure || old.mask || old.getFilter()) return false;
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
    if (!('onChange' in logger)) return configuration.addLogger(name, logger);
    logger.onChange = () => configuration.addLogger(name, copyOfLogger(name, logger));
    logger.onChange();
  };
  return new Proxy(configuration, {
    get(target, key): unknown {
      if (key === 'addLogger') return addLogger;
      if (key === 'problems') return stateOf(target).problems;
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
    },
  });
}
