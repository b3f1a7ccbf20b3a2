import type { LogEvent } from '../../../events/log-event';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { givePattern, onPattern } from './pattern-listeners';
import { type LiveFileState, type RolloverPlan, TriggeringPolicy } from './triggering-policy';

/** The options of `CompositeTriggeringPolicy`. */
const compositeTriggeringPolicyOptions = {
  policies: option.elements(TriggeringPolicy, { description: 'The policies.' }),
};

/** Rolls over when any of its policies says so. */
@plugin({
  name: 'Policies',
  category: TriggeringPolicy.CATEGORY,
  options: compositeTriggeringPolicyOptions,
  description: 'Rolls over when any of its policies says so.',
})
export class CompositeTriggeringPolicy extends TriggeringPolicy<typeof compositeTriggeringPolicyOptions> {
  constructor(given?: OptionInput<typeof compositeTriggeringPolicyOptions>) {
    super(given);
    const { policies } = this.options;
    onPattern(this, (pattern) => policies.forEach((policy) => givePattern(policy, pattern)));
  }

  override plan(file: LiveFileState): RolloverPlan {
    const plans = this.options.policies.map((policy) => policy.plan(file));
    const least = (key: 'maxSize' | 'deadline' | 'alarm'): number =>
      Math.min(...plans.map((plan) => plan[key] ?? Infinity));
    const alarm = least('alarm');
    return {
      maxSize: least('maxSize'),
      deadline: least('deadline'),
      alarm,
      atOnce: plans.some((plan) => plan.atOnce),
      asksEachEvent: plans.some((plan) => plan.asksEachEvent),
      archiveTime: plans.find((plan) => plan.archiveTime !== undefined)?.archiveTime,
      alarmArchiveTime: plans.find((plan) => plan.alarm === alarm)?.alarmArchiveTime,
    };
  }

  override isTriggeringEvent(event: LogEvent, file: LiveFileState): boolean {
    // Each is asked, as one may be counting events.
    return this.options.policies.filter((policy) => policy.isTriggeringEvent(event, file)).length > 0;
  }
}
