import { lazy } from '#lazy';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import type { FilePattern } from '../archives/file-pattern';
import type { Calendar } from './calendar';
import { type LiveFileState, type RolloverPlan, TriggeringPolicy } from './triggering-policy';
import { onPattern } from './pattern-listeners';

/** The options of `TimeBasedTriggeringPolicy`. */
const timeBasedTriggeringPolicyOptions = {
  interval: option.integer({
    default: 1,
    min: 1,
    max: 100_000,
    description: "The length of a period, in the shortest unit of the file pattern's dates.",
  }),
  modulate: option.boolean({
    default: false,
    description: 'Ends periods at multiples of the interval, as at 4:00 and 8:00, whenever the first began.',
  }),
  maxRandomDelay: option.duration({
    default: 0,
    unit: 'seconds',
    description: 'Puts each rollover off by a random time up to this. A bare number is seconds.',
  }),
};

/** Rolls over at the first event after the date in the file pattern has changed. */
@plugin({
  name: 'TimeBasedTriggeringPolicy',
  category: TriggeringPolicy.CATEGORY,
  options: timeBasedTriggeringPolicyOptions,
  description: 'Rolls over at the first event after the date in the file pattern has changed.',
})
export class TimeBasedTriggeringPolicy extends TriggeringPolicy<typeof timeBasedTriggeringPolicyOptions> {
  #calendar: Calendar | undefined;
  /** It outlasts the rollovers that other policies cause. */
  #period: { readonly start: number; readonly end: number; readonly plan: RolloverPlan } | undefined;

  constructor(given?: OptionInput<typeof timeBasedTriggeringPolicyOptions>) {
    super(given);
    onPattern(this, (pattern) => this.#usePattern(pattern));
  }

  override plan({ time }: LiveFileState): RolloverPlan {
    if (!this.#calendar) return {};
    if (!this.#period || time < this.#period.start || time >= this.#period.end) {
      const { interval, modulate, maxRandomDelay } = this.options;
      const end = this.#calendar.endOfPeriod(time, interval, modulate);
      const deadline = end + Math.floor(Math.random() * maxRandomDelay);
      const start = this.#calendar.startOfUnit(time);
      this.#period = { start, end, plan: { deadline, archiveTime: this.#calendar.startOfUnit(end - 1) } };
    }
    return this.#period.plan;
  }

  #usePattern({ dates }: FilePattern): void {
    this.#calendar = lazy.rolling.Calendar.of(dates);
    if (!this.#calendar)
      throw new OptionError('filePattern', 'needs a date such as %d{yyyy-MM-dd} for TimeBasedTriggeringPolicy');
  }
}
