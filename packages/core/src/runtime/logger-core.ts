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
import { toLevel } from './logger-options';
import { Pipeline } from './pipeline';
import type { SharedPipeline } from './pipeline-source';

/** What a `Logger` does behind its methods: it keeps its pipeline current, and makes an event of each admitted call. */
export class LoggerCore {
  /** The pipeline that was last used. It may be stale, and then its gate lets every call through to `call`. */
  pipeline: Pipeline;
  readonly #shared: SharedPipeline;
  readonly #fields: FieldSet;
  #ownLevel: Level | undefined;

  constructor(shared: SharedPipeline, fields = FieldSet.EMPTY, pipeline = Pipeline.UNSET, ownLevel?: Level) {
    this.pipeline = pipeline;
    this.#shared = shared;
    this.#fields = fields;
    this.#ownLevel = ownLevel;
  }

  /** The core of a child, with `fields` on top of this one's. */
  child(fields: object): LoggerCore {
    return new LoggerCore(this.#shared, FieldSet.of(fields).over(this.#fields), this.pipeline, this.#ownLevel);
  }

  /** Overrules the configured level. Undefined undoes that. */
  setLevel(level: Level | undefined): void {
    this.#ownLevel = level;
    this.pipeline = Pipeline.UNSET;
  }

  /** The pipeline in force. It is stale only while a configuration is being made. */
  current(): Pipeline {
    if (this.pipeline.isStale) this.pipeline = this.#shared.current().at(this.#ownLevel);
    return this.pipeline;
  }

  isEnabled(given: unknown, marker: Marker | undefined): boolean {
    const pipeline = this.current();
    const level = toLevel(given);
    if (!level) return false;
    if (!pipeline.contextFilter) return level.intLevel <= pipeline.level.intLevel;
    const frame = currentFrame();
    const args = isMarker(marker) ? [marker] : [];
    return (
      pipeline.foresee(level, frame.fields, args) ??
      pipeline.admitsCall(new UnreadEvent(level, this.#shared.loggerName, this.#fields, frame, args, undefined))
    );
  }

  /** Logs `args` at `level`, if the context-wide filter and the logger's level admit the call. */
  call(level: Level, entry: Entry, ...args: unknown[]): void {
    if (echo.isMuted) return void (echo.wasHeard = true);
    const pipeline = this.current();
    if (pipeline.isStale) return this.#postpone(level, entry, args);
    const { loggerName } = this.#shared;
    const frame = currentFrame();
    const isAdmitted = pipeline.foresee(level, frame.fields, args);
    if (isAdmitted === undefined)
      emitIfAdmitted(new UnreadEvent(level, loggerName, this.#fields, frame, args, pipeline.mask), entry, pipeline);
    else if (isAdmitted) emit(newEvent(level, loggerName, this.#fields, frame), entry, args, pipeline);
  }

  /** Does the work of `Logger.log`, whose first argument is a level or an object that has one. */
  log(entry: Entry, first: unknown, rest: unknown[]): void {
    // The configuration is read first, because it may define the level.
    this.current();
    const named = toLevel(first);
    if (named) return this.call(named, entry, ...rest);
    const [level, ...args] = argumentsOfEntry(first, rest);
    const known = toLevel(level);
    if (!known)
      StatusLogger.error(`Logger "${this.#shared.loggerName}" was called with the unknown level ${toText(level)}`);
    this.call(known ?? Level.ERROR, entry, ...args);
  }

  /** Does the work of `Logger.catching` and `Logger.throwing`. Returns the error. */
  logError(entry: Entry, message: 'Catching' | 'Throwing', args: unknown[]): unknown {
    const error = args.at(-1);
    const marker = MarkerManager.getMarker(message.toUpperCase()).addParents(MarkerManager.getMarker('EXCEPTION'));
    this.log(entry, args.length > 1 ? args[0] : Level.ERROR, [marker, message, error]);
    return error;
  }

  #postpone(level: Level, entry: Entry, args: unknown[]): void {
    const { loggerName, source } = this.#shared;
    const finish = emitLater(newEvent(level, loggerName, this.#fields, currentFrame()), entry, args);
    if (finish) source.postpone(() => finish(this.current()));
  }
}
