import type { LogEvent } from '../events/log-event';
import { filterOption } from '../filters/composite-filter';
import type { Filter } from '../filters/filter';
import { createPatternLayout } from '../layouts/default-layout';
import { Layout } from '../layouts/layout';
import type { UnlessErased } from '../registry/builder-types';
import { Component, declareOptions } from '../registry/component';
import { type NoOptions, option, type OptionInput, type OptionSchema } from '../registry/option';
import type { Deliveries } from './delivery';
import { currentCallers } from './supervision/callers';
import { LifeCycle, watchStepFields } from './supervision/life-cycle';
import { type AppenderCounters, Counters } from './supervision/counters';

/** The options that every appender has. */
export const appenderOptions = {
  name: option.string({ required: true, description: 'The name that references use.' }),
  layout: option.element(Layout, { description: 'How events become text. The default is the pattern %m%n.' }),
  filter: filterOption,
  ignoreExceptions: option.boolean({
    default: true,
    description: 'If false, a failure to write is thrown from the logging call as well as counted.',
  }),
};

/** @internal A symbol, so that it cannot clash with a plugin's own members. Its key is that of release 0.1.0. */
export const COUNTERS: unique symbol = Symbol.for('logwright.tally');
/** @internal The name under which release 0.1.0 asks, and says, whether an appender counts its own events. */
export const IS_DIRECT: unique symbol = Symbol.for('logwright.isDirect');

/**
 * A destination for events. `append` is the one method to write; `start`, `flush` and `stop` are optional, and any of
 * the four may be async. The framework filters, catches errors, counts, and keeps an appender from feeding itself.
 */
export abstract class Appender<Own extends OptionSchema = NoOptions> extends Component<Own, typeof appenderOptions> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Appender';

  /** The name that references use. */
  readonly name: string;
  /** How its events become text. */
  readonly layout: Layout;
  /** The filter that the framework asks before `append`. */
  readonly filter: Filter | undefined;
  /** If false, a failure to write is also thrown from the logging call. */
  readonly ignoreExceptions: boolean;
  /** @internal */
  readonly [COUNTERS]: Counters;

  constructor(options: OptionInput<typeof appenderOptions> & OptionInput<Own>) {
    super(options);
    this.name = this.options.name;
    this.layout = this.options.layout ?? this.createDefaultLayout();
    this.filter = this.options.filter;
    this.ignoreExceptions = this.options.ignoreExceptions;
    this[COUNTERS] = new Counters(this.name);
    const appender = watchStepFields(this, Appender);
    LifeCycle.of(appender).adoptSteps();
    return appender;
  }

  /** @internal */
  get [IS_DIRECT](): boolean {
    return this[COUNTERS].isManaged;
  }

  /** Whether an appender's code led to the code that runs now, directly or across awaits. A bridge must not log then. */
  static isCalling(): boolean {
    return currentCallers().length > 0;
  }

  /** The event is safe to keep. */
  abstract append(event: LogEvent): unknown;

  /** Opens what the appender needs. Events wait until it has finished. */
  start(): void | Promise<void> {}

  /** Hands over whatever is waiting. */
  flush(): void | Promise<void> {}

  /** Closes what `start` opened. It follows a `flush`; at process exit only its synchronous part runs. */
  stop(): void | Promise<void> {}

  /** What has become of the appender's events so far. */
  getCounters(): AppenderCounters {
    const { written, dropped, failed, queued, waiting } = this[COUNTERS];
    return { written, dropped, failed, queued: queued + waiting };
  }

  /** Its `name`. */
  getName<Erased>(...none: never[]): UnlessErased<Erased, string>;
  /** Its `name`. The signature stands twice so that a subclass may have a `getName` of any type. */
  getName<Erased>(...none: never[]): UnlessErased<Erased, string>;
  getName(): string {
    return this.name;
  }

  /** The appenders that this one passes events to. They start before it and stop after it. */
  getDelegates(): readonly Appender[] {
    return [];
  }

  /** Whether events need their `location`. */
  requiresLocation(): boolean {
    return this.layout.requiresLocation || this.getDelegates().some((delegate) => delegate.requiresLocation());
  }

  /** The layout for when none is given. It is called before the subclass's own fields are set. */
  protected createDefaultLayout(): Layout {
    return createPatternLayout();
  }
}
declareOptions(Appender, appenderOptions);

/**
 * For an appender that knows only later whether an event is written: call it from the constructor, `take` each event in
 * `append`, and `end` it. An event that is not taken is filtered out, or has failed if `append` throws. Such an appender
 * gets no copy of the event, so it calls `event.detach()` to keep one. `append` may come after `stop`, and with what the
 * appender logs itself.
 */
export function manageDeliveries(appender: Appender): Deliveries {
  appender[COUNTERS].isManaged = true;
  return appender[COUNTERS];
}
