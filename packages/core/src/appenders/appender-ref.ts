import { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';
import { applyFilter } from '../filters/apply-filter';
import { filterOption } from '../filters/composite-filter';
import type { Filter } from '../filters/filter';
import type { Nullable, StaticFactory } from '../registry/builder-types';
import { option, type OptionInput } from '../registry/option';
import { resolveOptions } from '../registry/resolve-options';
import { Appender } from './appender';
import { type Delivery, FILTERED, tell } from './delivery';
import { Supervisor } from './supervision/supervisor';

/** The options of `<AppenderRef>`. */
export const appenderRefOptions = {
  /** The appender. */
  ref: option.reference(Appender, { required: true, fromText: true, description: 'The name of the appender.' }),
  /** The least severe level that is passed on. */
  level: option.level({ description: 'The least severe level that is passed on.' }),
  /** Events that it denies are not passed on. */
  filter: filterOption,
};

/** The way to an appender, from a logger or from another appender. */
export class AppenderRef {
  /** A reference by name, for `LoggerConfig.createLogger` and for builders, which look it up in their configuration. */
  declare static createAppenderRef: StaticFactory<
    [name: string, level?: Nullable<Level | string>, filter?: Nullable<Filter>],
    AppenderRef
  >;

  /** The appender that it leads to. */
  readonly appender: Appender;
  /** The least severe level that is passed on. */
  readonly level: Level | undefined;
  /** Events that it denies are not passed on. */
  readonly filter: Filter | undefined;
  readonly #supervisor: Supervisor;
  readonly #threshold: number;

  constructor(options: OptionInput<typeof appenderRefOptions>) {
    ({ ref: this.appender, level: this.level, filter: this.filter } = resolveOptions(appenderRefOptions, options));
    this.#supervisor = Supervisor.of(this.appender);
    this.#threshold = (this.level ?? Level.ALL).intLevel;
  }

  /**
   * Passes the event on if the level and the filters allow. Give a `delivery` with `done` to hear how it ended.
   * Throws only for `ignoreExceptions="false"`, and then only if the delivery has no fallback.
   */
  deliver(event: LogEvent, delivery?: Partial<Delivery>): void {
    // `events.forEach(ref.deliver, ref)` gives a number, which asks for nothing.
    if (
      event.level.intLevel > this.#threshold ||
      (this.filter !== undefined && applyFilter(this.filter, event) === 'DENY')
    )
      tell(delivery, FILTERED);
    else this.#supervisor.deliver(event, delivery);
  }

  /** Flushes the appender and those behind it. Never rejects. */
  flush(): void | Promise<void> {
    return this.#supervisor.flush();
  }

  /** For an appender that the wrapper built itself: starts it. Call `release` later, even if this throws. */
  retain(): void {
    this.#supervisor.retain();
  }

  /** Ends a `retain`. The appender is flushed and stopped unless something else uses it. Never rejects. */
  release(): void | Promise<void> {
    return this.#supervisor.release();
  }

  /** Makes a failure to start, here or further on, no configuration error. Call it from the wrapper's constructor. */
  allowFailedStart(): void {
    for (const supervisor of this.#supervisor.reach()) supervisor.mayFailToStart = true;
  }

  /** Tries again to start the appender, and those behind it, if they failed to. */
  retryStart(): void {
    for (const supervisor of this.#supervisor.reach().reverse()) supervisor.revive();
  }

  /** The events that it was given with `hasFallback` have gone elsewhere, so flush and shutdown need not wait for them. */
  abandon(reason: string): void {
    this.#supervisor.writeOff(reason);
  }
}
