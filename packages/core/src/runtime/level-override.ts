import type { Level } from '../events/level';
import type { LevelOverrides, OverriddenContext } from './level-overrides';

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

let create: (context: OverriddenContext) => LevelOverrides;

/** For the entry files, so that Node loads the code for overrides only with the first one. */
export function provideLevelOverrides(provided: typeof create): void {
  create = provided;
}

/** An empty set of overrides for a context. */
export function createLevelOverrides(context: OverriddenContext): LevelOverrides {
  return create(context);
}
