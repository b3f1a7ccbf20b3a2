import { argumentsOfEntry } from '../events/call-arguments';
import { echo } from '../events/echo';
import { FieldSet } from '../events/field-set';
import { Level } from '../events/level';
import { isMarker, type Marker, MarkerManager } from '../events/marker';
import { currentFrame } from '../events/thread-context';
import { newEvent, UnreadEvent } from '../events/unread-event';
import { StatusLogger } from '../status/status-logger';
import { toText } from '../values/serialiser';
import { emit, emitIfAdmitted, emitLater, type Entry } from './emit';
import { levelOption, ownLevel, toLevel } from './logger-options';
import { Pipeline } from './pipeline';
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
 * The methods, but those for bridges, are bound, so they can be passed as callbacks.
 */
export class Logger {
  /** The dotted name. It is empty for the root logger. */
  readonly name: string;
  readonly #configured: SharedPipeline;
  readonly #bound: FieldSet;
  #pipeline: Pipeline;
  #ownLevel: Level | undefined;

  /** @internal */
  constructor(name: string, source: PipelineSource, bound = FieldSet.EMPTY, parent?: Logger, isBound = true) {
    this.name = name;
    this.#configured = parent ? parent.#configured : new SharedPipeline(source, name);
    this.#bound = bound;
    this.#pipeline = parent ? parent.#pipeline : Pipeline.UNSET;
    this.#ownLevel = parent && parent.#ownLevel;
    if (!isBound) return;

    // Functions of its own, which need no `this`. Each defers to the prototype, where a test may put a spy at any time.
    // They are written out, and here, because a loop or a helper makes `child` much slower. `args` is only spread, so
    // that V8 makes a disabled call one comparison.
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- each function needs its own name, as its entry
    const logger = this;
    this.trace = function trace(...args) {
      if (shared.trace !== original.trace) shared.trace.call(logger, ...args);
      else if (logger.#pipeline.gate >= 600) logger.#call(TRACE, trace, ...args);
    };
    this.debug = function debug(...args) {
      if (shared.debug !== original.debug) shared.debug.call(logger, ...args);
      else if (logger.#pipeline.gate >= 500) logger.#call(DEBUG, debug, ...args);
    };
    this.info = function info(...args) {
      if (shared.info !== original.info) shared.info.call(logger, ...args);
      else if (logger.#pipeline.gate >= 400) logger.#call(INFO, info, ...args);
    };
    this.warn = function warn(...args) {
      if (shared.warn !== original.warn) shared.warn.call(logger, ...args);
      else if (logger.#pipeline.gate >= 300) logger.#call(WARN, warn, ...args);
    };
    this.error = function error(...args) {
      if (shared.error !== original.error) shared.error.call(logger, ...args);
      else if (logger.#pipeline.gate >= 200) logger.#call(ERROR, error, ...args);
    };
    this.fatal = function fatal(...args) {
      if (shared.fatal !== original.fatal) shared.fatal.call(logger, ...args);
      else if (logger.#pipeline.gate >= 100) logger.#call(FATAL, fatal, ...args);
    };
    this.log = function log(level, ...args) {
      if (shared.log !== original.log) shared.log.call(logger, level, ...args);
      else logger.#log(log, level, args);
    };
    this.catching = function catching(...args) {
      if (shared.catching !== original.catching) shared.catching.apply(logger, args);
      else logger.#logError(catching, 'Catching', args);
    };
    this.throwing = function throwing(...args) {
      if (shared.throwing !== original.throwing) return shared.throwing.apply(logger, args) as never;
      return logger.#logError(throwing, 'Throwing', args) as never;
    };
    this.isEnabled = (...args) => shared.isEnabled.apply(logger, args);
    this.isTraceEnabled = (...args) => shared.isTraceEnabled.apply(logger, args);
    this.isDebugEnabled = (...args) => shared.isDebugEnabled.apply(logger, args);
    this.isInfoEnabled = (...args) => shared.isInfoEnabled.apply(logger, args);
    this.isWarnEnabled = (...args) => shared.isWarnEnabled.apply(logger, args);
    this.isErrorEnabled = (...args) => shared.isErrorEnabled.apply(logger, args);
    this.isFatalEnabled = (...args) => shared.isFatalEnabled.apply(logger, args);
    this.getName = (...args) => shared.getName.apply(logger, args);
    this.getLevel = (...args) => shared.getLevel.apply(logger, args);
    this.setLevel = (...args) => shared.setLevel.apply(logger, args);
    this.child = (...args) => shared.child.apply(logger, args);

    // So that an object which holds a logger can be cloned and compared. It is too slow to do for each child.
    if (!parent) for (const key of Object.keys(this).slice(1)) Object.defineProperty(this, key, { enumerable: false });
  }

  /** Logs at TRACE. */
  trace(...args: unknown[]): void {
    this.#call(TRACE, original.trace, ...args);
  }

  /** Logs at DEBUG. */
  debug(...args: unknown[]): void {
    this.#call(DEBUG, original.debug, ...args);
  }

  /** Logs at INFO. */
  info(...args: unknown[]): void {
    this.#call(INFO, original.info, ...args);
  }

  /** Logs at WARN. */
  warn(...args: unknown[]): void {
    this.#call(WARN, original.warn, ...args);
  }

  /** Logs at ERROR. */
  error(...args: unknown[]): void {
    this.#call(ERROR, original.error, ...args);
  }

  /** Logs at FATAL. */
  fatal(...args: unknown[]): void {
    this.#call(FATAL, original.fatal, ...args);
  }

  /**
   * Logs at any level, also given as `log({ level, message, ...fields })`. An unknown level is reported, and the event
   * is logged at ERROR so that it is not lost.
   */
  log(level: Level | string | LogEntry | undefined, ...args: unknown[]): void {
    this.#log(original.log, level, args);
  }

  /** Logs an error that was caught, with the marker CATCHING, at ERROR or at the level given first. */
  catching(...args: [error: unknown] | [level: Level | string, error: unknown]): void {
    this.#logError(original.catching, 'Catching', args);
  }

  /** As `catching`, with the marker THROWING. It returns the error, for `throw log.throwing(error)`. */
  throwing<Thrown>(...args: [error: Thrown] | [level: Level | string, error: Thrown]): Thrown {
    return this.#logError(original.throwing, 'Throwing', args) as Thrown;
  }

  /** Whether a call at `level` would get past the context-wide filter and the logger's level. */
  isEnabled(level: Level | string, marker?: Marker): boolean {
    const pipeline = this.#current();
    const known = toLevel(level);
    if (!known) return false;
    if (!pipeline.contextFilter) return known.intLevel <= pipeline.level.intLevel;
    const frame = currentFrame();
    const args = isMarker(marker) ? [marker] : [];
    return (
      pipeline.foresee(known, frame.fields, args) ??
      pipeline.admitsCall(new UnreadEvent(known, this.name, this.#bound, frame, args, undefined))
    );
  }

  /** As `isEnabled`, for TRACE. */
  isTraceEnabled(marker?: Marker): boolean {
    return this.#pipeline.gate >= 600 && this.isEnabled(TRACE, marker);
  }

  /** As `isEnabled`, for DEBUG. */
  isDebugEnabled(marker?: Marker): boolean {
    return this.#pipeline.gate >= 500 && this.isEnabled(DEBUG, marker);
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
    return this.#current().level;
  }

  /** Overrules the configured level, for this logger and the children it makes from now on. Undefined undoes that. */
  setLevel(level: Level | string | undefined): void {
    this.#ownLevel = level ? (ownLevel(level, this.name) ?? this.#ownLevel) : undefined;
    this.#pipeline = Pipeline.UNSET;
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
    const child = new Logger(this.name, this.#configured.source, FieldSet.of(fields ?? {}).over(this.#bound), this);
    const level = options && levelOption(options, this.name);
    if (level) child.setLevel(level);
    return child;
  }

  /** For a bridge: as `child`, but much quicker to make, because none of its methods is bound. */
  unboundChild(fields: object): Logger {
    return new Logger(this.name, this.#configured.source, FieldSet.of(fields).over(this.#bound), this, false);
  }

  /** For a bridge from another logging API: as `log`, with the call site being whoever called `entry`. */
  logFrom(entry: (...args: never[]) => unknown, level: Level, ...args: unknown[]): void {
    this.#call(level, entry, ...args);
  }

  /** For a bridge: false if a call at `level` is certainly not logged. Unlike `isEnabled`, it asks no filter. */
  mayLog(level: Level): boolean {
    return level.intLevel <= this.#current().gate;
  }

  /** For a bridge: `value` as a `{}` shows it, with its secrets masked. While those are not known yet, no object is shown. */
  textOf(value: unknown): string {
    const { isStale, mask } = this.#current();
    return isStale && typeof value === 'object' ? '[Object]' : toText(value, mask);
  }

  /** For a bridge: calls `listener` once, when the configuration next changes, or now if one is being made. */
  onNextChange(listener: () => void): void {
    this.#current().onRetire(listener);
  }

  /** What a logger looks like when it is logged itself. */
  toJSON(): object {
    return { name: this.name };
  }

  #current(): Pipeline {
    if (this.#pipeline.isStale) this.#pipeline = this.#configured.current().at(this.#ownLevel);
    return this.#pipeline;
  }

  #log(entry: Entry, first: unknown, rest: unknown[]): void {
    // First, because the configuration may define the level.
    this.#current();
    const named = toLevel(first);
    if (named) return this.#call(named, entry, ...rest);
    const [level, ...args] = argumentsOfEntry(first, rest);
    const known = toLevel(level);
    if (!known) StatusLogger.error(`Logger "${this.name}" was called with the unknown level ${toText(level)}`);
    this.#call(known ?? ERROR, entry, ...args);
  }

  #logError(entry: Entry, message: string, args: unknown[]): unknown {
    const error = args.at(-1);
    const marker = MarkerManager.getMarker(message.toUpperCase()).addParents(MarkerManager.getMarker('EXCEPTION'));
    this.#log(entry, args.length > 1 ? args[0] : ERROR, [marker, message, error]);
    return error;
  }

  #call(level: Level, entry: Entry, ...args: unknown[]): void {
    if (echo.isMuted) return void (echo.wasHeard = true);
    const pipeline = this.#current();
    if (pipeline.isStale) return this.#postpone(level, entry, args);
    const frame = currentFrame();
    const isAdmitted = pipeline.foresee(level, frame.fields, args);
    if (isAdmitted === undefined)
      emitIfAdmitted(new UnreadEvent(level, this.name, this.#bound, frame, args, pipeline.mask), entry, pipeline);
    else if (isAdmitted) emit(newEvent(level, this.name, this.#bound, frame), entry, args, pipeline);
  }

  #postpone(level: Level, entry: Entry, args: unknown[]): void {
    const finish = emitLater(newEvent(level, this.name, this.#bound, currentFrame()), entry, args);
    if (finish) this.#configured.source.postpone(() => finish(this.#current()));
  }
}

// The methods as they are now, and as they were before any spy or wrapper replaced them.
const shared = Logger.prototype;
// prettier-ignore
const original = (({ trace, debug, info, warn, error, fatal, log, catching, throwing }) =>
  ({ trace, debug, info, warn, error, fatal, log, catching, throwing }))(shared);
