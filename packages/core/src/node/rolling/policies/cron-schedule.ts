import type { Cron } from 'croner';

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];
/** Quartz's fields, without the year. */
const FIELDS: readonly { first: number; size: number; names?: string[] }[] = [
  { first: 0, size: 60 },
  { first: 0, size: 60 },
  { first: 0, size: 24 },
  { first: 1, size: 31 },
  { first: 1, size: 12, names: MONTHS },
  { first: 1, size: 7, names: WEEKDAYS },
];

/** Quartz reads only three letters of a name, and takes a step of 0 for the first value alone. */
function respell(text: string, position: number): string {
  const names = FIELDS[position]?.names ?? [];
  return text
    .replace(/[A-Z]{4,}/g, (word) =>
      /^...L$/.test(word) ? word : (names.find((name) => word.startsWith(name)) ?? word),
    )
    .replace(/(-\w+)?\/0+\b/g, '');
}

/** Lists the values of a range that runs over the end, as 22-2 does. Quartz allows that, and croner does not. */
function unwrapRanges(text: string, position: number): string {
  const field = FIELDS[position];
  if (!field) return text;
  const { first, size, names = [] } = field;
  const valueOf = (word: string): number => (names.includes(word) ? names.indexOf(word) + first : Number(word));
  return text.replace(/(\w+)-(\w+)(?:\/([1-9]\d*))?/g, (range, from: string, to: string, step = '1') => {
    const [start, end] = [valueOf(from), valueOf(to)];
    if (!(first <= end && end < start && start < first + size)) return range;
    const values = [];
    for (let value = start; value <= end + size; value += Number(step)) values.push(((value - first) % size) + first);
    return values.join(',');
  });
}

function addDays(time: number, days: number): Date {
  const date = new Date(time);
  if (days !== 0) date.setDate(date.getDate() + days);
  return date;
}

/** The times that a cron expression names, in the process's zone. Six or seven fields are Quartz's; five are Unix's. */
export class CronSchedule {
  readonly #cron: Cron;
  /** The 2 of `L-2`, which croner lacks. */
  readonly #daysBeforeLast: number = 0;
  /** How many days the W of `L-2W` may move a run. */
  readonly #leeway: number = 0;

  /** Throws on a bad expression. */
  constructor(expression: string) {
    let fields = expression.trim().toUpperCase().split(/\s+/);
    if (fields.length < 5 || fields.length > 7) throw new Error(`it has ${fields.length} fields, not 5, 6 or 7`);
    // croner would read it as a single date.
    if (expression.includes(':')) throw new Error('it holds a colon');
    const isQuartz = fields.length > 5;
    if (isQuartz) {
      fields = fields.map(respell).map(unwrapRanges);
      const [, days, weekday] = /^L-([12]?\d|30)(W?)$/.exec(fields[3]!) ?? [];
      this.#daysBeforeLast = Number(days ?? 0);
      this.#leeway = weekday && this.#daysBeforeLast > 0 ? 2 : 0;
      if (days) fields[3] = weekday && this.#leeway === 0 ? 'LW' : 'L';
      if (fields[5] === 'L') fields[5] = 'SAT';
    }
    const croner = require('croner') as typeof import('croner');
    this.#cron = new croner.Cron(fields.join(' '), { alternativeWeekdays: isQuartz, sloppyRanges: true });
  }

  /** The first time after `time`, or Infinity. */
  after(time: number): number {
    let from = addDays(time, this.#daysBeforeLast - this.#leeway);
    // In an hour that the clocks repeat, the next run may have passed once already.
    for (let run; (run = this.#cron.nextRun(from));) {
      const days = this.#daysBefore(run);
      const next = addDays(run.getTime(), -days).getTime();
      if (next > time) return next;
      from = new Date(Math.max(run.getTime(), addDays(time, days).getTime()));
    }
    return Infinity;
  }

  /** The last time at or before `time`, if there is one. */
  upTo(time: number): number | undefined {
    const nextSecond = (Math.floor(time / 1000) + 1) * 1000;
    let before = addDays(nextSecond, this.#daysBeforeLast + this.#leeway);
    for (let run; ([run] = this.#cron.previousRuns(1, before)), run;) {
      const days = this.#daysBefore(run);
      const last = addDays(run.getTime(), -days).getTime();
      if (last <= time || this.#leeway === 0) return last;
      before = new Date(Math.min(run.getTime(), addDays(nextSecond, days).getTime()));
    }
    return undefined;
  }

  /** How many days before croner's `run` the real one is. A weekend moves it to the nearest weekday of its month. */
  #daysBefore(run: Date): number {
    const days = this.#daysBeforeLast;
    if (this.#leeway === 0) return days;
    const date = addDays(run.getTime(), -days);
    if (date.getDay() === 6) return date.getDate() === 1 ? days - 2 : days + 1;
    return date.getDay() === 0 ? days - 1 : days;
  }
}
