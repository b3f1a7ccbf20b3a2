import type { Configuration } from '../configuration/configuration';
import type { ConfigurationInput } from '../configuration/load';
import { onUnknownLevel } from '../events/level';
import { processWide, sharedValues } from '../system/process-wide';
import { type TimeUnitName, toMilliseconds } from '../time/time-unit';
import { type ConfigurationListener, ContextRunner } from './context-runner';
import type { Logger } from './logger';
import { type EarlyLoggers, loggerNameOf } from './named-loggers';

/** A change that a context makes to each of its configurations. */
type Customization = (configuration: Configuration) => void;

const runners = processWide('contextRunners', () => new WeakMap<LoggerContext, ContextRunner>());

/** What does the work of a context, which may come from another copy of logwright. */
export function runnerOf(context: LoggerContext): ContextRunner {
  return runners.get(context)!;
}

/** A set of loggers and the configuration in force for them. One made with `new` is isolated from the default one. */
export class LoggerContext {
  /** Names it in status messages. */
  readonly name: string;
  readonly #runner = new ContextRunner(this);

  constructor(name: string) {
    this.name = name;
    runners.set(this, this.#runner);
  }

  /** The default context, which every copy of logwright in the process shares. */
  static getContext(_currentContext?: boolean): LoggerContext {
    return processWide('defaultContext', () => {
      const context = new LoggerContext('default');
      context.#runner.isDefault = true;
      onUnknownLevel(() => context.#runner.previewLevels());
      (sharedValues().get('earlyLoggers') as EarlyLoggers | undefined)?.handOver(context.#runner);
      return context;
    });
  }

  /** Takes a name, a class, or an object to use its class. Nothing is configured until a logger is first used. */
  getLogger(name: string | object = ''): Logger {
    return this.#runner.loggers.get(loggerNameOf(name));
  }

  /** The logger with the empty name. */
  getRootLogger(): Logger {
    return this.getLogger('');
  }

  /** The loggers that have been asked for by name. */
  getLoggers(): Logger[] {
    return [...this.#runner.loggers.entries.values()];
  }

  /** Whether a logger of that name has been asked for. */
  hasLogger(name: string): boolean {
    return this.#runner.loggers.entries.has(name);
  }

  /** The running configuration or, from within its own `setup` and `doConfigure`, the one being made. */
  getConfiguration(): Configuration {
    return this.#runner.getConfiguration();
  }

  /** Makes every logger take up the changes made to the configuration. */
  updateLoggers(): void {
    this.#runner.updateLoggers();
  }

  /** Applies `change` now and after every reload. Returns a function that stops it from being applied again. */
  customize(change: Customization): () => void {
    return this.#runner.customize(change);
  }

  /**
   * Puts `input` in force. Without it, it reloads the running configuration, unless another file or factory has been
   * chosen since. On any error it throws a `ConfigurationError`, and the running configuration stays.
   */
  reconfigure(input?: ConfigurationInput): void {
    if (input) this.#runner.configure(input);
    else this.#runner.reconfigure();
  }

  /** Puts the file in force as `reconfigure` does. With null, the automatic rules find one. */
  setConfigLocation(location: string | URL | null | undefined): void {
    this.#runner.configure(location ?? undefined);
  }

  /** The path that code chose for the running configuration, or several joined by commas; otherwise undefined. */
  getConfigLocation(): string | undefined {
    const { origin } = this.#runner;
    return (origin?.input && origin.files?.join()) || undefined;
  }

  /** Calls `listener` each time that a configuration has been put in force. */
  addPropertyChangeListener(listener: ConfigurationListener): void {
    this.#runner.listeners.add(listener);
  }

  /** Undoes `addPropertyChangeListener`. */
  removePropertyChangeListener(listener: ConfigurationListener): void {
    this.#runner.listeners.delete(listener);
  }

  /** Resolves to true if the destinations have all that was logged since the last flush, within `timeout` milliseconds. */
  flush(timeout?: number): Promise<boolean> {
    return this.#runner.flush(timeout);
  }

  /** Flushes and stops the appenders, and resolves as `flush` does. Later events are still written, one by one. */
  stop(timeout?: number, unit?: TimeUnitName): Promise<boolean> {
    // As a signal's handler, it is given a number in the place of the unit.
    const hasUnit = timeout !== undefined && typeof unit === 'string';
    return this.#runner.stop(hasUnit ? toMilliseconds(timeout, unit) : timeout);
  }
}
