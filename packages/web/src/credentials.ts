import { type Kinds, NAMES } from './check-options';

export { Credentials } from 'logwright';

/** Changes to the names that count as credentials, whose list is logwright's own. */
export interface MaskingOptions {
  /** Further headers and query parameters to mask, in any letter case. */
  readonly mask?: readonly string[];
  /** Headers and query parameters to show although their names look like credentials. */
  readonly unmask?: readonly string[];
}

/** @internal */
export const MASKING_OPTIONS: Kinds<MaskingOptions> = { mask: NAMES, unmask: NAMES };
