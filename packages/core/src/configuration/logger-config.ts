import type { Appender } from '../appenders/appender';
import { AppenderRef, appenderRefOptions } from '../appenders/appender-ref';
import { Level } from '../events/level';
import { filterOption, withFilter, withoutFilter } from '../filters/composite-filter';
import type { Filter } from '../filters/filter';
import type { ConfigurationForBuilder, Nullable, StaticFactory } from '../registry/builder-types';
import { propertyOptions } from '../registry/common-options';
import { Component, declareOptions } from '../registry/component';
import { option, type OptionInput } from '../registry/option';
import { resolveOption } from '../registry/resolve-options';
import { StatusLogger } from '../status/status-logger';
import { checkAppender } from './check-appender';
import { loggerScopeOption } from './logger-scope';
import { loggerStateOf } from './logger-state';

/** The options of a logger. */
export const loggerOptions = {
  name: option.string({ default: '', description: 'The logger that this configures, with those below it.' }),
  level: option.level({ description: "The least severe level that is logged. The default is the parent's." }),
  additivity: option.boolean({
    default: true,
    description: "If false, events do not go on to the parent's appenders.",
  }),
  includeLocation: option.boolean({
    default: true,
    description: 'If false, call sites are not captured even for layouts that print them.',
  }),
  appenderRefs: option.groups('AppenderRef', appenderRefOptions, {
    description: 'The appenders that get the events.',
    tolerant: true,
  }),
  properties: option.groups('Property', propertyOptions, { description: 'Values for the context of each event.' }),
  filter: filterOption,
  scope: loggerScopeOption,
};

/** The level, filter and appenders of one branch of the logger hierarchy. */
export class LoggerConfig extends Component<typeof loggerOptions> {
  /** Log4j's positional factory. The references are looked up in `configuration`, and `addAppender` gives the others. */
  declare static createLogger: StaticFactory<
    [
      additivity: Nullable<boolean | string>,
      level: Nullable<Level | string>,
      name: string,
      includeLocation?: Nullable<boolean | string>,
      refs?: Nullable<readonly AppenderRef[]>,
      properties?: Nullable<readonly OptionInput<typeof propertyOptions>[]>,
      configuration?: Nullable<ConfigurationForBuilder>,
      filter?: Nullable<Filter>,
    ],
    LoggerConfig
  >;

  /** The name that it was made with. */
  readonly name: string;
  /** If false, call sites are not captured for its events. */
  readonly includeLocation: boolean;
  readonly #state = loggerStateOf(this);

  constructor(options?: OptionInput<typeof loggerOptions>) {
    super(options);
    const { name, level, additivity, includeLocation, appenderRefs, properties, filter, scope } = this.options;
    this.name = name.trim();
    this.includeLocation = includeLocation;
    this.#state.properties = properties.map((property) => [property.name, scope.compile(property.value)]);
    this.#state.level = level;
    this.#state.additive = additivity;
    this.#state.filter = filter;
    for (const ref of appenderRefs) this.addAppender(ref.ref, ref.level, ref.filter);
  }

  /** The name that it was made with. */
  getName(): string {
    return this.name;
  }

  /** The nearest ancestor in the configuration that holds it. The root has none. */
  getParent(): LoggerConfig | undefined {
    return this.#state.findParent?.() as LoggerConfig | undefined;
  }

  /** The level in force: its own, or else the nearest ancestor's, or else ERROR. */
  getLevel(): Level {
    return this.#state.level ?? this.getParent()?.getLevel() ?? Level.ERROR;
  }

  /** Its own level, or undefined if it inherits one. */
  getExplicitLevel(): Level | undefined {
    return this.#state.level;
  }

  /** Sets its level. With undefined or a blank it inherits its parent's; the root warns of a blank and keeps its level. */
  setLevel(level: Level | string | undefined): void {
    if (typeof level === 'string' && level.trim() === '' && this.name === '' && !this.getParent())
      return StatusLogger.warn(`The root logger was given an empty level, and stays at ${this.getLevel().name}`);
    this.#state.level = level === undefined || level === null ? undefined : checkedLevel(level);
    this.#state.changed(this.#state);
  }

  /** Whether its events go on to the parent's appenders. */
  isAdditive(): boolean {
    return this.#state.additive;
  }

  /** Sets whether its events go on to the parent's appenders. */
  setAdditive(additive: boolean): void {
    this.#state.additive = additive;
    this.#state.changed();
  }

  /** The filter that is asked before its appenders and its ancestors'. */
  getFilter(): Filter | undefined {
    return this.#state.filter;
  }

  /** Adds a filter after those that it has. */
  addFilter(filter: Filter): void {
    this.#state.filter = withFilter(this.#state.filter, filter);
    this.#state.changed();
  }

  /** Takes away a filter that it has, alone or among others. */
  removeFilter<Given extends [filter: Filter]>(...args: Given): void;
  /** The signature stands twice so that a subclass may have a `removeFilter` with any parameters. */
  removeFilter<Given extends [filter: Filter]>(...args: Given): void;
  removeFilter(filter: Filter): void {
    this.#state.filter = withoutFilter(this.#state.filter, filter);
    this.#state.changed();
  }

  /** Its own appenders, each with its level and filter. */
  getAppenderRefs(): readonly AppenderRef[] {
    return this.#state.refs;
  }

  /** Its own appenders by name. */
  getAppenders(): Map<string, Appender> {
    return new Map(this.#state.refs.map(({ appender }) => [appender.name, appender]));
  }

  /** Sends its events to an appender. One with the same name is replaced, so that no event is written twice. */
  addAppender(appender: Appender, level?: Level | string | null, filter?: Filter | null): void {
    checkAppender(appender);
    const ref = new AppenderRef({ ref: appender, level: level ?? undefined, filter: filter ?? undefined });
    const { refs } = this.#state;
    const index = refs.findIndex((other) => other.appender.name === appender.name);
    this.#state.refs = index === -1 ? [...refs, ref] : refs.with(index, ref);
    this.#state.changed();
  }

  /** Removes the appender from this logger only. */
  removeAppender(name: string): void {
    this.#state.refs = this.#state.refs.filter(({ appender }) => appender.name !== name);
    this.#state.changed();
  }
}
declareOptions(LoggerConfig, loggerOptions);

function checkedLevel(level: Level | string): Level {
  return resolveOption('level', loggerOptions.level, level) as Level;
}
