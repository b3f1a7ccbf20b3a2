import { resolvePath } from '#platform';
import type { Configuration } from '../configuration/configuration';
import { type Settings, stateOf } from '../configuration/configuration-state';
import { host, type Participant } from '../configuration/host';
import { loggerStateOf, type Watcher } from '../configuration/logger-state';
import { configureStatus } from '../status/status-logger';
import type { Pipeline } from './pipeline';
import { Pipelines } from './pipelines';
import type { RunningAppenders } from './running-appenders';

export interface DeploymentHooks {
  reload(): void;
  flush: Participant['flush'];
  logCrash: NonNullable<Participant['logCrash']>;
}

const STATUS_DESCRIPTORS: ReadonlyMap<string, number> = new Map([
  ['out', 1],
  ['err', 2],
]);

/** Points logwright's own messages where the root element says. */
export function applyStatusSettings({ status, dest }: Settings, folder: string, isDefaultContext: boolean): void {
  configureStatus(
    { threshold: status, destination: STATUS_DESCRIPTORS.get(dest.toLowerCase()) ?? resolvePath(dest, folder) },
    isDefaultContext,
  );
}

/** A configuration in force: it follows the changes made to it, and holds what its root element turns on. */
export class Deployment {
  readonly configuration: Configuration;
  readonly settings: Settings;
  /** The files that it was read from. */
  readonly locations: readonly string[];
  readonly #appenders: RunningAppenders;
  readonly #pipelines: Pipelines;
  readonly #stopMonitor: (() => void) | undefined;
  readonly #leaveTermination: (() => void) | undefined;
  readonly #watched = new Set<Set<Watcher>>();
  /** How many attempts at another configuration are under way, and whether one of them has touched this one. */
  #attempts = 0;
  #isInDoubt = false;

  constructor(
    configuration: Configuration,
    appenders: RunningAppenders,
    locations: readonly string[],
    hooks: DeploymentHooks,
  ) {
    this.configuration = configuration;
    this.settings = stateOf(configuration).settings;
    this.locations = locations;
    this.#appenders = appenders;
    this.#pipelines = new Pipelines(configuration);
    this.#watch();
    const { monitorInterval, resources = [], logUncaught, drainOnSignals } = this.settings;
    if (monitorInterval > 0) {
      this.#stopMonitor = host.files?.watch(locations, resources, monitorInterval, hooks.reload);
    }
    if (logUncaught || drainOnSignals) {
      const logCrash = logUncaught ? hooks.logCrash : undefined;
      this.#leaveTermination = host.joinTermination?.({
        logCrash,
        drainsOnSignals: drainOnSignals,
        flush: hooks.flush,
      });
    }
  }

  /** Undefined while another configuration that shares something with this one is being tried. */
  pipelineFor(loggerName: string): Pipeline | undefined {
    return this.#isInDoubt ? undefined : this.#pipelines.for(loggerName);
  }

  /** Makes every logger ask for its pipeline again. */
  updateLoggers(): void {
    this.#pipelines.retire();
  }

  /** Acts on no change to the configuration until the returned function is called, which undoes them all. */
  freeze(): () => void {
    const { source } = this.configuration;
    const restore = stateOf(this.configuration).save();
    this.#attempts++;
    return () => {
      Object.assign(this.configuration, { source });
      restore();
      // Another context that holds one of the same objects has acted on the changes.
      if (this.#isInDoubt) for (const watcher of new Set([...this.#watched].flatMap((each) => [...each]))) watcher();
      if (--this.#attempts === 0) this.#isInDoubt = false;
    };
  }

  /** Turns off what it turned on. Loggers go on using it, and its appenders are the drain's to stop. */
  withdraw(): void {
    this.#stopMonitor?.();
    this.#leaveTermination?.();
  }

  /** Another configuration has taken its place. */
  end(): void {
    this.withdraw();
    this.#unwatch();
    this.#pipelines.retire();
  }

  readonly #onChange: Watcher = (only) => {
    this.#pipelines.retire();
    if (this.#attempts > 0) {
      this.#isInDoubt = true;
    } else if (only) {
      this.#listenTo(only.watchers);
    } else {
      this.#watch();
      this.#appenders.update();
    }
  };

  #watch(): void {
    const state = stateOf(this.configuration);
    this.#unwatch();
    this.#listenTo(state.watchers);
    for (const logger of state.loggers.values()) this.#listenTo(loggerStateOf(logger).watchers);
  }

  #listenTo(watchers: Set<Watcher>): void {
    this.#watched.add(watchers.add(this.#onChange));
  }

  #unwatch(): void {
    for (const watchers of this.#watched) watchers.delete(this.#onChange);
    this.#watched.clear();
  }
}
