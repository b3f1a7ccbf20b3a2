import { Configuration, type ConfigurationContext } from '../configuration/configuration';
import { stateOf } from '../configuration/configuration-state';
import type { ConfigurationInput } from '../configuration/load';
import { ConfigurationError, type ConfigurationProblem, formatProblem } from '../configuration/problems';
import type { FactoryVerdict } from '../configuration/select-factory';
import { confirmLevels } from '../events/level';
import { redactStatus, StatusLogger } from '../status/status-logger';
import { baseFolder } from '../system/base-folder';
import { isError } from '../values/kinds';
import { Attempt, type Customization, type Inspection } from './attempt';
import { applyStatusSettings, Deployment } from './deployment';
import { Drain } from './drain';
import { type NamedLoggers, namedLoggers } from './named-loggers';
import type { OverrideSet } from './level-override';
import { latestOrigin, newOrigin, type Origin } from './origin';
import { Pipeline } from './pipeline';
import type { PipelineSource } from './pipeline-source';
import type { RunningAppenders } from './running-appenders';

const MAX_POSTPONED_CALLS = 10_000;

/** At start-up errors are reported, and the parts without errors run. Otherwise an error throws, and nothing changes. */
type Occasion = 'start-up' | 'request';

/** What a context tells its listeners, with the members of Java's PropertyChangeEvent. */
export interface ConfigurationChange {
  /** Always `'config'`. */
  readonly propertyName: 'config';
  /** The configuration that was in force, if there was one. */
  readonly oldValue: Configuration | undefined;
  /** The one that is in force now. */
  readonly newValue: Configuration;
}

/** A function or, as in Java, an object with the method `propertyChange`. */
export type ConfigurationListener =
  | ((change: ConfigurationChange) => void)
  | {
      /** Is called when a configuration has been put in force. */
      propertyChange(change: ConfigurationChange): void;
    };

/** A configuration whose appenders run, and which is yet to be put in force. */
interface Prepared {
  readonly configuration: Configuration;
  readonly appenders: RunningAppenders;
  readonly name: string;
}

function report(problems: readonly ConfigurationProblem[]): void {
  for (const problem of problems) StatusLogger[problem.severity === 'error' ? 'error' : 'warn'](formatProblem(problem));
}

function reportVerdicts(verdicts: readonly FactoryVerdict[]): void {
  for (const { factory, rank, order, won, location, reason } of verdicts) {
    const standing = order === undefined ? rank : `${rank}, order ${order}`;
    StatusLogger.debug(
      `Factory ${factory} (${standing}) ${won ? 'won' : 'lost'}${location ? ` with ${location}` : ''}: ${reason}`,
    );
  }
}

/** Does the work of a `LoggerContext`: it holds the loggers, and takes them from one configuration to the next. */
export class ContextRunner implements PipelineSource {
  /** The default context's status settings hold wherever another context has none. */
  isDefault = false;
  /** The loggers by name. */
  readonly loggers: NamedLoggers = namedLoggers(this);
  /** Told of each configuration that is put in force. */
  readonly listeners = new Set<ConfigurationListener>();
  /** The levels that stand in for configured ones, once there has been one. */
  overrides: OverrideSet | undefined;
  readonly #context: ConfigurationContext;
  readonly #drain = new Drain();
  /** Each with the folder in which its relative paths were first resolved. */
  readonly #customizations = new Map<Customization, string>();
  readonly #postponed: (() => void)[] = [];
  #lostCalls = 0;
  #deployment: Deployment | undefined;
  /** What the running configuration was made from. */
  #origin: Origin | undefined;
  /** Set while a configuration is being made, so that plugins may log and ask for it. */
  #attempt: Attempt | undefined;
  #stopped: Promise<boolean> | undefined;

  constructor(context: ConfigurationContext) {
    this.#context = context;
  }

  /** What the running configuration was made from. */
  get origin(): Origin | undefined {
    return this.#origin;
  }

