import { LoggerContext, runnerOf } from '../runtime/logger-context';
import { processWide } from '../system/process-wide';

/**
 * Lets `logUncaught` cover a crash that comes before the configuration has been read. A monitor has no say in how the
 * process ends, and runs before the `uncaughtException` listeners, so one that it installs is still in time.
 */
export function watchForEarlyCrash(): void {
  processWide('earlyCrash', () =>
    process.once('uncaughtExceptionMonitor', () => {
      try {
        runnerOf(LoggerContext.getContext()).configureIfLoggingCrashes();
      } catch {
        // An error from a monitor would take the place of the program's own, and change the exit code.
      }
    }),
  );
}
