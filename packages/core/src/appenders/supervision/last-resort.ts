import type { LogEvent } from '../../events/log-event';
import { JsonTextLayout } from '../../layouts/json-text-layout';
import { writeLastResort } from '../../status/status-logger';
import { Appender } from '../appender';

let layout: JsonTextLayout | undefined;

/** Where an event goes when its appender cannot take it. */
export function writeToStderr(event: LogEvent): void {
  writeLastResort((layout ??= new JsonTextLayout()).format(event));
}

/** Takes the place of an appender that could not be built. */
export class StandInAppender extends Appender {
  append(event: LogEvent): void {
    writeToStderr(event);
  }
}
