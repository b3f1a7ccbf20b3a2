import type { Octets } from '../octets';

/** A queued event. */
export interface Entry {
  /** Its part of a request's body. */
  readonly record: Octets;
  /** The values of the headers that depend on the event. */
  readonly variant: string;
}

/** The memory that an entry takes beyond its text, which matters when records are tiny. */
const ENTRY_OVERHEAD = 48;

/** The bytes that an entry counts for in the queue. */
export function sizeOfEntry({ record, variant }: Entry): number {
  return ENTRY_OVERHEAD + record.length + variant.length;
}
