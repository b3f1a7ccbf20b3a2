import type { Configuration } from '../configuration/configuration';
import { parentName } from '../configuration/configuration-state';
import type { Level } from '../events/level';
import { runInEmptyFrame } from '../events/thread-context';
import { option } from '../registry/option';
import { OptionError, resolveOptions } from '../registry/resolve-options';
import { StatusLogger } from '../status/status-logger';
import { clearTimeout, MAX_DELAY, setTimeout, type Timer } from '../system/timers';
import type { LevelOverride, LevelOverrideOptions, OverriddenContext, OverrideSet } from './level-override';

/** Ten years. */
const MAX_DURATION = 3650 * 86_400_000;

const overrideOptions = {
  level: option.level({ required: true, description: 'The level.' }),
  duration: option.duration({ min: 1, max: MAX_DURATION, description: 'How long it lasts.' }),
};

/** Calls `action` after any `delay`, and keeps no process alive. Returns a function that cancels it. */
function schedule(action: () => void, delay: number): () => void {
  let timer: Timer;
  const wait = (left: number): void => {
    timer = setTimeout(() => (left > MAX_DELAY ? wait(left - MAX_DELAY) : action()), Math.min(left, MAX_DELAY));
    timer.unref();
  };
  // The timer must not hold on to the request that asked for it.
  runInEmptyFrame(() => wait(delay));
  return () => clearTimeout(timer);
}

/** A context's overrides. They are kept beside its configuration and never change it, so they outlive a reload. */
export class LevelOverrides implements OverrideSet {
  readonly #context: OverriddenContext;
  /** For each logger, oldest first. The newest is in force. */
  readonly #byName = new Map<string, LevelOverride[]>();

  constructor(context: OverriddenContext) {
    this.#context = context;
  }

  /** Those that have not ended; for each logger, oldest first. */
  list(): LevelOverride[] {
    return [...this.#byName.values()].flat();
  }

  /** The level of the nearest override, unless a logger on the way to it has a level of its own. */
  levelFor(loggerName: string, configuration: Configuration): Level | undefined {
    for (let name = loggerName; this.#byName.size > 0; name = parentName(name)) {
      const override = this.#byName.get(name)?.at(-1);
      if (override || name === '') return override?.level;
      const config = configuration.getLoggerConfig(name);
      if (config.getExplicitLevel() && config !== configuration.getLoggerConfig(parentName(name))) break;
    }
    return undefined;
  }

  /** As `Configurator.overrideLevel`. */
  add(name: string, given: Level | string, options: LevelOverrideOptions): () => void {
    // A duration in the wrong place would otherwise make an override that never ends.
    const isUnderstood = typeof options === 'object' && Object.keys(options ?? {}).every((key) => key === 'duration');
    if (!isUnderstood) throw new TypeError("The options of overrideLevel must be like { duration: '10m' }");
    const { level, duration } = resolveOptions(overrideOptions, { ...options, level: given });
    if (duration === undefined && (options?.duration ?? undefined) !== undefined)
      throw new OptionError('duration', 'must not be empty');
    const subject = `The override of ${name === '' ? 'the root logger' : `logger "${name}"`} to ${level.name}`;
    const end = (how: string): void => {
      const overrides = this.#byName.get(name) ?? [];
      if (!overrides.includes(override)) return;
      cancel?.();
      overrides.splice(overrides.indexOf(override), 1);
      if (overrides.length === 0) this.#byName.delete(name);
      this.#announce(`${subject} has ended: ${how}`);
    };
    const expiresAt = duration === undefined ? undefined : Date.now() + duration;
    const until = expiresAt === undefined ? 'it is undone' : new Date(expiresAt).toISOString();
    const override = Object.freeze({ name, level, expiresAt, undo: () => end('it was undone') });
    const cancel = duration === undefined ? undefined : schedule(() => end('it expired'), duration);
    this.#byName.set(name, [...(this.#byName.get(name) ?? []), override]);
    this.#announce(`${subject} begins, and lasts until ${until}`);
    return override.undo;
  }

  #announce(message: string): void {
    this.#context.updateLoggers();
    StatusLogger.warn(message);
  }
}
