import type { Appender } from '../appenders/appender';
import { Level } from '../events/level';
import type { Filter } from '../filters/filter';
import type { ConfigurationScope } from '../lookups/scope';
import { processWide } from '../system/process-wide';
import type { Mask } from '../values/data';
import type { LoggerConfig } from './logger-config';
import { type LoggerState, loggerStateOf, type Watcher } from './logger-state';
import type { ConfigurationNode } from './node';
import { ProblemList, type SourcePosition } from './problems';
import type { ConfigurationSource } from './source';

/** What the root element says of the configuration as a whole. Durations are in milliseconds. */
export interface Settings {
  readonly name?: string | undefined;
  readonly status: Level;
  readonly dest: string;
  readonly monitorInterval: number;
  /** Other files whose change reloads the configuration. */
  readonly resources?: readonly string[];
  readonly shutdownTimeout: number;
  readonly logUncaught: boolean;
  readonly drainOnSignals: boolean;
}

/** The settings of a root element without attributes. */
export const DEFAULT_SETTINGS: Settings = {
  status: Level.WARN,
  dest: 'err',
  monitorInterval: 0,
  shutdownTimeout: 10_000,
  logUncaught: false,
  drainOnSignals: false,
};

/** What a `Configuration` holds. It is kept apart, where no member of a subclass can clash with it. */
export class ConfigurationState {
  appenders = new Map<string, Appender>();
  /** The root is under the empty name. */
  loggers = new Map<string, LoggerConfig>();
  filter: Filter | undefined = undefined;
  mask: Mask | undefined = undefined;
  /** Set by the default configuration alone: the console that it made. */
  defaultAppender: Appender | undefined = undefined;
  settings = DEFAULT_SETTINGS;
  /** The custom levels that it defines. */
  levels: readonly Level[] = [];
  /** Its properties, for a component whose builder is given it. Undefined until the node tree has been assembled. */
  scope: ConfigurationScope | undefined;
  rootNode: ConfigurationNode | undefined = undefined;
  /** What is wrong with its text. A failure to start an appender is not kept here, since the next try may succeed. */
  problems = new ProblemList();
  /** Where an appender is declared. Undefined until the node tree has been assembled. */
  positionOf: ((appenderName: string) => SourcePosition | undefined) | undefined = undefined;
  /** A configuration that is `unusable` failed as a whole, so no part of it can run. */
  phase: 'new' | 'building' | 'built' | 'unusable' | 'started' = 'new';
  /** Puts back what it held before `setup` ran, so that it can be built again. */
  restoreUnbuilt: (() => void) | undefined = undefined;
  /** What code gave to `setRedaction` after it was built and before it started. A reload keeps it. */
  ownersRedaction: { readonly mask: Mask | undefined } | undefined = undefined;
  /** One for each context in which it runs. */
  readonly watchers = new Set<Watcher>();

  /** Tells the watchers. */
  changed(only?: LoggerState): void {
    for (const watcher of [...this.watchers]) watcher(only);
  }

  /** Its appenders, also those known only to a logger. */
  allAppenders(): Set<Appender> {
    const referenced = [...this.loggers.values()].flatMap((logger) => [...logger.getAppenders().values()]);
    return new Set([...this.appenders.values(), ...referenced]);
  }

  /** The configuration of a logger: its own, or its nearest ancestor's. */
  nearestLogger(name: string): LoggerConfig {
    return this.loggers.get(name) ?? this.nearestLogger(parentName(name));
  }

  /** Makes the logger of that name find its parent in this configuration, and not in another that also holds it. */
  adopt(name: string): void {
    const logger = this.loggers.get(name);
    if (logger)
      loggerStateOf(logger).findParent = () => (name === '' ? undefined : this.nearestLogger(parentName(name)));
  }

  /** Returns a function that puts back what it and its loggers hold now. It tells no watcher, and may be called again. */
  save(): () => void {
    const saved = copyOf(this);
    const loggers = [...this.loggers.values()].map((logger) => loggerStateOf(logger).save());
    return () => {
      Object.assign(this, copyOf(saved));
      for (const restore of loggers) restore();
    };
  }
}

type Contents = Pick<ConfigurationState, 'appenders' | 'loggers' | 'problems'>;

function copyOf(state: Contents): Contents {
  const problems = new ProblemList();
  for (const problem of state.problems.all) problems.add(problem);
  return { ...state, appenders: new Map(state.appenders), loggers: new Map(state.loggers), problems };
}

const states = processWide('configurationStates', () => new WeakMap<object, ConfigurationState>());

/** The state of a `Configuration`, which may come from another copy of logwright. */
export function stateOf(configuration: { readonly source: ConfigurationSource | undefined }): ConfigurationState {
  let state = states.get(configuration);
  if (!state) states.set(configuration, (state = new ConfigurationState()));
  return state;
}

/** The name of a logger's parent. The root's name is empty. */
export function parentName(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}
