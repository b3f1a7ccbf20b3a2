import type { AppenderRef } from '../appenders/appender-ref';
import type { LoggerState } from '../configuration/logger-state';
import type { ContextDataProvider } from '../events/context-data-provider';
import { FieldSet } from '../events/field-set';
import { Level } from '../events/level';
import type { EventRecord, LogEvent } from '../events/log-event';
import { mayHaveMarker } from '../events/marker';
import type { UnreadEvent } from '../events/unread-event';
import { applyFilter } from '../filters/apply-filter';
import type { Filter } from '../filters/filter';
import { traitsOf } from '../filters/traits';
import { StatusLogger } from '../status/status-logger';
import type { Mask } from '../values/data';
import { Verdicts } from './verdicts';

const EVERY_LEVEL = 2 ** 30 - 1;

/** One logger configuration on an event's way to the root. */
interface Stage {
  readonly filter: Filter | undefined;
  readonly refs: readonly Pick<AppenderRef, 'deliver'>[];
}

/** What a pipeline is made of. It names no `Configuration`, since a web bundle that only logs has none. */
interface Parts {
  readonly level: Level;
  readonly stages: readonly Stage[];
  readonly contextFilter?: Filter | undefined;
  readonly mask?: Mask | undefined;
  readonly requiresLocation?: boolean;
  readonly properties?: LoggerState['properties'];
  readonly providers?: readonly ContextDataProvider[];
}

/** All that the configuration says about one branch of loggers, worked out once for all its events. */
export class Pipeline {
  /** Stands in until there is a configuration. */
  static readonly UNSET: Pipeline = new Pipeline();

  /**
   * The one number that a disabled call looks at: a greater `intLevel` is certainly not logged. It lets by what a
   * context-wide filter may accept in spite of the level, and everything when this pipeline is stale.
   */
  gate = EVERY_LEVEL;
  /** The configuration has changed, and loggers must ask for a new pipeline. So nobody needs a list of the loggers. */
  isStale = true;
  readonly level: Level = Level.ALL;
  readonly contextFilter: Filter | undefined = undefined;
  readonly mask: Mask | undefined = undefined;
  readonly requiresLocation: boolean = false;
  /** Whether `addContext` has anything to add. */
  readonly addsContext: boolean = false;
  readonly #stages: readonly Stage[] = [];
  readonly #properties: LoggerState['properties'] = [];
  #providers: readonly ContextDataProvider[] = [];
  /** Set if the answers of the context-wide filter may be kept. */
  readonly #verdicts: Verdicts | undefined;
  readonly #parts: Parts | undefined;
  readonly #listeners = new Set<() => void>();
  readonly #byLevel = new Map<Level, Pipeline>();

  constructor(parts?: Parts) {
    this.#parts = parts;
    if (!parts) return;
    this.#stages = parts.stages;
    this.#properties = parts.properties ?? [];
    this.#providers = parts.providers ?? [];
    this.level = parts.level;
    this.contextFilter = parts.contextFilter;
    this.mask = parts.mask;
    this.requiresLocation = parts.requiresLocation ?? false;
    this.addsContext = this.#properties.length + this.#providers.length > 0;
    const traits = this.contextFilter && traitsOf(this.contextFilter);
    if (traits?.isPredictable) this.#verdicts = new Verdicts();
    this.gate = Math.min(Math.max(this.level.intLevel, traits?.reach ?? 0), EVERY_LEVEL);
    this.isStale = false;
  }

  /** This pipeline for a logger that has a level of its own. The two retire together. */
  at(level: Level | undefined): Pipeline {
    if (level === undefined || this.isStale) return this;
    if (!this.#byLevel.has(level)) this.#byLevel.set(level, new Pipeline({ ...this.#parts!, level }));
    return this.#byLevel.get(level)!;
  }

  retire(): void {
    for (const other of this.#byLevel.values()) other.retire();
    this.isStale = true;
    this.gate = EVERY_LEVEL;
    for (const listener of this.#listeners) listener();
    this.#listeners.clear();
  }

  /** Calls `listener` once, when this pipeline is stale. */
  onRetire(listener: () => void): void {
    if (this.isStale) listener();
    else this.#listeners.add(listener);
  }

  /** What `admits` would say of a call, if that is known without an event. */
  foresee(level: Level, context: FieldSet, args: readonly unknown[]): boolean | undefined {
    if (this.contextFilter === undefined) return level.intLevel <= this.level.intLevel;
    if (level.intLevel > this.gate && this.gate < EVERY_LEVEL) return false;
    return this.#verdicts === undefined || mayHaveMarker(args) ? undefined : this.#verdicts.get(level, context);
  }

  /** Whether an event is logged, by the context-wide filter and then the level. */
  admits(event: LogEvent): boolean {
    const result = this.contextFilter ? applyFilter(this.contextFilter, event) : 'NEUTRAL';
    return result === 'ACCEPT' || (result !== 'DENY' && event.level.intLevel <= this.level.intLevel);
  }

  /** As `admits`, and keeps the answer for `foresee` where it can. */
  admitsCall(call: UnreadEvent): boolean {
    const isAdmitted = this.admits(call);
    if (this.#verdicts !== undefined && !call.mayHaveMarker)
      this.#verdicts.set(call.level, call.contextSet, isAdmitted);
    return isAdmitted;
  }

  /** Puts the logger's properties and the providers' values under the event's own context. */
  addContext(event: EventRecord): void {
    let added: object | undefined;
    if (this.#properties.length > 0)
      added = Object.fromEntries(this.#properties.map(([name, value]) => [name, value(event)]));
    for (const provider of this.#providers) {
      try {
        const values = provider.supplyContextData();
        if (values) added = { ...added, ...values };
      } catch (error) {
        this.#providers = this.#providers.filter((other) => other !== provider);
        StatusLogger.error(`The context data provider ${provider.constructor.name} failed, and is left out`, error);
      }
    }
    if (added) event.contextSet = event.contextSet.over(FieldSet.of(added));
  }

  /** An appender with `ignoreExceptions="false"` may throw, but only after the others have had the event. */
  deliver(event: LogEvent): void {
    let failure: { readonly error: unknown } | undefined;
    for (const { filter, refs } of this.#stages) {
      if (filter !== undefined && applyFilter(filter, event) === 'DENY') break;
      for (const ref of refs) {
        try {
          ref.deliver(event);
        } catch (error) {
          failure ??= { error };
        }
      }
    }
    if (failure) throw failure.error;
  }
}
