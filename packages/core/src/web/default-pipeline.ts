// What DefaultConfiguration does on the web, without a Configuration or an Appender. A test holds the two together.
import { asCalledBy, currentCallers } from '../appenders/supervision/callers';
import { FEEDBACK, Counters } from '../appenders/supervision/counters';
import { defaultLevel } from '../configuration/defaults';
import { NO_FILES } from '../configuration/host';
import { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';
import { jsonLine } from '../layouts/json-line-parts';
import { isBrowser } from '../platform/web/globals';
import { Pipeline } from '../runtime/pipeline';
import { StatusLogger, writeLastResort } from '../status/status-logger';
import { SystemProperties } from '../system/system-properties';
import { argumentsOf, methodOf } from './console-call';

/** The console, guarded as a supervisor guards an appender: an error reporter may have replaced its methods. */
class GuardedConsole {
  readonly #counters = new Counters('Console');
  #isWriting = false;

  deliver(event: LogEvent): void {
    const callers = currentCallers();
    if (callers.includes(this)) {
      this.#counters.drop(1, FEEDBACK);
      if (!this.#isWriting) writeLastResort(jsonLine(event));
      return;
    }
    this.#isWriting = true;
    try {
      event.detach();
      asCalledBy([...callers, this], () => {
        console[methodOf(event.level)](...(isBrowser() ? argumentsOf(event) : [jsonLine(event).trimEnd()]));
      });
    } catch (error) {
      this.#counters.record(1, 'failed', error);
    } finally {
      this.#isWriting = false;
    }
  }
}

/** The one pipeline of every logger: INFO, or the `level` property, to the console. */
export function createDefaultPipeline(): Pipeline {
  const level = defaultLevel(Level.INFO);
  const file = SystemProperties.get('logwright.configurationFile')?.trim();
  if (file) StatusLogger.error(`${file}: ${NO_FILES}`);
  return new Pipeline({ level, stages: [{ filter: undefined, refs: [new GuardedConsole()] }] });
}
