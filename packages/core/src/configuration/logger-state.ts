import type { AppenderRef } from '../appenders/appender-ref';
import type { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';
import type { Filter } from '../filters/filter';
import { processWide } from '../system/process-wide';

/** The nearest ancestor of a logger, as far as the state of a logger needs to know it. */
type FindParent = () => object | undefined;

/** Is called after a change. `only` is given if just that logger has changed, and no appender was added or removed. */
export type Watcher = (only?: LoggerState) => void;

/** What a `LoggerConfig` holds. It is kept apart, where no member of a subclass can clash with it. */
export class LoggerState {
  level: Level | undefined = undefined;
  additive = true;
  filter: Filter | undefined = undefined;
  refs: readonly AppenderRef[] = [];
  /** Values for the context of each event. */
  properties: readonly (readonly [name: string, value: (event: LogEvent) => string])[] = [];
  /** Set by the configuration that last took the logger. */
  findParent: FindParent | undefined = undefined;
  /** One for each running configuration that holds the logger. */
  readonly watchers = new Set<Watcher>();

  /** Tells the watchers. */
  changed(only?: LoggerState): void {
    for (const watcher of [...this.watchers]) watcher(only);
  }

  /** Returns a function that puts back what it holds now. */
  save(): () => void {
    const saved = { ...this };
    return () => void Object.assign(this, saved);
  }
}

const states = processWide('loggerStates', () => new WeakMap<object, LoggerState>());

/** The state of a `LoggerConfig`, which may come from another copy of logwright. */
export function loggerStateOf(logger: object): LoggerState {
  let state = states.get(logger);
  if (!state) states.set(logger, (state = new LoggerState()));
  return state;
}
