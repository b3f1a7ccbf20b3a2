import { workingFolder } from '#platform';
import { assembly } from '../configuration/assembly-loader';
import { build } from '../configuration/build';
import { Configuration, type ConfigurationContext } from '../configuration/configuration';
import { stateOf } from '../configuration/configuration-state';
import { DefaultConfiguration } from '../configuration/default-configuration';
import { host } from '../configuration/host';
import { loadConfiguration } from '../configuration/load';
import { type ConfigurationProblem, ProblemList } from '../configuration/problems';
import type { FactoryVerdict } from '../configuration/select-factory';
import { proposeLevelsAgain, withdrawLevels } from '../events/level';
import { StatusLogger } from '../status/status-logger';
import { withBaseFolder } from '../system/base-folder';
import type { Origin } from './origin';
import { RunningAppenders } from './running-appenders';

/** What a configuration would be, found and built but not started. */
export interface Inspection {
  /** Built, but not started. */
  readonly configuration: Configuration;
  /** Why each factory won or lost. */
  readonly verdicts: readonly FactoryVerdict[];
  /** Its errors and warnings, in the order of the file. */
  readonly problems: readonly ConfigurationProblem[];
}

/** A change that a context makes to each of its configurations. */
export type Customization = (configuration: Configuration) => void;

/** One try at a configuration: found, built, customized and started step by step, and undone if it is rejected. */
export class Attempt {
  /** Undefined until it has been found. */
  configuration: Configuration | undefined;
  /** Where it came from, as the next reload has to know it. */
  origin: Origin;
  verdicts: readonly FactoryVerdict[] = [];
  /** Undefined until `start`. */
  appenders: RunningAppenders | undefined;
  readonly #context: ConfigurationContext;
  readonly #problems: ProblemList[] = [];
  readonly #undoSteps: (() => void)[] = [];

  constructor(context: ConfigurationContext, origin: Origin) {
    this.#context = context;
    this.origin = origin;
  }

  /** All that has been found wrong so far. */
  get problems(): ConfigurationProblem[] {
    return this.#problems.flatMap(({ all }) => all);
  }

  /** The problems for which a configuration is rejected. */
  get errors(): ConfigurationProblem[] {
    return this.#problems.flatMap(({ errors }) => errors);
  }

  /** Finds the configuration and builds it. That opens nothing. */
  build(): Inspection {
    const configuration = (this.configuration = withBaseFolder(this.origin.folder, () => this.#find()));
    const state = stateOf(configuration);
    // One that is built here is built anew at the next attempt, when the cause of a rejection may have gone.
    const restore = state.phase === 'new' ? () => state.restoreUnbuilt?.() : state.save();
    proposeLevelsAgain(state.levels);
    withBaseFolder(this.origin.folder, () => build(configuration));
    this.#problems.push(state.problems);
    this.#undoSteps.push(() => withdrawLevels(state.levels), restore);
    return { configuration, verdicts: this.verdicts, problems: this.problems };
  }

  /** Puts the default configuration in the place of one that has no sound parts. */
  replaceIfUnusable(): Configuration {
    const found = this.configuration!;
    if (stateOf(found).phase !== 'unusable') return found;
    const substitute = (this.configuration = new DefaultConfiguration(this.#context));
    build(substitute);
    const { mentionsRedaction, MASK_EVERYTHING } = assembly();
    stateOf(substitute).mask = mentionsRedaction(found.source) ? MASK_EVERYTHING : stateOf(found).mask;
    return substitute;
  }

  /** Makes the changes, and then starts the appenders. */
  start(changes: Iterable<[change: Customization, folder: string]>, allOrNothing: boolean): RunningAppenders {
    const configuration = this.configuration!;
    const state = stateOf(configuration);
    state.phase = 'started';
    for (const [change, folder] of changes) {
      try {
        withBaseFolder(folder, () => change(configuration));
      } catch (error) {
        StatusLogger.error('A customization failed', error);
      }
    }
    if (allOrNothing && host.noteAbsentFiles) this.#undoSteps.push(host.noteAbsentFiles(state.allAppenders()));
    const failures = new ProblemList();
    this.#problems.push(failures);
    const appenders = (this.appenders = new RunningAppenders(configuration));
    withBaseFolder(this.origin.folder, () =>
      appenders.start(allOrNothing, (name, error) =>
        failures.addThrown(error, `Appender "${name}" failed to start`, state.positionOf?.(name)),
      ),
    );
    return appenders;
  }

  /** Leaves the configuration, the levels and the files as they were found. The caller stops `appenders` first. */
  undo(): void {
    for (const step of this.#undoSteps.splice(0)) step();
  }

  #find(): Configuration {
    const { input: given, folder: home, files } = this.origin;
    const input = files && given instanceof Configuration ? assembly().reread(given, this.#context) : given;
    // With no file to stay with, the search follows the working directory.
    const folder = input === undefined && files?.length === 0 ? workingFolder() : home;
    const { configuration, problems, verdicts, locations } = loadConfiguration(this.#context, input, folder);
    // To go on with the default configuration would drop the file's appenders and its redaction in silence.
    if (files?.length && locations.length === 0 && configuration instanceof DefaultConfiguration)
      problems.error('The file has gone', { file: files[0] });
    this.#problems.push(problems);
    this.verdicts = verdicts;
    this.origin = { ...this.origin, input, folder: locations.length > 0 ? folder : home, files: locations };
    return configuration;
  }
}
