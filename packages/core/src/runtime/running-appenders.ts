import type { Appender } from '../appenders/appender';
import { allOf } from '../appenders/supervision/maybe-async';
import { Supervisor } from '../appenders/supervision/supervisor';
import type { Configuration } from '../configuration/configuration';
import { type ConfigurationState, stateOf } from '../configuration/configuration-state';
import { host } from '../configuration/host';
import { StatusLogger } from '../status/status-logger';

type OnFailure = (appenderName: string, error: unknown) => void;

/** Keeps the appenders of one configuration running, from `start` until `stop`. */
export class RunningAppenders {
  readonly #state: ConfigurationState;
  readonly #retained = new Set<Appender>();
  /** Removed appenders that are still stopping. */
  readonly #leaving = new Set<Promise<void>>();
  #isStopped = false;

  constructor(configuration: Configuration) {
    this.#state = stateOf(configuration);
  }

  /** Call `stop` even after a failure. With `allOrNothing`, a failure spares the files of the others. */
  start(allOrNothing: boolean, onFailure: OnFailure): void {
    const wanted = this.#state.allAppenders();
    let hasFailed = false;
    for (const group of (allOrNothing && host.inStartOrder?.(wanted)) || [wanted]) {
      if (hasFailed) return;
      this.#retain(group, (name, error) => {
        hasFailed = true;
        onFailure(name, error);
      });
    }
  }

  /** Starts the appenders that the configuration has gained, and stops those that it has lost. */
  update(): void {
    if (this.#isStopped) return;
    const wanted = this.#state.allAppenders();
    this.#retain(wanted, (name, error) => StatusLogger.error(`Appender "${name}" failed to start`, error));
    for (const appender of this.#retained) {
      if (wanted.has(appender)) continue;
      this.#retained.delete(appender);
      const stopping = Supervisor.of(appender).release();
      if (stopping) this.#leaving.add(stopping);
      void stopping?.then(() => this.#leaving.delete(stopping));
    }
  }

  /** Each comes before those that it passes events to. */
  supervisors(): Supervisor[] {
    return [...this.#retained].reverse().map(Supervisor.of);
  }

  /** Undefined if there is nothing to wait for. */
  flush(): Promise<void> | undefined {
    const supervisors = this.supervisors().filter(({ isOnlyBehindFallback }) => !isOnlyBehindFallback);
    return allOf([...supervisors.map((supervisor) => supervisor.flush()), ...this.#leaving]);
  }

  /** An appender that another configuration uses too keeps running. Undefined if there is nothing to wait for. */
  stop(): Promise<void> | undefined {
    const supervisors = this.supervisors();
    this.#isStopped = true;
    this.#retained.clear();
    return allOf([...supervisors.map((supervisor) => supervisor.release()), ...this.#leaving]);
  }

  #retain(appenders: Iterable<Appender>, onFailure: OnFailure): void {
    for (const appender of appenders) {
      if (this.#isStopped || this.#retained.has(appender)) continue;
      this.#retained.add(appender);
      try {
        Supervisor.of(appender).retain();
      } catch (error) {
        onFailure(appender.name, error);
      }
    }
  }
}
