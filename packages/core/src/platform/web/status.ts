import type { Severity } from '../types';

/** The console is the only destination here. A message that was meant for a file says so. */
export function writeStatus(text: string, destination: number | string, severity: Severity = 'error'): void {
  const note = typeof destination === 'string' ? ` (not written to ${destination}, which needs Node.js)` : '';
  try {
    console[severity](text.replace(/\n$/, '') + note);
  } catch {
    // There is nowhere left to report to.
  }
}
