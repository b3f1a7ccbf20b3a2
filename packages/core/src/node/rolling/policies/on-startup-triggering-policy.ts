import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { type LiveFileState, type RolloverPlan, TriggeringPolicy } from './triggering-policy';

/** The options of `OnStartupTriggeringPolicy`. */
const onStartupTriggeringPolicyOptions = {
  minSize: option.size({
    default: 1,
    description: 'The least size to roll over; with 0, an empty file is archived too.',
  }),
};

/** Rolls over the file that an earlier run left. */
@plugin({
  name: 'OnStartupTriggeringPolicy',
  category: TriggeringPolicy.CATEGORY,
  options: onStartupTriggeringPolicyOptions,
  description: 'Rolls over the file that an earlier run left.',
})
export class OnStartupTriggeringPolicy extends TriggeringPolicy<typeof onStartupTriggeringPolicyOptions> {
  override plan({ isStartup, size }: LiveFileState): RolloverPlan {
    return { atOnce: isStartup && size >= this.options.minSize };
  }
}
