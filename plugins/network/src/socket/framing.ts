import type { Layout } from 'logwright';
import { COUNTS_OCTETS, DELIMITER, ENDS_IN_NEW_LINE } from '../hidden-members';
import { GelfLayout } from '../layouts/gelf-layout';
import { Rfc5424Layout } from '../layouts/rfc5424-layout';
import { SyslogLayout } from '../layouts/syslog-layout';
import { LINE_BREAK, NEW_LINE_ESCAPE } from '../layouts/syslog-record-layout';
import { type Octets, withoutLineEnding } from '../octets';

export const FRAMING_NAMES = ['none', 'newline', 'octet-counting', 'null'] as const;
export type Framing = (typeof FRAMING_NAMES)[number];

/** Some receivers end a record at a zero byte whatever the framing, so it is escaped as a line break is. */
function withoutNulls(record: Octets): Octets {
  return record.replaceAll('\0', '#000');
}

/** Each marks the end of a record in a way that nothing in the record can imitate. RFC 6587 describes them. */
export const FRAMINGS: Readonly<Record<Framing, (record: Octets) => Octets>> = {
  none: (record) => record,
  newline: (record) => `${withoutNulls(withoutLineEnding(record)).replace(LINE_BREAK, NEW_LINE_ESCAPE)}\n`,
  null: (record) => `${withoutNulls(withoutLineEnding(record))}\0`,
  'octet-counting'(record) {
    const content = withoutLineEnding(record);
    // There is no frame of length 0.
    return content && `${content.length} ${content}`;
  },
};

/** Whether the layout marks the end of a record by other means than a line ending. */
export function framesItself(layout: Layout): boolean {
  return layout instanceof GelfLayout
    ? layout[DELIMITER].includes('\0')
    : layout instanceof Rfc5424Layout && layout[COUNTS_OCTETS];
}

/** The framing that a receiver of the layout's format expects on a stream, if the format is one of this package's. */
export function usualFraming(layout: Layout, secure: boolean): Framing | undefined {
  if (layout instanceof GelfLayout) return layout[DELIMITER] ? 'newline' : 'null';
  if (layout instanceof Rfc5424Layout) return layout[ENDS_IN_NEW_LINE] && !secure ? 'newline' : 'octet-counting';
  return layout instanceof SyslogLayout ? 'newline' : undefined;
}
