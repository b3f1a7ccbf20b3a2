import { DateFormat, Layout, type LogEvent, plugin } from 'logwright';
import { hostName } from './event-data';
import { headerField, recordOptions, SyslogRecordLayout } from './syslog-record-layout';

/** A BSD syslog record (RFC 3164), with a tag if appName is given. */
@plugin({
  name: 'SyslogLayout',
  category: Layout.CATEGORY,
  options: recordOptions,
  description: 'A BSD syslog record (RFC 3164), with a tag if appName is given.',
})
export class SyslogLayout extends SyslogRecordLayout<typeof recordOptions> {
  readonly #date = new DateFormat('MMM dd HH:mm:ss');
  readonly #host = headerField(hostName(), 255);
  readonly #tag = this.options.appName
    ? `${headerField(this.options.appName.replace(/[:[\]]/g, '_'), 32)}[${process.pid}]: `
    : '';

  protected formatRecord(event: LogEvent, message: string): string {
    // The day of the month is padded with a space.
    const date = this.#date.format(event.time).replace(/^(... )0/, '$1 ');
    return `${date} ${this.#host} ${this.#tag}${message}`;
  }
}