  pipelineFor(loggerName: string): Pipeline {
    const deployment = this.ensureConfigured();
    const pipeline = deployment?.pipelineFor(loggerName);
    return pipeline?.at(this.overrides?.levelFor(loggerName, deployment!.configuration)) ?? Pipeline.UNSET;
  }

  postpone(call: () => void): void {
    if (this.#postponed.length < MAX_POSTPONED_CALLS) this.#postponed.push(call);
    else this.#lostCalls++;
  }

  /** Starts the first configuration unless one is running. Undefined while that one is being made. */
  ensureConfigured(): Deployment | undefined {
    if (!this.#deployment && !this.#attempt) this.#configure(newOrigin(), 'start-up');
    return this.#deployment;
  }

  /** As `LoggerContext.getConfiguration`. */
  getConfiguration(): Configuration {
    return this.#attempt?.configuration ?? this.ensureConfigured()?.configuration ?? new Configuration(this.#context);
  }

  /** As `LoggerContext.updateLoggers`. */
  updateLoggers(): void {
    this.#deployment?.updateLoggers();
  }

  /** As `LoggerContext.customize`. */
  customize(change: Customization): () => void {
    // A configuration that is still being made will get it with the others.
    if (!this.#attempt) change(this.getConfiguration());
    this.#customizations.set(change, baseFolder());
    return () => void this.#customizations.delete(change);
  }

  /** Puts `input` in force or, without it, what the automatic rules find. Throws a `ConfigurationError`. */
  configure(input: ConfigurationInput | undefined): void {
    this.#configure(newOrigin(input), 'request');
  }

  /** Reads the running configuration's origin again, or a newly chosen one. Throws a `ConfigurationError`. */
  reconfigure(): void {
    this.#configure(this.#origin ? latestOrigin(this.#origin) : newOrigin(), 'request');
  }

  /** Takes over a configuration from an older copy of logwright. A reload reads `input` in its place. */
  continueWith(configuration: Configuration, input: ConfigurationInput | undefined): void {
    this.#configure(newOrigin(configuration), 'start-up');
    if (input !== configuration) this.#origin = newOrigin(input);
  }

  /** Builds without starting. A factory or an override that logs meanwhile starts nothing either. */
  inspect(input: ConfigurationInput | undefined): Inspection {
    return this.#try(newOrigin(input), (attempt) => attempt.build());
  }

  /** As `inspect`, but it leaves no trace. */
  validate(input: ConfigurationInput | undefined): ConfigurationProblem[] {
    return this.#try(newOrigin(input), (attempt) => {
      const { problems } = attempt.build();
      attempt.undo();
      return [...problems];
    });
  }

  /** Before the first configuration starts, reads its custom levels. The program can still choose another. */
  previewLevels(): void {
    if (!this.#deployment && !this.#attempt) this.inspect(undefined);
  }

  /** For a crash before anything was logged: starts the first configuration, but only if it asks for `logUncaught`. */
  configureIfLoggingCrashes(): void {
    if (this.#deployment || this.#attempt) return;
    if (stateOf(this.inspect(undefined).configuration).settings.logUncaught) this.ensureConfigured();
  }

  /** As `LoggerContext.flush`. */
  flush(timeout?: number): Promise<boolean> {
    return this.#drain.flush(timeout ?? this.#deployment?.settings.shutdownTimeout ?? 0);
  }

  /** As `LoggerContext.stop`. */
  stop(timeout?: number): Promise<boolean> {
    this.#deployment?.withdraw();
    this.#drain.switchTo(undefined);
    const stopping = this.#deployment;
    return (this.#stopped ??= this.flush(timeout).finally(() => this.#deployment === stopping && redactStatus(this)));
  }

  /** Unless `work` replaces the running configuration, whatever it does to that one is undone. */
  #try<Result>(origin: Origin, work: (attempt: Attempt) => Result): Result {
    const outer = this.#attempt;
    const running = this.#deployment;
    const thaw = running?.freeze();
    try {
      return work((this.#attempt = new Attempt(this.#context, origin)));
    } finally {
      this.#attempt = outer;
      if (this.#deployment === running) thaw?.();
      if (!outer && this.#deployment) this.#makePostponedCalls();
    }
  }

  #configure(origin: Origin, occasion: Occasion): void {
    const oldValue = this.#deployment?.configuration;
    this.#try(origin, (attempt) => {
      const { configuration, appenders, name } = this.#prepare(attempt, occasion);
      confirmLevels(stateOf(configuration).levels);
      applyStatusSettings(stateOf(configuration).settings, attempt.origin.folder, this.isDefault);
      if (oldValue && stateOf(oldValue).mask && !stateOf(configuration).mask && !this.#stopped)
        StatusLogger.warn(`The configuration ${name} has no Redaction, unlike the one that it replaces`);
      redactStatus(this, stateOf(configuration));
      reportVerdicts(attempt.verdicts);
      StatusLogger.debug(`Context "${this.#context.name}" uses the configuration ${name}`);
      report(attempt.problems);
      this.#deploy(configuration, appenders, attempt.origin);
    });
    const change = { propertyName: 'config', oldValue, newValue: this.#deployment!.configuration } as const;
    for (const listener of [...this.listeners]) {
      try {
        if (typeof listener === 'function') listener(change);
        else listener.propertyChange(change);
      } catch (error) {
        StatusLogger.error('A listener for a new configuration failed', error);
      }
    }
  }

  /** The steps that can fail. If one does, they are all undone. */
  #prepare(attempt: Attempt, occasion: Occasion): Prepared {
    const rejectOnErrors = (): void => {
      if (occasion === 'request' && attempt.errors.length > 0) throw new ConfigurationError(attempt.errors);
    };
    try {
      attempt.build();
      rejectOnErrors();
      const configuration = attempt.replaceIfUnusable();
      const isRunning = configuration === this.#deployment?.configuration && stateOf(configuration).phase === 'started';
      const appenders = attempt.start(isRunning ? [] : this.#customizations, occasion === 'request');
      rejectOnErrors();
      return { configuration, appenders, name: configuration.getName() ?? 'made in code' };
    } catch (error) {
      if (attempt.appenders) this.#drain.retire(attempt.appenders);
      attempt.undo();
      reportVerdicts(attempt.verdicts);
      throw error;
    }
  }

  #deploy(configuration: Configuration, appenders: RunningAppenders, origin: Origin): void {
    const previous = this.#deployment;
    this.#origin = origin;
    this.#deployment = new Deployment(configuration, appenders, origin.files ?? [], {
      reload: () => this.#reload(),
      flush: () => this.flush(),
      logCrash: (thrown, kind) => this.#logCrash(thrown, kind),
    });
    this.#stopped = undefined;
    previous?.end();
    // An appender's `start` or a status listener may have changed the configuration.
    appenders.update();
    this.#drain.switchTo(appenders);
  }

  /** What is not an error goes into the message, which every layout shows. */
  #logCrash(thrown: unknown, kind: string): void {
    const message = kind === 'unhandledRejection' ? 'Unhandled rejection' : 'Uncaught exception';
    this.loggers.get('').fatal(isError(thrown) ? message : `${message}: {}`, thrown);
  }

  #makePostponedCalls(): void {
    const lost = this.#lostCalls;
    this.#lostCalls = 0;
    if (lost > 0) StatusLogger.error(`Too much was logged while configuring, and ${lost} events were dropped`);
    for (const call of this.#postponed.splice(0)) {
      try {
        call();
      } catch (error) {
        // The caller whom `ignoreExceptions="false"` is for has long returned.
        StatusLogger.error('An event that was logged while configuring could not be written', error);
      }
    }
  }

  #reload(): void {
    try {
      this.#configure(this.#origin!, 'request');
    } catch (error) {
      if (error instanceof ConfigurationError) report(error.problems);
      else StatusLogger.error('The reload failed', error);
      StatusLogger.warn('The changed configuration was not taken up, and the running one stays');
    }
  }
}
