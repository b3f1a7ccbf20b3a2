import { Level } from '../events/level';
import type { Marker } from '../events/marker';
import { toText } from '../values/serialiser';
import { bindersOf, bindingOnRead, BOUND_METHODS, BoundMethods } from './bound-methods';
import { LoggerCore } from './logger-core';
import { levelOption, ownLevel } from './logger-options';
import { type PipelineSource, SharedPipeline } from './pipeline-source';

const { FATAL, ERROR, WARN, INFO, DEBUG, TRACE } = Level;

/** The one argument of `log({ level, message })`. Its other members are fields. */
export interface LogEntry {
  /** The level, or its name. */
  readonly level: Level | string;
  /** The message. */
  readonly message?: unknown;
  readonly [field: string]: unknown;
}

/**
 * Each method takes a message with a `{}` or a `%s` for each parameter, and around it any of a marker, an object of
 * fields and an error. A function in place of the message or a parameter is called only if the event is logged.
 * The methods are bound, so they can be passed as callbacks. Only those marked "For a bridge" are not.
 */
export class Logger {
  /** The dotted name. It is empty for the root logger. */
  readonly name: string;
  readonly #core: LoggerCore;

  /** @internal */
  constructor(name: string, core: LoggerCore) {
    this.name = name;
    this.#core = core;
  }

  /** Logs at TRACE. */
  trace(...args: unknown[]): void {
    this.#core.call(TRACE, original.trace, ...args);
  }

  /** Logs at DEBUG. */
  debug(...args: unknown[]): void {
    this.#core.call(DEBUG, original.debug, ...args);
  }

  /** Logs at INFO. */
  info(...args: unknown[]): void {
    this.#core.call(INFO, original.info, ...args);
  }

  /** Logs at WARN. */
  warn(...args: unknown[]): void {
    this.#core.call(WARN, original.warn, ...args);
  }

  /** Logs at ERROR. */
  error(...args: unknown[]): void {
    this.#core.call(ERROR, original.error, ...args);
  }

  /** Logs at FATAL. */
  fatal(...args: unknown[]): void {
    this.#core.call(FATAL, original.fatal, ...args);
  }

  /**
   * Logs at any level, also given as `log({ level, message, ...fields })`. An unknown level is reported, and the event
   * is logged at ERROR so that it is not lost.
   */
  log(level: Level | string | LogEntry | undefined, ...args: unknown[]): void {
    this.#core.log(original.log, level, args);
  }

  /** Logs an error that was caught, with the marker CATCHING, at ERROR or at the level given first. */
  catching(...args: [error: unknown] | [level: Level | string, error: unknown]): void {
    this.#core.logError(original.catching, 'Catching', args);
  }

  /** As `catching`, with the marker THROWING. It returns the error, for `throw log.throwing(error)`. */
  throwing<Thrown>(...args: [error: Thrown] | [level: Level | string, error: Thrown]): Thrown {
    return this.#core.logError(original.throwing, 'Throwing', args) as Thrown;
  }

  /** Whether a call at `level` would get past the context-wide filter and the logger's level. */
  isEnabled(level: Level | string, marker?: Marker): boolean {
    return this.#core.isEnabled(level, marker);
  }

  /** As `isEnabled`, for TRACE. */
  isTraceEnabled(marker?: Marker): boolean {
    return this.#core.pipeline.gate >= 600 && this.isEnabled(TRACE, marker);
  }

  /** As `isEnabled`, for DEBUG. */
  isDebugEnabled(marker?: Marker): boolean {
    return this.#core.pipeline.gate >= 500 && this.isEnabled(DEBUG, marker);
  }

  /** As `isEnabled`, for INFO. */
  isInfoEnabled(marker?: Marker): boolean {
    return this.isEnabled(INFO, marker);
  }

  /** As `isEnabled`, for WARN. */
  isWarnEnabled(marker?: Marker): boolean {
    return this.isEnabled(WARN, marker);
  }

  /** As `isEnabled`, for ERROR. */
  isErrorEnabled(marker?: Marker): boolean {
    return this.isEnabled(ERROR, marker);
  }

