import type { DateFormat } from '../../../time/date-format';
import { parseDatePattern } from '../../../time/date-pattern';
import { TimeZone } from '../../../time/time-zone';
import { dayOfYear, MINUTE, SECOND, type WallClock, type WallTime } from '../../../time/wall-clock';

interface Unit {
  /** The date pattern letters that change with it. */
  readonly letters: string;
  /** The number that `modulate` divides, counted as Java's Calendar does. */
  ordinal(clock: WallClock): number;
  /** The start of the unit that is `count` after the one that holds `time`. */
  start(time: number, count: number, zone: TimeZone): number;
}

/** Goes by the time that has passed, so that a repeated hour has its minutes twice. */
function elapsed(length: number): Unit['start'] {
  return (time, count) => (Math.floor(time / length) + count) * length;
}

/** Goes by the clocks, so that a day is a day whatever its length. */
function shown(move: (clock: WallClock, count: number) => WallTime): Unit['start'] {
  return (time, count, zone) => zone.instantOf(move(zone.wallClockAt(time), count));
}

/** The shortest first. */
const UNITS: readonly Unit[] = [
  { letters: 'Sn', ordinal: (clock) => clock.millisecond, start: elapsed(1) },
  { letters: 's', ordinal: (clock) => clock.second, start: elapsed(SECOND) },
  { letters: 'm', ordinal: (clock) => clock.minute, start: elapsed(MINUTE) },
  {
    letters: 'HKhk',
    ordinal: (clock) => clock.hour,
    start: shown(({ year, month, day, hour }, count) => ({ year, month, day, hour: hour + count })),
  },
  {
    letters: 'DdFEu',
    ordinal: dayOfYear,
    start: shown(({ year, month, day }, count) => ({ year, month, day: day + count })),
  },
  {
    letters: 'wW',
    ordinal: (clock) => Math.ceil(dayOfYear({ ...clock, day: clock.day - clock.weekday }) / 7),
    start: shown(({ year, month, day, weekday }, count) => ({ year, month, day: day - weekday + 7 * count })),
  },
  {
    letters: 'ML',
    ordinal: (clock) => clock.month - 1,
    start: shown(({ year, month }, count) => ({ year, month: month + count, day: 1 })),
  },
  {
    letters: 'yY',
    ordinal: (clock) => clock.year,
    start: shown(({ year }, count) => ({ year: year + count, month: 1, day: 1 })),
  },
];

/** Divides time by the shortest unit that some dates show. */
export class Calendar {
  private constructor(
    private readonly unit: Unit,
    private readonly zone: TimeZone,
  ) {}

  static of(dates: readonly DateFormat[]): Calendar | undefined {
    for (const unit of UNITS) {
      const date = dates.findLast(({ pattern }) =>
        parseDatePattern(pattern).some((token) => {
          const letter = 'epoch' in token ? (token.epoch === 1 ? 'S' : 's') : 'letter' in token && token.letter;
          return letter && unit.letters.includes(letter);
        }),
      );
      if (date) return new Calendar(unit, TimeZone.of(date.zone));
    }
    return undefined;
  }

  startOfUnit(time: number): number {
    return this.unit.start(time, 0, this.zone);
  }

  /** The end of `interval` units, counted from the one that holds `time` or else from the last multiple. */
  endOfPeriod(time: number, interval: number, modulate: boolean): number {
    let count = modulate ? interval - (this.unit.ordinal(this.zone.wallClockAt(time)) % interval) : interval;
    // Where clocks go back over the start of a unit, that start may have passed once already.
    while (this.unit.start(time, count, this.zone) <= time) count++;
    return this.unit.start(time, count, this.zone);
  }
}
