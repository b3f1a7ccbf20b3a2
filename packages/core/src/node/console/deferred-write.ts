import type { Deliveries, DeliveryRequest, Outcome } from '../../appenders/delivery';

/** The events of a write that could not be finished at once. End it with `endWrites`. */
export interface DeferredWrite {
  /** That of the appender which the events came from. */
  readonly owner: Deliveries;
  readonly deliveries: readonly (DeliveryRequest | undefined)[];
  /** Lets a flush that waits for it go on. */
  readonly onEnd: () => void;
}

/** A stream calls it, within a write, if the bytes have to wait. */
export type Defer = () => DeferredWrite;

/** The end of output that found no room, or no reader in time. */
export const STALLED: Outcome = { status: 'dropped', cause: 'the reader of the console has stalled' };

/** Ends each appender's events together, so that the report of a loss has the whole number. */
export function endWrites(writes: readonly DeferredWrite[], outcome: Outcome): void {
  for (const owner of new Set(writes.map((write) => write.owner))) {
    owner.end(
      outcome,
      writes.flatMap((write) => (write.owner === owner ? [...write.deliveries] : [])),
    );
  }
  for (const write of writes) write.onEnd();
}
