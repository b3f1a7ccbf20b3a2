import { Configurator, isDefaultConfiguration, Level, type Logger, LoggerContext, SystemProperties } from 'logwright';

/** Goes up when a level is assigned or a configuration changes, so that each logger works out its own level again. */
export const changes: { count: number } = { count: 0 };

function noteChange(): void {
  changes.count++;
}

/** What the running configuration means for the loggers of one name. */
export interface Standing {
  /** False while there is no configuration, and the lines are pino's own. */
  readonly takesEvents: boolean;
  /** The logger's level in the configuration. */
  readonly level: Level;
  /** Whether that level was set for this name, rather than inherited from the root. */
  readonly outranksCode: boolean;
  /** Whether a context-wide filter may let an event through whatever its level, so that the logger has to be asked. */
  readonly hasFilter: boolean;
}

function standingIn(context: LoggerContext, logger: Logger): Standing {
  const level = logger.getLevel();
  const configuration = context.getConfiguration();
  const root = configuration.getRootLogger();
  const isDefault = isDefaultConfiguration(configuration);
  // The default configuration's own INFO is nobody's decision.
  let isSet = isDefault
    ? level !== Level.INFO || Boolean(SystemProperties.get('logwright.level'))
    : logger.name === '' || level !== root.getLevel();
  for (let each = configuration.getLoggerConfig(logger.name); each !== root; each = each.getParent() ?? root) {
    isSet ||= each.getExplicitLevel() !== undefined;
  }
  isSet ||= Configurator.getLevelOverrides().some(
    ({ name }) => name === '' || `${logger.name}.`.startsWith(`${name}.`),
  );
  return { takesEvents: !isDefault, level, outranksCode: isSet, hasFilter: configuration.getFilter() !== undefined };
}

/** Follows the configuration for one logger. Nothing is configured until `standing` is first called. */
export class ConfigurationLink {
  #standing: Standing | undefined = undefined;
  #seen = -1;

  /** Without `context`, every event goes to `logger`, whose level always holds. */
  constructor(
    readonly logger: Logger,
    readonly context: LoggerContext | undefined,
  ) {}

  /** Whether events went through a configuration when that was last looked at, if it has been. */
  get tookEvents(): boolean | undefined {
    return this.context ? this.#standing?.takesEvents : true;
  }

  standing(): Standing {
    const { logger, context } = this;
    if (!context) return { takesEvents: true, level: logger.getLevel(), outranksCode: true, hasFilter: true };
    if (this.#standing && this.#seen === changes.count) return this.#standing;
    this.#standing = standingIn(context, logger);
    this.#seen = changes.count;
    logger.onNextChange(noteChange);
    return this.#standing;
  }
}
