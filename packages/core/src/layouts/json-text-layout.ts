import type { LogEvent } from '../events/log-event';
import { fieldEntries, lineMessage, toJson } from './json-line-parts';
import { Layout } from './layout';
import type { Data } from '../values/data';

/** JsonLinesLayout's line without its byte encoder, for the web's console and the last resort, which every bundle holds. */
export class JsonTextLayout extends Layout {
  override readonly contentType: string = 'application/x-ndjson';

  format(event: LogEvent): string {
    const members: [string, Data | undefined][] = [
      ['time', new Date(event.time).toISOString()],
      ['level', event.level.name],
      ['logger', event.loggerName],
      ...fieldEntries(event),
      ['msg', lineMessage(event)],
      ['marker', event.marker?.name],
      ['err', event.thrown],
    ];
    const texts = members.flatMap(([key, value]) => (value === undefined ? [] : `${toJson(key)}:${toJson(value)}`));
    return `{${texts.join(',')}}\n`;
  }
}
