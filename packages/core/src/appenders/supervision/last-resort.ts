import type { LogEvent } from '../../events/log-event';
import { jsonLine } from '../../layouts/json-line-parts';
import { writeLastResort } from '../../status/status-logger';
import { Appender } from '../appender';

/** Where an event goes when its appender cannot take it. */
export function writeToStderr(event: LogEvent): void {
  writeLastResort(jsonLine(event));
}

/** Takes the place of an appender that could not be built. */
export class StandInAppender extends Appender {
  append(event: LogEvent): void {
    writeToStderr(event);
  }
}
