import { sharedSymbol } from '../system/process-wide';
import type { Mask } from '../values/data';

/** Where a `Redaction` keeps its compiled rules. It is a symbol, so that no member of a subclass can replace them. */
export const MASK: unique symbol = sharedSymbol('mask') as never;

/** The compiled rules of a `Redaction`. One from a copy of logwright 0.1.0 has them under `mask`. */
export function maskOf(redaction: object): Mask {
  return MASK in redaction ? (redaction[MASK] as Mask) : (redaction as { mask: Mask }).mask;
}
