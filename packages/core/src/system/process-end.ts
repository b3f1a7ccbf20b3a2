import { addExitHooks } from '#platform';
import { processWide } from './process-wide';

export interface ProcessEndListener {
  /** The event loop has run dry. Work started here keeps the process alive, and this is called again after it. */
  idle?(): void;
  /** The process is exiting: only synchronous work will run. */
  exit(): void;
}

// One pair of process listeners serves every context and every copy of logwright.
const state = processWide('processEnd', () => ({ listeners: new Set<ProcessEndListener>(), installed: false }));

export { isExiting } from '#platform';

/** Call it before ending the process in a way that has no `exit` event. */
export function announceExit(): void {
  state.listeners.forEach((each) => each.exit());
}

/** Returns a function that removes the listener. */
export function onProcessEnd(listener: ProcessEndListener): () => void {
  if (!state.installed) {
    state.installed = true;
    addExitHooks(() => state.listeners.forEach((each) => each.idle?.()), announceExit);
  }
  state.listeners.add(listener);
  return () => state.listeners.delete(listener);
}
