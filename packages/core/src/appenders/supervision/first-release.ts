import { type DeliveryRequest, type Outcome, tell, WRITTEN } from '../delivery';
import { Queue } from './queue';
import type { Loss } from './counters';

/** The counters of an appender from release 0.1.0. They also have `record`, `wrote`, `drop` and `summarise`. */
export interface FirstReleaseCounters {
  readonly queued: number;
  observer?: object;
}

/**
 * Adapts the `append` of a buffering or batching appender from release 0.1.0, which knows nothing of deliveries. It says
 * only how many events it has written or lost, oldest first.
 */
export function followFirstRelease(
  counters: FirstReleaseCounters,
  lostBy: string,
): (delivery: DeliveryRequest | undefined, append: () => void) => void {
  const queue = new Queue<{ readonly size: 0; readonly delivery?: DeliveryRequest | undefined }>();
  let appending: { readonly size: 0; readonly delivery: DeliveryRequest | undefined } | undefined;
  let takenBack = 0;
  const end = (count: number, outcome: Outcome): void => {
    const ended = queue.take(count);
    if (appending && ended.length < count) [ended[ended.length], appending] = [appending, undefined];
    for (const { delivery } of ended) tell(delivery, outcome);
  };
  while (queue.length < counters.queued) queue.push({ size: 0 });
  counters.observer = {
    written: (count: number) => end(count, WRITTEN),
    takenBack: (count: number) => (takenBack = count),
    lost(count: number, status: Loss, cause: unknown) {
      const [refused, lost] = [status === 'dropped' && takenBack === 0 && appending, count - takenBack];
      takenBack = 0;
      if (!refused) return end(lost, { status, cause, lostBy });
      appending = undefined;
      tell(refused.delivery, { status, cause, lostBy });
    },
  };
  return (delivery, append) => {
    appending = { size: 0, delivery };
    try {
      append();
      if (appending) queue.push(appending);
    } finally {
      appending = undefined;
    }
  };
}
