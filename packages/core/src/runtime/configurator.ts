import type { Configuration } from '../configuration/configuration';
import { stateOf } from '../configuration/configuration-state';
import type { ConfigurationInput } from '../configuration/load';
import { LoggerConfig } from '../configuration/logger-config';
import type { ConfigurationProblem } from '../configuration/problems';
import type { ConfigurationSource } from '../configuration/source';
import { Level } from '../events/level';
import type { TimeUnitName } from '../time/time-unit';
import type { Inspection } from './attempt';
import { createLevelOverrides, type LevelOverride, type LevelOverrideOptions } from './level-override';
import { LoggerContext, runnerOf } from './logger-context';
import { loggerNameOf } from './named-loggers';

/** A level or its name. Null and undefined inherit the parent's level. */
type LevelInput = Level | string | null | undefined;

const FILE_NAME = /\.(xml|jso?n|ya?ml|properties|toml)$/i;

/** The context's name and the configuration, from any of Log4j's argument lists. Its class loader is null here. */
function readInitializeArguments(args: unknown[]): { name?: unknown; input: unknown } {
  const [first, second, third] = args;
  // The second argument is an index in `locations.forEach(Configurator.initialize)`.
  if (args.length < 2 || typeof second === 'number' || (typeof first === 'object' && first)) return { input: first };
  const input = second ?? third;
  const isOnlyAFile = (input === undefined || input === null) && FILE_NAME.test(String(first));
  return isOnlyAFile
    ? { input: first }
    : { name: first, input: typeof input === 'string' && input.trim() === '' ? undefined : input };
}

// The usual form of each function is its last overload, which is the one that `Parameters` and mocks see.

/** As Log4j's: names the default context, unless `name` is null, and puts the location or the source in force. */
function initialize(
  name: string | null | undefined,
  location: string | URL | ConfigurationSource | Configuration | null | undefined,
): LoggerContext;
/** As Log4j's, with null for its class loader. Several locations are merged. */
function initialize(
  name: string | null | undefined,
  loader: null | undefined,
  location: string | URL | readonly (string | URL)[] | null | undefined,
): LoggerContext;
/**
 * Puts a configuration in force at once, also for loggers already handed out. Without one, the automatic rules find
 * it. On any error it throws a `ConfigurationError` that lists them all, and the running configuration stays.
 */
function initialize(input?: ConfigurationInput): LoggerContext;
function initialize(...args: unknown[]): LoggerContext {
  const { name, input } = readInitializeArguments(args);
  const context = LoggerContext.getContext();
  const before = context.name;
  if (name) Object.assign(context, { name });
  try {
    runnerOf(context).configure((args.length < 2 ? input : (input ?? undefined)) as ConfigurationInput | undefined);
  } catch (error) {
    Object.assign(context, { name: before });
    throw error;
  }
  return context;
}

/** The loggers' names with their levels, from either of `setLevel`'s argument lists. */
function readLevelArguments(target: string | object, level: LevelInput): [string, LevelInput][] {
  const name = loggerNameOf(target);
  // An object with a `name` stands for one logger.
  if (typeof target !== 'object' || target === null || 'name' in target) return [[name, level]];
  if (Symbol.iterator in target) return [...(target as Iterable<[string, LevelInput]>)];
  return name === '' && level === undefined ? Object.entries(target) : [[name, level]];
}

/** Sets the levels of several loggers. If one of the levels is unknown it throws, and sets none. */
function setLevel(levels: ReadonlyMap<string, LevelInput> | Readonly<Record<string, LevelInput>>): void;
/** Sets the level of one logger, given as itself, by class or by name. Descendants with a level of their own keep it. */
function setLevel(target: string | { readonly name: string }, level: Level | string | null | undefined): void;
function setLevel(target: string | object, level?: LevelInput): void {
  // This comes first, because the configuration may define the level.
  const configuration = LoggerContext.getContext().getConfiguration();
  // Making a LoggerConfig checks its level, so nothing is set unless all the levels are known.
  const changes = readLevelArguments(target, level).map(([name, given]) => {
    return { name, given: given ?? undefined, fresh: new LoggerConfig({ name, level: given ?? undefined }) };
  });
  for (const { name, given, fresh } of changes) {
    const logger = stateOf(configuration).loggers.get(name);
    if (logger) logger.setLevel(given);
    else configuration.addLogger(name, fresh);
  }
}

/** Builds a configuration without starting it. */
function inspect(input?: ConfigurationInput): Inspection {
  return runnerOf(LoggerContext.getContext()).inspect(input);
}

/** Configures the default context from code. */
export const Configurator = {
  /** Puts a configuration in force at once, or throws a `ConfigurationError` and leaves the running one. */
  initialize,

  /** As `initialize`, but without an argument it reloads, as `LoggerContext.reconfigure` does. */
  reconfigure(input?: ConfigurationInput): LoggerContext {
    const context = LoggerContext.getContext();
    context.reconfigure(input);
    return context;
  },

  /** Sets the level of one logger, or of each in a Map or an object. Descendants that have a level of their own keep it. */
  setLevel,

  /** Sets the level of a logger and of all its descendants. */
  setAllLevels(name: string, level: Level | string | undefined): void {
    setLevel(name, level);
    for (const [other, logger] of LoggerContext.getContext().getConfiguration().getLoggers()) {
      if (name === '' || other.startsWith(`${name}.`)) logger.setLevel(level);
    }
  },

  /** Sets the level of the root logger. */
  setRootLevel(level: Level | string | undefined): void {
    setLevel('', level);
  },

  /**
   * Gives a logger, and the descendants that inherit its level, another level that outlives reloads. It ends after
   * `duration`, or when the returned function is called. Its beginning and its end are reported as status messages.
   */
  overrideLevel(
    name: string | { readonly name: string },
    level: Level | string,
    options: LevelOverrideOptions = {},
  ): () => void {
    const runner = runnerOf(LoggerContext.getContext());
    // The configuration may define the level. It is not started, because the program may be about to choose another.
    if (typeof level === 'string') Level.getLevel(level);
    return (runner.overrides ??= createLevelOverrides(runner)).add(loggerNameOf(name), level, options);
  },

  /** The overrides that have not ended. Of several for one logger, the last is in force. */
  getLevelOverrides(): LevelOverride[] {
    return runnerOf(LoggerContext.getContext()).overrides?.list() ?? [];
  },

  /** Stops a context, or the default one, as `LogManager.shutdown` does. With null, there is nothing to stop. */
  shutdown(
    context: LoggerContext | null = LoggerContext.getContext(),
    timeout?: number,
    unit?: TimeUnitName,
  ): Promise<boolean> {
    return context?.stop(timeout, unit) ?? Promise.resolve(true);
  },

  /** Everything that is wrong with a configuration. It opens, creates and contacts nothing. */
  validate(input?: ConfigurationInput): ConfigurationProblem[] {
    return runnerOf(LoggerContext.getContext()).validate(input);
  },

  /** As `validate`, and also gives the configuration and the account of how its factory was chosen. */
  inspect,
};
