import { globals, isBrowser } from './globals';

/** A page that is left may come back from the browser's cache, so its appenders are flushed and never stopped. */
export function addExitHooks(idle: () => void, _exit: () => void): void {
  if (isBrowser()) globals.addEventListener?.('pagehide', idle);
}

export function isExiting(): boolean {
  return false;
}
