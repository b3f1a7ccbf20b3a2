import type { LogEvent } from '../events/log-event';
import { jsonLine } from './json-line-parts';
import { Layout } from './layout';

/** JsonLinesLayout's line without its byte encoder, for the web's console. */
export class JsonTextLayout extends Layout {
  override readonly contentType: string = 'application/x-ndjson';

  format(event: LogEvent): string {
    return jsonLine(event);
  }
}
