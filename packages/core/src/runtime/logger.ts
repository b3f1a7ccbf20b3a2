import { copyArguments, readArguments } from '../events/call-arguments';
import { captureCallSite } from '../events/call-site';
import { echo } from '../events/echo';
import { FieldSet } from '../events/field-set';
import { Level } from '../events/level';
import { EventRecord } from '../events/log-event';
import type { Marker } from '../events/marker';
import { currentFrame } from '../events/thread-context';
import { UnreadEvent } from '../events/unread-event';
import { StatusLogger } from '../status/status-logger';
import { toText } from '../values/serialiser';
import { Pipeline } from './pipeline';

/** What a logger needs of its context. */
export interface PipelineSource {
  /** The current pipeline, or a stale one while a configuration that is still being made has the say. */
  pipelineFor(loggerName: string): Pipeline;
  /** Keeps a call until that configuration is in force. */
  postpone(call: () => void): void;
}

type Entry = (...args: never[]) => unknown;

const { FATAL, ERROR, WARN, INFO, DEBUG, TRACE } = Level;

/** How deep logging calls may nest, as when a `toJSON` logs the object that it belongs to. */
const MAX_NESTING = 4;
let nesting = 0;
let nestingReported = false;

/**
 * Each method takes a message with a `{}` for each parameter, and around it any of a marker, an object of fields and an
 * error. A function in place of the message or a parameter is called only if the event is logged.
 */
export class Logger {
  readonly name: string;
  readonly #source: PipelineSource;
  readonly #bound: FieldSet;
  #pipeline: Pipeline;

  /** @internal */
  constructor(name: string, source: PipelineSource, bound = FieldSet.EMPTY, pipeline = Pipeline.UNSET) {
    this.name = name;
    this.#source = source;
    this.#bound = bound;
    this.#pipeline = pipeline;
  }

  // The numbers are written out, and `args` is only spread, so that V8 makes a disabled call one comparison.

