import { plugin } from '../../../registry/plugin-registry';
import { type RolloverPlan, TriggeringPolicy } from './triggering-policy';

/** Never rolls over. */
@plugin({ name: 'NoOpTriggeringPolicy', category: TriggeringPolicy.CATEGORY, description: 'Never rolls over.' })
export class NoOpTriggeringPolicy extends TriggeringPolicy {
  /** Plans nothing. */
  override plan(): RolloverPlan {
    return {};
  }
}
