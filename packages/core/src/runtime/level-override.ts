import type { Configuration } from '../configuration/configuration';
import type { Level } from '../events/level';

/** The options of `Configurator.overrideLevel`. */
export interface LevelOverrideOptions {
  /** Milliseconds, or a text such as `10m`. Without it, the override lasts until it is undone. */
  readonly duration?: number | string | undefined;
}

/** A level that stands in for a logger's configured one. */
export interface LevelOverride {
  /** The logger. It is empty for the root. */
  readonly name: string;
  /** The level that it has meanwhile. */
  readonly level: Level;
  /** When it ends, in milliseconds since the epoch, if it has a duration. */
  readonly expiresAt: number | undefined;
  /** Ends it now. A second call does nothing. */
  readonly undo: () => void;
}

/** What overrides need of their context. */
export interface OverriddenContext {
  updateLoggers(): void;
}

/** What a context needs of its overrides, whose code loads late. */
export interface OverrideSet {
  list(): LevelOverride[];
  levelFor(loggerName: string, configuration: Configuration): Level | undefined;
  add(name: string, level: Level | string, options: LevelOverrideOptions): () => void;
}

let create: (context: OverriddenContext) => OverrideSet;

/** For the entry files, so that Node loads the code for overrides only with the first one. */
export function provideLevelOverrides(provided: typeof create): void {
  create = provided;
}

/** An empty set of overrides for a context. */
export function createLevelOverrides(context: OverriddenContext): OverrideSet {
  return create(context);
}