  trace(...args: unknown[]): void {
    if (this.#pipeline.gate >= 600) this.#call(TRACE, Logger.prototype.trace, ...args);
  }

  debug(...args: unknown[]): void {
    if (this.#pipeline.gate >= 500) this.#call(DEBUG, Logger.prototype.debug, ...args);
  }

  info(...args: unknown[]): void {
    if (this.#pipeline.gate >= 400) this.#call(INFO, Logger.prototype.info, ...args);
  }

  warn(...args: unknown[]): void {
    if (this.#pipeline.gate >= 300) this.#call(WARN, Logger.prototype.warn, ...args);
  }

  error(...args: unknown[]): void {
    if (this.#pipeline.gate >= 200) this.#call(ERROR, Logger.prototype.error, ...args);
  }

  fatal(...args: unknown[]): void {
    if (this.#pipeline.gate >= 100) this.#call(FATAL, Logger.prototype.fatal, ...args);
  }

  /** An unknown level is reported, and the event is logged at ERROR so that it is not lost. */
  log(level: Level | string | undefined, ...args: unknown[]): void {
    // First, because the configuration may define the level.
    this.#current();
    const known = toLevel(level);
    if (!known) StatusLogger.error(`Logger "${this.name}" was called with the unknown level ${toText(level)}`);
    this.#call(known ?? ERROR, Logger.prototype.log, ...args);
  }

  isEnabled(level: Level | string, marker?: Marker): boolean {
    const pipeline = this.#current();
    const known = toLevel(level);
    if (!known) return false;
    if (!pipeline.contextFilter) return known.intLevel <= pipeline.level.intLevel;
    const event = this.#newEvent(known);
    event.marker = marker;
    return pipeline.admits(event);
  }

  isTraceEnabled(marker?: Marker): boolean {
    return this.#pipeline.gate >= 600 && this.isEnabled(TRACE, marker);
  }

  isDebugEnabled(marker?: Marker): boolean {
    return this.#pipeline.gate >= 500 && this.isEnabled(DEBUG, marker);
  }

  isInfoEnabled(marker?: Marker): boolean {
    return this.isEnabled(INFO, marker);
  }

  isWarnEnabled(marker?: Marker): boolean {
    return this.isEnabled(WARN, marker);
  }

  isErrorEnabled(marker?: Marker): boolean {
    return this.isEnabled(ERROR, marker);
  }

  isFatalEnabled(marker?: Marker): boolean {
    return this.isEnabled(FATAL, marker);
  }

  getName(): string {
    return this.name;
  }

  /** The level in force for this logger. */
  getLevel(): Level {
    return this.#current().level;
  }

  /** A logger of the same name that puts `fields`, as they are now, on each of its events. */
  child(fields: object): Logger {
    return new Logger(this.name, this.#source, FieldSet.of(fields ?? {}).over(this.#bound), this.#pipeline);
  }

  #current(): Pipeline {
    if (this.#pipeline.isStale) this.#pipeline = this.#source.pipelineFor(this.name);
    return this.#pipeline;
  }

  #newEvent(level: Level): EventRecord {
    const event = new EventRecord(level, this.name);
    const frame = currentFrame();
    event.contextSet = frame.fields;
    event.contextStack = frame.stack;
    event.boundSet = this.#bound;
    return event;
  }

  /** `entry` is the method that the application called. */
  #call(level: Level, entry: Entry, ...args: unknown[]): void {
    if (echo.isMuted) return void (echo.wasHeard = true);
    const pipeline = this.#current();
    if (pipeline.isStale) return this.#postpone(level, entry, args);
    if (pipeline.contextFilter === undefined && level.intLevel > pipeline.level.intLevel) return;
    this.#emit(this.#newEvent(level), entry, args, pipeline);
  }

  /** Without `entry`, the event has its call site already. */
  #emit(event: EventRecord, entry: Entry | undefined, args: readonly unknown[], pipeline: Pipeline): void {
    if (nesting >= MAX_NESTING) return this.#refuseNesting();
    nesting++;
    try {
      if (this.#prepare(event, entry, args, pipeline)) pipeline.deliver(event);
    } finally {
      nesting--;
    }
  }

  /** Returns false if the event is not to be logged. */
  #prepare(event: EventRecord, entry: Entry | undefined, args: readonly unknown[], pipeline: Pipeline): boolean {
    const { mask } = pipeline;
    try {
      if (pipeline.contextFilter === undefined) readArguments(event, args, mask);
      else if (!readIfAdmitted(event, args, pipeline)) return false;
      if (pipeline.addsContext) pipeline.addContext(event);
      if (pipeline.requiresLocation && entry !== undefined) event.location = captureCallSite(entry);
      if (mask !== undefined) event.applyMask(mask);
      return true;
    } catch (error) {
      StatusLogger.error(`Logger "${this.name}" lost an event`, error);
      return false;
    }
  }

  /** Takes the time, the context, the call site and the values now. Masking has to wait for the configuration. */
  #postpone(level: Level, entry: Entry, args: unknown[]): void {
    if (nesting >= MAX_NESTING) return this.#refuseNesting();
    const event = this.#newEvent(level);
    const location = captureCallSite(entry);
    nesting++;
    const copies = copyArguments(args);
    nesting--;
    this.#source.postpone(() => {
      const pipeline = this.#current();
      if (pipeline.contextFilter === undefined && level.intLevel > pipeline.level.intLevel) return;
      if (pipeline.requiresLocation) event.location = location;
      this.#emit(event, undefined, copies, pipeline);
    });
  }

  #refuseNesting(): void {
    if (nestingReported) return;
    nestingReported = true;
    StatusLogger.error(
      `Logging calls are nested more than ${MAX_NESTING} deep in logger "${this.name}"; the deeper ones are dropped`,
    );
  }
}

function readIfAdmitted(event: EventRecord, args: readonly unknown[], pipeline: Pipeline): boolean {
  const unread = new UnreadEvent(event, args, () => readArguments(event, args, pipeline.mask));
  if (!pipeline.admits(unread)) return false;
  unread.read();
  return true;
}

function toLevel(level: unknown): Level | undefined {
  return typeof level === 'string' ? Level.getLevel(level) : level instanceof Level ? level : undefined;
}
