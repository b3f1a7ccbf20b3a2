import type { LogEvent } from '../../events/log-event';
import { plugin } from '../../registry/plugin-registry';
import type { Data } from '../../values/data';
import { flatten } from './flatten';
import { toJson } from '../json-line-parts';
import { Layout } from '../layout';
import { UniqueKeys } from './unique-keys';

/** What would end a bare key or value, or act on a terminal. */
const UNSAFE = /[\s="\\\p{Cc}\p{Cs}]/gu;
const OWN_KEYS = new Set(['time', 'level', 'logger', 'msg']);

function valueText(value: Data): string {
  if (typeof value !== 'string')
    return value !== null && typeof value === 'object' ? valueText(toJson(value)) : String(value);
  return value === '' || value === 'null' || value.search(UNSAFE) !== -1 ? toJson(value) : value;
}

/** One line of key=value pairs: time, level, logger, msg, marker, context, fields and err. */
@plugin({
  name: 'LogfmtLayout',
  aliases: ['Logfmt'],
  category: Layout.CATEGORY,
  description: 'One line of key=value pairs: time, level, logger, msg, marker, context, fields and err.',
})
export class LogfmtLayout extends Layout {
  format(event: LogEvent): string {
    const { time, level, loggerName, message, marker, thrown } = event;
    let line = `time=${new Date(time).toISOString()} level=${valueText(level.name)}`;
    line += ` logger=${valueText(loggerName)} msg=${valueText(message)}`;
    if (marker) line += ` marker=${valueText(marker.name)}`;
    const keys = new UniqueKeys();
    const writer = (isReserved: (key: string) => boolean) => (path: string, value: Data) => {
      line += ` ${keys.claim(path.replace(UNSAFE, '_') || '_', isReserved)}=${valueText(value)}`;
    };
    const isOwnKey = (key: string): boolean =>
      OWN_KEYS.has(key) ||
      (marker !== undefined && key === 'marker') ||
      (thrown !== undefined && key.startsWith('err.'));
    flatten({ ...event.context, ...event.fields }, '.', writer(isOwnKey));
    if (thrown)
      flatten(
        thrown,
        '.',
        writer(() => false),
        'err.',
      );
    return `${line}\n`;
  }
}
