import type { ConfigurationInput } from '../configuration/load';
import { LoggerConfig } from '../configuration/logger-config';
import type { ConfigurationProblem } from '../configuration/problems';
import type { Level } from '../events/level';
import type { Inspection } from './attempt';
import { LoggerContext, runnerOf } from './logger-context';

function setLevel(target: string | { readonly name: string }, level: Level | string | undefined): void {
  const name = typeof target === 'string' ? target : target.name;
  const configuration = LoggerContext.getContext().getConfiguration();
  const logger = configuration.getLoggers().get(name);
  if (logger) logger.setLevel(level);
  else configuration.addLogger(name, new LoggerConfig({ name, level }));
}

function inspect(input?: ConfigurationInput): Inspection {
  return runnerOf(LoggerContext.getContext()).inspect(input);
}

/** Configures the default context from code. */
export const Configurator = {
  /**
   * Puts a configuration in force at once, also for loggers already handed out. Without one, the automatic rules find
   * it. On any error it throws a `ConfigurationError` that lists them all, and the running configuration stays.
   */
  initialize(input?: ConfigurationInput): LoggerContext {
    const context = LoggerContext.getContext();
    runnerOf(context).configure(input);
    return context;
  },

  /** As `initialize`, but without an argument it reads the running configuration's origin again, or a newly chosen one. */
  reconfigure(input?: ConfigurationInput): LoggerContext {
    const context = LoggerContext.getContext();
    context.reconfigure(input);
    return context;
  },

  /** Sets the level of one logger, given as itself or by name. Descendants that have a level of their own keep it. */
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

  /** Everything that is wrong with a configuration. It opens, creates and contacts nothing. */
  validate(input?: ConfigurationInput): ConfigurationProblem[] {
    return runnerOf(LoggerContext.getContext()).validate(input);
  },

  /** As `validate`, and also gives the configuration and the account of how its factory was chosen. */
  inspect,
};
