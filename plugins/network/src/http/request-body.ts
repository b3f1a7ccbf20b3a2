import type { Layout } from 'logwright';
import { encodeText, type Octets } from '../octets';

export const BATCH_FORMATS = ['lines', 'array', 'single'] as const;
export type BatchFormat = (typeof BATCH_FORMATS)[number];

/** What a layout may put around a JSON value to separate it from the next. */
const SEPARATORS = ' \t\r\n\0,';

/** A JSON value without what its layout put around it. */
export function bareValue(record: Octets): Octets {
  let start = 0;
  let end = record.length;
  while (start < end && SEPARATORS.includes(record[start]!)) start++;
  while (start < end && SEPARATORS.includes(record[end - 1]!)) end--;
  return record.slice(start, end);
}

/** Each makes the body of one request. */
export const BODIES: Readonly<Record<BatchFormat, (records: readonly Octets[], layout: Layout) => Octets>> = {
  single: (records) => records[0]!,
  array: (records) => `[${records.map(bareValue).filter(Boolean).join(',')}]`,
  lines: (records, layout) =>
    encodeText(layout, layout.getHeader()) +
    records.map((record) => (record[record.length - 1] === '\n' ? record : `${record}\n`)).join('') +
    encodeText(layout, layout.getFooter()),
};

/** The type of a request's body, which is not the layout's if JSON lines have been made into an array. */
export function contentTypeFor(format: BatchFormat, { contentType }: Layout): string {
  if (format !== 'array' || /[/+]json\s*(;|$)/i.test(contentType)) return contentType;
  return contentType.replace(/^[^;]*/, 'application/json');
}

/**
 * Events share a body only where the receiver can expect several. One that takes JSON, such as a webhook, Graylog or
 * Elasticsearch, expects the single object that Log4j sends, unless the layout itself writes an array.
 */
export function batchFormatFor(contentType: string, layout: Layout): BatchFormat {
  const type = contentType.split(';')[0]!.trim().toLowerCase();
  if (/(nd-?json|jsonl(ines)?)$|^text\/(plain|csv)$/.test(type)) return 'lines';
  return /[/+]json$/.test(type) && layout.getHeader().trimStart().startsWith('[') ? 'array' : 'single';
}
