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

  /** Throws on a bad expression. */
  constructor(expression: string) {
    let fields = expression.trim().toUpperCase().split(/\s+/);
    if (fields.length < 5 || fields.length > 7) throw new Error(`it has ${fields.length} fields, not 5, 6 or 7`);
    // croner would read it as a single date.
    if (expression.includes(':')) throw new Error('it holds a colon');
    const isQuartz = fields.length > 5;
    if (isQuartz) {
      fields = fields.map(unwrapRanges);
      this.#daysBeforeLast = Number(/^L-([12]?\d)$/.exec(fields[3]!)?.[1] ?? 0);
      if (this.#daysBeforeLast > 0) fields[3] = 'L';
      if (fields[5] === 'L') fields[5] = 'SAT';
    }
    const croner = require('croner') as typeof import('croner');
    this.#cron = new croner.Cron(fields.join(' '), { alternativeWeekdays: isQuartz, sloppyRanges: true });
  }

  /** The first time after `time`, or Infinity. */
  after(time: number): number {
    let from: Date | null = addDays(time, this.#daysBeforeLast);
    // In an hour that the clocks repeat, the next run may have passed once already.
    while ((from = this.#cron.nextRun(from))) {
      const next = addDays(from.getTime(), -this.#daysBeforeLast).getTime();
      if (next > time) return next;
    }
    return Infinity;
  }

  /** The last time at or before `time`, if there is one. */
  upTo(time: number): number | undefined {
    const nextSecond = (Math.floor(time / 1000) + 1) * 1000;
    const [last] = this.#cron.previousRuns(1, addDays(nextSecond, this.#daysBeforeLast));
    return last && addDays(last.getTime(), -this.#daysBeforeLast).getTime();
  }
}
