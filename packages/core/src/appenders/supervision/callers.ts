import { createContextStorage } from '#platform';
import { runInEmptyFrame } from '../../events/thread-context';
import { processWide } from '../../system/process-wide';

/** The appenders whose code led to some other code, directly or across awaits. What it logs must not reach them. */
export type Callers = readonly object[];

const NOBODY: Callers = [];
const storage = processWide('callers', () => createContextStorage<Callers>());

export function currentCallers(): Callers {
  return storage.getStore() ?? NOBODY;
}

/** Whoever queues an event keeps its callers, and passes it on within this. */
export function asCalledBy<Result>(callers: Callers, work: () => Result): Result {
  const current = currentCallers();
  return callers === current || callers.length + current.length === 0 ? work() : storage.run(callers, work);
}

/** For work on queued events, which runs in the context of whichever call or timer came by. */
export function withEmptyThreadContext(work: () => void): void {
  runInEmptyFrame(work);
}
