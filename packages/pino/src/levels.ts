import { Level } from 'logwright';
import type { LevelMapping } from './types';

export const STANDARD_LEVELS = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 } as const;

/** The greatest of pino's numbers that has an `intLevel` to itself. */
const MAX_NUMBER = 159;

/** pino's 10 to 60 are Log4j's 600 to 100. Above that the steps are smaller, so as to stay clear of OFF. */
function intLevelOf(number: number): number {
  return Math.max(1, Math.round(number <= 60 ? 700 - number * 10 : MAX_NUMBER + 1 - number));
}

/** The levels of a logger. */
export class Levels {
  /** As pino has it, with `silent` present but not enumerable. */
  readonly mapping: LevelMapping;
  /** The numbers, the least severe first. */
  readonly numbers: readonly number[];
  /** The number of `fatal`, after which a destination is flushed. */
  readonly fatal: number | undefined;
  readonly #eventLevels = new Map<number, Level>([[Infinity, Level.OFF]]);
  #renumbered: readonly string[] | undefined = undefined;
  #lastNumber = Infinity;
  #lastLevel = Level.OFF;

  constructor(
    readonly custom: Readonly<Record<string, number>> = {},
    readonly onlyCustom = false,
  ) {
    const standard: Readonly<Record<string, number>> = onlyCustom ? {} : STANDARD_LEVELS;
    const values: Record<string, number> = { ...standard, ...custom };
    const labels: Record<number, string> = {};
    for (const [label, number] of [...Object.entries(standard), ...Object.entries(custom)]) labels[number] = label;
    this.numbers = Object.values(values).sort((a, b) => a - b);
    Object.defineProperty(values, 'silent', { value: Infinity });
    Object.defineProperty(labels, Infinity, { value: 'silent' });
    this.mapping = { values, labels };
    this.fatal = values.fatal;
  }

  /** The number of a level that is given by its name or its number, if there is such a level. */
  find(level: unknown): number | undefined {
    const { values, labels } = this.mapping;
    if (typeof level === 'number') return Object.hasOwn(labels, level) ? level : undefined;
    if (typeof level !== 'string') return undefined;
    if (Object.hasOwn(values, level)) return values[level];
    return Object.hasOwn(values, level.toLowerCase()) ? values[level.toLowerCase()] : undefined;
  }

  /** As `find`, but it throws for an unknown level. */
  numberOf(level: unknown): number {
    const number = this.find(level);
    if (number !== undefined) return number;
    const names = [...Object.keys(this.mapping.values), 'silent'].join(', ');
    throw new RangeError(`unknown level ${String(level)}: the level must be one of ${names}`);
  }

  /** The level that events get. A name that logwright does not know yet is defined. */
  eventLevel(number: number): Level {
    if (number === this.#lastNumber) return this.#lastLevel;
    let level = this.#eventLevels.get(number);
    if (!level)
      this.#eventLevels.set(number, (level = Level.forName(this.mapping.labels[number]!, intLevelOf(number))));
    this.#lastNumber = number;
    return (this.#lastLevel = level);
  }

  /** The custom levels whose events get another number, because logwright knows the name already or the number is too great. */
  renumbered(): readonly string[] {
    return (this.#renumbered ??= Object.entries(this.custom)
      .filter(([, number]) => number > MAX_NUMBER || this.eventLevel(number).intLevel !== intLevelOf(number))
      .map(([label]) => label));
  }

  /** The least severe of these levels that `threshold` lets through. */
  leastWithin(threshold: Level): number {
    return this.numbers.find((number) => this.eventLevel(number).intLevel <= threshold.intLevel) ?? Infinity;
  }
}

export const DEFAULT_LEVELS: Levels = new Levels();
