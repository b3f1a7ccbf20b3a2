import { Appender, Layout, option, type OptionSchema, plugin, StatusLogger } from 'logwright';
import { DEFAULT_PORT, SPEAKS_SYSLOG } from '../hidden-members';
import { Rfc5424Layout, rfc5424Options } from '../layouts/rfc5424-layout';
import { SyslogLayout } from '../layouts/syslog-layout';
import { recordOptions } from '../layouts/syslog-record-layout';
import { SocketAppender } from './socket-appender';

const SYSLOG_PORT = 514;

/** The options of `SyslogAppender`. */
const syslogAppenderOptions = {
  layout: option.element(Layout, { description: 'A layout in place of the one that format names.' }),
  port: option.integer({ min: 1, max: 65_535, description: 'The default is 514, and 6514 for SSL.' }),
  format: option.choice(['BSD', 'RFC5424'], { default: 'BSD', description: 'The format of the records.' }),
  ...rfc5424Options,
};

function pick(values: object, schema: OptionSchema): object {
  return Object.fromEntries(Object.entries(values).filter(([key]) => key in schema));
}

/** Sends events to a syslog server, as BSD or RFC 5424 records. */
@plugin({
  name: 'Syslog',
  category: Appender.CATEGORY,
  options: syslogAppenderOptions,
  description: 'Sends events to a syslog server, as BSD or RFC 5424 records.',
})
export class SyslogAppender extends SocketAppender<typeof syslogAppenderOptions> {
  constructor(given: ConstructorParameters<typeof SocketAppender<typeof syslogAppenderOptions>>[0]) {
    super(given);
    const { layout, format, scope } = this.options;
    const used = layout ? { scope } : format === 'BSD' ? recordOptions : rfc5424Options;
    const reason = layout ? 'the appender has a layout of its own' : 'only format="RFC5424" has a place for it';
    // No warning: Log4j passes over them in silence, and its users' files commonly have them.
    for (const [key, value] of Object.entries(pick(given, rfc5424Options))) {
      if (value !== undefined && !(key in used)) StatusLogger.debug(`Syslog "${this.name}" ignores ${key}: ${reason}`);
    }
  }

  protected override createDefaultLayout(): Layout {
    return this.options.format === 'BSD'
      ? new SyslogLayout(pick(this.options, recordOptions))
      : new Rfc5424Layout(pick(this.options, rfc5424Options));
  }

  /** @internal */
  protected override [DEFAULT_PORT](): number {
    return SYSLOG_PORT;
  }

  /** @internal */
  protected override [SPEAKS_SYSLOG](): boolean {
    return true;
  }
}
