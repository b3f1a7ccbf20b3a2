import type { Level, Logger } from 'logwright';
import type { BoundFields } from './bindings';
import { changes, type Standing } from './configured';
import type { Settings } from './settings';
import type { Formatters } from './types';

/** All that one logger holds. Its level is worked out when it is first needed, and again after any change. */
export class LoggerState {
  /** The value of `changes.count` when the level was last worked out, with the next five members. */
  seen = -1;
  /** A call below this number is not logged. It is lower than `levelVal` when a filter may overrule the level. */
  floor = 0;
  levelVal = 0;
  /** The code's level, for the logwright logger to use. Undefined if the configuration's level applies. */
  threshold: Level | undefined = undefined;
  /** Whether calls become events, rather than pino's own lines. */
  takesEvents = false;
  /** Whether a filter may let through a call between `floor` and `levelVal`. */
  asksFilter = false;
  /** `enabled: false`, which no configuration overrules. */
  isDisabled = false;
  /** `formatters.bindings`, which descendants do not inherit. */
  formatBindings: Formatters['bindings'] = undefined;
  settings: Settings;
  bound: BoundFields;
  readonly #parent: LoggerState | undefined;
  /** The level that code has given this very logger. */
  #own: number | undefined;

  constructor(settings: Settings, bound: BoundFields, parent: LoggerState | undefined, level: number | undefined) {
    this.settings = settings;
    this.bound = bound;
    this.#parent = parent;
    this.#own = level;
    if (parent === undefined || level !== undefined || parent.settings.levels !== settings.levels) return;
    // A child without a level has its parent's, and is often made for a single request.
    this.seen = parent.seen;
    this.floor = parent.floor;
    this.levelVal = parent.levelVal;
    this.threshold = parent.threshold;
    this.takesEvents = parent.takesEvents;
    this.asksFilter = parent.asksFilter;
  }

  /** Gives this logger a level, which the descendants that have none of their own follow. */
  assign(level: number): void {
    this.#own = level;
    this.isDisabled = false;
    changes.count++;
  }

  /** This state, up to date. The first call may start the configuration. */
  current(): this {
    if (this.seen === changes.count) return this;
    this.#refresh();
    // So that the parent's next child has something to copy.
    if (this.#parent !== undefined && this.#parent.seen !== this.seen) this.#parent.#refresh();
    return this;
  }

  /** The number of the level in force. An adapter hears of no changes to its logger, so it asks each time. */
  currentLevel(): number {
    if (this.settings.family.dialect !== undefined) this.seen = -1;
    return this.current().levelVal;
  }

  /** The logwright logger that takes the events. */
  target(): Logger {
    return this.bound.loggerAt(this.threshold);
  }

  #refresh(): void {
    const { family, levels } = this.settings;
    const standing = family.link?.standing();
    this.seen = changes.count;
    this.takesEvents = standing?.takesEvents ?? false;
    if (this.takesEvents) reportOverruledOptions(this.settings);
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the walk up starts here
    let root: LoggerState = this;
    let owner = root;
    while (root.#parent) {
      root = root.#parent;
      if (owner.#own === undefined) owner = root;
    }
    const given = owner.#own;
    // The configuration can overrule a root's level. A child's, an adapter's and `enabled: false` always hold lines back.
    const holdsBack = given !== undefined && (owner !== root || owner.isDisabled || family.dialect !== undefined);
    const configured = levelFrom(standing, given);
    this.levelVal = configured ? levels.leastWithin(configured) : (given ?? levels.numberOf('info'));
    if (holdsBack) this.levelVal = Math.max(this.levelVal, given);
    this.threshold = configured || !this.takesEvents ? undefined : levels.eventLevel(this.levelVal);
    this.asksFilter = this.takesEvents && standing!.hasFilter;
    this.floor = !this.asksFilter ? this.levelVal : holdsBack ? given : -Infinity;
  }
}

/** Reports the options that hold only for pino's own lines. */
function reportOverruledOptions({ family, levels }: Settings): void {
  const warn = (rest: string): void =>
    family.warn(`Logger "${family.link!.logger.name}" logs through a configuration, ${rest}`);
  if (family.lineOptions.length > 0) {
    const names = family.lineOptions.join(', ');
    warn(`whose layouts decide how a line looks: move ${names} to a PinoLayout, or give pino() a destination`);
  }
  const renumbered = levels.renumbered();
  if (renumbered.length > 0) {
    const names = renumbered.join(', ');
    warn(`where customLevels cannot keep the numbers of ${names}: renumber them, or give pino() a destination`);
  }
}

/** The configuration's level, if that is the one which holds. */
function levelFrom(standing: Standing | undefined, given: number | undefined): Level | undefined {
  return standing?.outranksCode || (standing?.takesEvents && given === undefined) ? standing.level : undefined;
}
