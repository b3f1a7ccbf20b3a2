import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { type RolloverPlan, TriggeringPolicy } from './triggering-policy';

/** The options of `SizeBasedTriggeringPolicy`. */
const sizeBasedTriggeringPolicyOptions = {
  size: option.size({ default: '10MB', description: 'The size that the file must pass.' }),
};

/** Rolls over once the file has passed a size. */
@plugin({
  name: 'SizeBasedTriggeringPolicy',
  category: TriggeringPolicy.CATEGORY,
  options: sizeBasedTriggeringPolicyOptions,
  description: 'Rolls over once the file has passed a size.',
})
export class SizeBasedTriggeringPolicy extends TriggeringPolicy<typeof sizeBasedTriggeringPolicyOptions> {
  override plan(): RolloverPlan {
    return { maxSize: this.options.size };
  }
}
