import { lazy } from '#lazy';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import { messageOf } from '../../../values/kinds';
import type { CronSchedule } from './cron-schedule';
import { type LiveFileState, type RolloverPlan, TriggeringPolicy } from './triggering-policy';

/** The options of `CronTriggeringPolicy`. */
const cronTriggeringPolicyOptions = {
  schedule: option.string({
    default: '0 0 0 * * ?',
    description: "A cron expression in Quartz's syntax, seconds first.",
  }),
  evaluateOnStartup: option.boolean({
    default: false,
    description: 'Rolls over at start-up if a scheduled time has passed since the file was last written.',
  }),
};

function parseSchedule(expression: string): CronSchedule {
  try {
    return new lazy.rolling.CronSchedule(expression);
  } catch (error) {
    const problem = messageOf(error).replace(/^CronPattern: /, '');
    throw new OptionError(
      'schedule',
      `must be a cron expression such as "0 0 0 * * ?", not "${expression}": ${problem}`,
    );
  }
}

/** Rolls over on a schedule, even when nothing is being logged. */
@plugin({
  name: 'CronTriggeringPolicy',
  category: TriggeringPolicy.CATEGORY,
  options: cronTriggeringPolicyOptions,
  description: 'Rolls over on a schedule, even when nothing is being logged.',
})
export class CronTriggeringPolicy extends TriggeringPolicy<typeof cronTriggeringPolicyOptions> {
  readonly #schedule = parseSchedule(this.options.schedule);

  override plan({ time, isStartup }: LiveFileState): RolloverPlan {
    const from = isStartup && !this.options.evaluateOnStartup ? Date.now() : time;
    return { alarm: this.#schedule.after(from), alarmArchiveTime: this.#schedule.upTo(from) ?? from };
  }
}
