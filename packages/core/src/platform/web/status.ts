import type { Severity } from '../types';

/** The console is the only destination here. */
export function writeStatus(text: string, _destination: number | string, severity: Severity = 'error'): void {
  try {
    console[severity](text.replace(/\n$/, ''));
  } catch {
    // There is nowhere left to report to.
  }
}
