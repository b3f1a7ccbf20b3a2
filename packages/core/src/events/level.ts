import { processWide, recogniseAcrossCopies } from '../system/process-wide';

const known = processWide('levels', () => ({
  byName: new Map<string, Level>(),
  loadConfigured: undefined as (() => void) | undefined,
}));

/** Levels that only a configuration which is not running has defined. They can be found, but may yet be withdrawn. */
const proposed = processWide('proposedLevels', () => new Set<Level>());

/** A severity. As in Log4j, a smaller `intLevel` is more severe. */
export class Level {
  /** Logs nothing. */
  static readonly OFF: Level = Level.forName('OFF', 0);
  /** The application cannot go on. */
  static readonly FATAL: Level = Level.forName('FATAL', 100);
  /** An operation has failed. */
  static readonly ERROR: Level = Level.forName('ERROR', 200);
  /** Something may need attention. */
  static readonly WARN: Level = Level.forName('WARN', 300);
  /** The normal course of events. */
  static readonly INFO: Level = Level.forName('INFO', 400);
  /** Detail for finding faults. */
  static readonly DEBUG: Level = Level.forName('DEBUG', 500);
  /** The finest detail. */
  static readonly TRACE: Level = Level.forName('TRACE', 600);
  /** Logs everything. */
  static readonly ALL: Level = Level.forName('ALL', 2 ** 31 - 1);

  private constructor(
    /** In capitals. */
    readonly name: string,
    /** Its number: ERROR is 200, WARN 300, INFO 400. */
    readonly intLevel: number,
  ) {}

  /** Returns the level of that name, and defines it with `intLevel` if there is none. */
  static forName(name: string, intLevel: number): Level {
    const key = name.trim().toUpperCase();
    let level = known.byName.get(key);
    if (!level) {
      if (!key) throw new RangeError('A level needs a name');
      if (!Number.isInteger(intLevel) || intLevel < 0) {
        throw new RangeError(`Level ${key} needs a whole number of 0 or more, not ${intLevel}`);
      }
      level = Object.freeze(new Level(key, intLevel));
      known.byName.set(key, level);
    }
    proposed.delete(level);
    return level;
  }

  /** Finds a level by name, in any letter case. For an unknown name it may read the configuration, but starts nothing. */
  static getLevel(name: string): Level | undefined {
    const key = String(name).trim().toUpperCase();
    if (!known.byName.has(key)) known.loadConfigured?.();
    return known.byName.get(key);
  }

  /** As `getLevel`, but a name that is missing or unknown gives `defaultLevel`, which is DEBUG as in Log4j. */
  static toLevel(name: string | null | undefined, defaultLevel: Level = Level.DEBUG): Level {
    return (name && Level.getLevel(name)) || defaultLevel;
  }

  /** Every level, the most severe first. */
  static values(): Level[] {
    return [...known.byName.values()].sort((a, b) => a.intLevel - b.intLevel);
  }

  /** True if this level is `other` or more severe. */
  isMoreSpecificThan(other: Level): boolean {
    return this.intLevel <= other.intLevel;
  }

  /** True if this level is `other` or less severe. */
  isLessSpecificThan(other: Level): boolean {
    return this.intLevel >= other.intLevel;
  }

  /** Its name. */
  toString(): string {
    return this.name;
  }

  /** Its name. */
  toJSON(): string {
    return this.name;
  }
}
recogniseAcrossCopies(Level, 'Level');

/** `load` runs when a name is unknown, because a configuration that is not read yet may define it. */
export function onUnknownLevel(load: (() => void) | undefined): void {
  known.loadConfigured = load;
}

/** As `Level.forName`, for a configuration that may yet be rejected. It overrules another such configuration. */
export function proposeLevel(name: string, intLevel: number): Level {
  const existing = known.byName.get(name.trim().toUpperCase());
  if (existing && (existing.intLevel === intLevel || !proposed.has(existing))) return existing;
  if (existing) withdrawLevels([existing]);
  const level = Level.forName(name, intLevel);
  proposed.add(level);
  return level;
}

/** Proposes the levels of a configuration that was built earlier, since they may have been withdrawn or overruled. */
export function proposeLevelsAgain(levels: readonly Level[]): void {
  for (const level of levels) {
    const existing = known.byName.get(level.name);
    if (existing && !proposed.delete(existing)) continue;
    known.byName.set(level.name, level);
    proposed.add(level);
  }
}

/** Makes proposed levels last as long as the process. */
export function confirmLevels(levels: readonly Level[]): void {
  for (const level of levels) proposed.delete(level);
}

/** Forgets those of `levels` that are only proposed. */
export function withdrawLevels(levels: readonly Level[]): void {
  for (const level of levels) if (proposed.delete(level)) known.byName.delete(level.name);
}
