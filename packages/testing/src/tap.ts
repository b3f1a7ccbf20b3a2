import {
  Appender,
  type Configuration,
  Filter,
  Level,
  type LogEvent,
  type LoggerConfig,
  type LoggerContext,
} from 'logwright';

/** One capture, as its context's tap sees it. */
export interface Listener {
  /** Undefined leaves the configured levels alone. */
  readonly level: Level | undefined;
  readonly silent: boolean;
  hear(event: LogEvent): void;
}

const taps = new WeakMap<LoggerContext, Tap>();

class Recorder extends Appender {
  /** It is on every logger, so an event may come by more than once. */
  readonly #seen = new WeakSet<LogEvent>();
  readonly #record: (event: LogEvent) => void;

  constructor(record: (event: LogEvent) => void) {
    super({ name: '@logwright/testing' });
    this.#record = record;
  }

  append(event: LogEvent): void {
    if (this.#seen.has(event)) return;
    this.#seen.add(event);
    this.#record(event);
  }
}

/** Keeps events from one of the application's appenders. Removing the appender would stop it and close its file. */
class Gate extends Filter {
  constructor(
    readonly isOpenTo: (event: LogEvent) => boolean,
    readonly original: Filter | undefined,
  ) {
    super();
  }

  filter(event: LogEvent): Filter.Result {
    return this.isOpenTo(event) ? (this.original?.filter(event) ?? Filter.Result.NEUTRAL) : Filter.Result.DENY;
  }
}

/** The changes to one configuration. */
class Wiring {
  readonly #configuration: Configuration;
  readonly #recorder: Recorder;
  /** The loggers whose levels were lowered to `#level`, and what they had. */
  readonly #lowered = new Map<LoggerConfig, { explicit: Level | undefined; inForce: Level }>();
  readonly #level: Level;

  constructor(configuration: Configuration, listeners: readonly Listener[]) {
    this.#configuration = configuration;
    this.#level = listeners.reduce((least, { level }) => (level?.isLessSpecificThan(least) ? level : least), Level.OFF);
    this.#recorder = new Recorder((event) => {
      for (const listener of listeners) {
        if (listener.level ? event.level.isMoreSpecificThan(listener.level) : this.#wasEnabled(event))
          listener.hear(event);
      }
    });
    const loggers = [...configuration.getLoggers().values()];
    for (const logger of loggers) {
      const inherits = !logger.getExplicitLevel() && logger.getParent() !== undefined;
      if (inherits || logger.getLevel().isLessSpecificThan(this.#level)) continue;
      this.#lowered.set(logger, { explicit: logger.getExplicitLevel(), inForce: logger.getLevel() });
    }
    for (const logger of this.#lowered.keys()) logger.setLevel(this.#level);
    const silent = listeners.some((listener) => listener.silent);
    const isOpenTo = (event: LogEvent): boolean => !silent && this.#wasEnabled(event);
    for (const logger of loggers) {
      for (const { appender, level, filter } of logger.getAppenderRefs()) {
        logger.addAppender(appender, level, new Gate(isOpenTo, filter));
      }
      logger.addAppender(this.#recorder);
    }
  }

  /** What the test itself has changed in the meantime stays. */
  undo(): void {
    for (const [logger, { explicit }] of this.#lowered) {
      if (logger.getExplicitLevel() === this.#level) logger.setLevel(explicit);
    }
    for (const logger of this.#configuration.getLoggers().values()) {
      logger.removeAppender(this.#recorder.name);
      for (const { appender, level, filter } of logger.getAppenderRefs()) {
        if (filter instanceof Gate) logger.addAppender(appender, level, filter.original);
      }
    }
  }

  /** Whether the event would have been logged without the capture. */
  #wasEnabled(event: LogEvent): boolean {
    let logger: LoggerConfig | undefined = this.#configuration.getLoggerConfig(event.loggerName);
    while (logger && !logger.getExplicitLevel()) logger = logger.getParent();
    const before = logger?.getExplicitLevel() === this.#level ? this.#lowered.get(logger)?.inForce : undefined;
    if (!before || event.level.isMoreSpecificThan(before)) return true;
    return this.#configuration.getFilter()?.filter(event) === Filter.Result.ACCEPT;
  }
}

/** All the captures of one context share one set of changes, so that they may end in any order. */
export class Tap {
  readonly #context: LoggerContext;
  readonly #listeners = new Set<Listener>();
  /** One for each configuration so far, because the earlier one stays in force if a new one fails to start. */
  readonly #wirings = new Map<Configuration, Wiring>();
  #stopCustomizing: (() => void) | undefined;

  private constructor(context: LoggerContext) {
    this.#context = context;
  }

  /** Returns a function that ends it. */
  static listen(context: LoggerContext, listener: Listener): () => void {
    const tap = taps.get(context) ?? new Tap(context);
    taps.set(context, tap);
    tap.#listeners.add(listener);
    tap.#rewire();
    return () => {
      if (tap.#listeners.delete(listener)) tap.#rewire();
    };
  }

  #rewire(): void {
    this.#stopCustomizing?.();
    for (const wiring of this.#wirings.values()) wiring.undo();
    this.#wirings.clear();
    if (this.#listeners.size === 0) return;
    this.#stopCustomizing = this.#context.customize((configuration) => {
      this.#wirings.get(configuration)?.undo();
      this.#wirings.set(configuration, new Wiring(configuration, [...this.#listeners]));
    });
  }
}
