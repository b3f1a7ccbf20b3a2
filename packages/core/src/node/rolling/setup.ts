import type { OutputSettings } from '../file/file-output';
import type { Claims } from '../file/sharing/claims';
import type { Archives } from './archives/archives';
import type { Transfer } from './archives/transfer';
import type { Housekeeper } from './housekeeper';
import type { TriggeringPolicy } from './policies/triggering-policy';

/** The parts of one RollingFile that last from its construction on, whether it is running or not. */
export interface RollingSetup extends OutputSettings {
  /** Undefined if the strategy writes directly. */
  readonly fileName: string | undefined;
  /** Undefined leaves it to the circumstances. */
  readonly shared: boolean | undefined;
  readonly append: boolean;
  readonly createOnDemand: boolean;
  readonly policy: TriggeringPolicy;
  readonly archives: Archives;
  readonly transfer: Transfer;
  readonly claims: Claims;
  readonly housekeeper: Housekeeper;
}
