import { createContextStorage } from '#platform';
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

/** An appender's counters stand for it among the callers. Until it has been one, nobody needs to look for it there. */
export interface Caller {
  hasBeenCaller?: boolean;
}

export function isCalledBy(caller: Caller): boolean {
  return caller.hasBeenCaller === true && currentCallers().includes(caller);
}

/** Runs an appender's own work so that what it logs, now or after an await, does not come back to it. */
export function isolate<Result>(caller: Caller, work: () => Result): Result {
  caller.hasBeenCaller = true;
  return isCalledBy(caller) ? work() : storage.run([...currentCallers(), caller], work);
}