  /** As `isEnabled`, for FATAL. */
  isFatalEnabled(marker?: Marker): boolean {
    return this.isEnabled(FATAL, marker);
  }

  /** The same as `name`. */
  getName(): string {
    return this.name;
  }

  /** The level in force for this logger. */
  getLevel(): Level {
    return this.#core.current().level;
  }

  /** Overrules the configured level, for this logger and the children it makes from now on. Undefined undoes that. */
  setLevel(level: Level | string | undefined): void {
    const known = level ? ownLevel(level, this.name) : undefined;
    if (known || !level) this.#core.setLevel(known);
  }

  /** The name of the level in force, in lower case. Assigning it calls `setLevel`. */
  get level(): string {
    return this.getLevel().name.toLowerCase();
  }

  set level(level: Level | string | undefined) {
    this.setLevel(level);
  }

  /** A logger of the same name that puts `fields`, as they are now, on each of its events. */
  child(fields: object, options?: { readonly level?: Level | string | undefined }): Logger {
    const child = newChild(this.name, this.#core.child(fields ?? {}));
    const level = options && levelOption(options, this.name);
    if (level) child.setLevel(level);
    return child;
  }

  /** For a bridge: as `child`, but none of its methods is bound, so they are quicker to reach. */
  unboundChild(fields: object): Logger {
    return new Logger(this.name, this.#core.child(fields));
  }

  /** For a bridge from another logging API: as `log`, with the call site being whoever called `entry`. */
  logFrom(entry: (...args: never[]) => unknown, level: Level, ...args: unknown[]): void {
    this.#core.call(level, entry, ...args);
  }

  /** For a bridge: false if a call at `level` is certainly not logged. Unlike `isEnabled`, it asks no filter. */
  mayLog(level: Level): boolean {
    return level.intLevel <= this.#core.current().gate;
  }

  /** For a bridge: `value` as a `{}` shows it, with its secrets masked. While those are not known yet, no object is shown. */
  textOf(value: unknown): string {
    const { isStale, mask } = this.#core.current();
    return isStale && typeof value === 'object' ? '[Object]' : toText(value, mask);
  }

  /** For a bridge: calls `listener` once, when the configuration next changes, or now if one is being made. */
  onNextChange(listener: () => void): void {
    this.#core.current().onRetire(listener);
  }

  /** What a logger looks like when it is logged itself. */
  toJSON(): object {
    return { name: this.name };
  }
}

/** The methods as they were before any spy or wrapper replaced them, which are the ones that a stack trace shows. */
// prettier-ignore
const original = (({ trace, debug, info, warn, error, fatal, log, catching, throwing }) =>
  ({ trace, debug, info, warn, error, fatal, log, catching, throwing }))(Logger.prototype);

const binders = bindersOf(Logger.prototype);

function newBoundLogger(name: string, core: LoggerCore): Logger {
  const logger = new Logger(name, core);
  new BoundMethods(binders, logger, core).install();
  return logger;
}

/** A logger that is quick to make, since its methods are bound only as they are read. It behaves as any other. */
class LazyLogger extends Logger {
  readonly [BOUND_METHODS]: BoundMethods;

  constructor(name: string, core: LoggerCore) {
    super(name, core);
    this[BOUND_METHODS] = new BoundMethods(binders, this, core);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return Object.setPrototypeOf({ name: this.name }, Logger.prototype) as object;
  }
}
Object.setPrototypeOf(LazyLogger.prototype, bindingOnRead(Logger.prototype));
LazyLogger.prototype.constructor = Logger;

/** A program's first children tend to be its modules', which last. Later ones tend to serve a single request. */
let lastingChildren = 256;

function newChild(name: string, core: LoggerCore): Logger {
  if (lastingChildren === 0) return new LazyLogger(name, core);
  lastingChildren--;
  return newBoundLogger(name, core);
}

/** @internal The logger of a name, as `getLogger` returns it. */
export function createLogger(name: string, source: PipelineSource): Logger {
  return newBoundLogger(name, new LoggerCore(new SharedPipeline(source, name)));
}
