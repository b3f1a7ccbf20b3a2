import { DateFormat, Layout, type LogEvent, option, plugin } from 'logwright';
import { COUNTS_OCTETS } from '../hidden-members';
import { encodeText } from '../octets';
import { hostName } from './event-data';
import { StructuredData, structuredDataOptions } from './structured-data';
import { headerField, recordOptions, SyslogRecordLayout } from './syslog-record-layout';

export const rfc5424Options = {
  ...recordOptions,
  ...structuredDataOptions,
  messageId: option.string({ aliases: ['msgId'], description: 'The MSGID field, which names the type of message.' }),
};

/** The options of `Rfc5424Layout`. */
const rfc5424LayoutOptions = {
  ...rfc5424Options,
  useTlsMessageFormat: option.boolean({ default: false, description: 'Puts its length in bytes before each record.' }),
};

/** An RFC 5424 syslog record, with fields and context values as structured data. */
@plugin({
  name: 'Rfc5424Layout',
  category: Layout.CATEGORY,
  options: rfc5424LayoutOptions,
  description: 'An RFC 5424 syslog record, with fields and context values as structured data.',
})
export class Rfc5424Layout extends SyslogRecordLayout<typeof rfc5424LayoutOptions> {
  readonly #date = new DateFormat("yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
  readonly #data = new StructuredData(this.options);
  readonly #origin = [
    headerField(hostName(), 255),
    headerField(this.options.appName ?? process.getBuiltinModule('node:path').basename(process.title), 48),
    process.pid,
    headerField(this.options.messageId, 32),
  ].join(' ');

  override readonly requiresLocation: boolean = this.#data.requiresLocation;

  /** @internal */
  get [COUNTS_OCTETS](): boolean {
    return this.options.useTlsMessageFormat;
  }

  override format(event: LogEvent): string {
    const record = super.format(event);
    return this[COUNTS_OCTETS] ? `${encodeText(this, record).length} ${record}` : record;
  }

  protected formatRecord(event: LogEvent, message: string): string {
    return `1 ${this.#date.format(event.time)} ${this.#origin} ${this.#data.format(event)}${message && ` ${message}`}`;
  }
}
