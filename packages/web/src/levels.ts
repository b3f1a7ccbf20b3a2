import { Configurator, Level, type LevelOverride, LoggerContext, OptionError } from 'logwright';
import { Refusal } from './levels-request';

/** Any name can be asked for, so their number needs a bound. */
const MAX_OVERRIDES = 1000;

const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

/** The levels of the default context, as they are now. */
class Snapshot {
  readonly #context = LoggerContext.getContext();
  readonly #configured = this.#context.getConfiguration().getLoggers();
  readonly #overrides = new Map<string, LevelOverride>(
    Configurator.getLevelOverrides().map((each) => [each.name, each]),
  );

  /** The loggers that are configured, overridden or in use, with their ancestors. */
  names(): string[] {
    const inUse = this.#context.getLoggers().map(({ name }) => name);
    const names = new Set(['', ...this.#configured.keys(), ...this.#overrides.keys(), ...inUse]);
    for (const name of names) names.add(parentOf(name));
    return [...names].sort();
  }

  describe(name: string): object {
    const override = this.#overrides.get(name);
    const effective = this.#context.hasLogger(name) ? this.#context.getLogger(name).getLevel() : this.#inherited(name);
    return {
      configuredLevel: this.#own(name)?.name ?? null,
      effectiveLevel: effective.name,
      override: override && {
        level: override.level.name,
        expiresAt: override.expiresAt === undefined ? null : new Date(override.expiresAt).toISOString(),
      },
    };
  }

  #own(name: string): Level | undefined {
    return this.#overrides.get(name)?.level ?? this.#configured.get(name)?.getExplicitLevel();
  }

  #inherited(name: string): Level {
    if (name === '') return this.#own('') ?? this.#context.getConfiguration().getRootLogger().getLevel();
    return this.#own(name) ?? this.#inherited(parentOf(name));
  }
}

/** The answer for one logger. */
export function describeLogger(name: string): object {
  return new Snapshot().describe(name);
}

/** The answer for the list: the known levels, every logger, and each appender's counters. */
export function describeLoggers(): object {
  const snapshot = new Snapshot();
  // A logger that is called ROOT must not take the root's place in the list.
  const names = snapshot.names().filter((name) => name !== 'ROOT');
  const appenders = [...LoggerContext.getContext().getConfiguration().getAppenders()];
  return {
    levels: Level.values().map(({ name }) => name),
    loggers: Object.fromEntries(names.map((name) => [name || 'ROOT', snapshot.describe(name)])),
    groups: {},
    appenders: Object.fromEntries(appenders.map(([name, appender]) => [name, appender.getCounters()])),
  };
}

/** Puts an override in the place of the logger's earlier ones or, for a body without a level, ends them. */
export function changeLevel(name: string, body: unknown): void {
  const isRecord = typeof body === 'object' && body !== null && !Array.isArray(body);
  const { configuredLevel = null, duration = null, ...rest } = (isRecord ? body : {}) as Record<string, unknown>;
  if (!isRecord || Object.keys(rest).length > 0)
    throw new Refusal(400, 'The body must be like {"configuredLevel":"DEBUG","duration":"10m"}');
  const all = Configurator.getLevelOverrides();
  const earlier = all.filter((override) => override.name === name);
  if (configuredLevel === null) {
    if (duration !== null) throw new Refusal(400, 'A duration needs a configuredLevel');
  } else {
    if (typeof configuredLevel !== 'string')
      throw new Refusal(400, 'configuredLevel must be the name of a level, or null');
    if (all.length - earlier.length >= MAX_OVERRIDES)
      throw new Refusal(409, `There are ${MAX_OVERRIDES} overrides already`);
    try {
      Configurator.overrideLevel(name, configuredLevel, { duration: (duration ?? undefined) as string | undefined });
    } catch (error) {
      throw error instanceof OptionError ? new Refusal(400, error.message) : error;
    }
  }
  for (const { undo } of earlier) undo();
}
