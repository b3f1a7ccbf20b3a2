import {
  type ByteBuffer,
  Layout,
  type LogEvent,
  option,
  OptionError,
  type OptionInput,
  type OptionSchema,
  PatternLayout,
  scopeOption,
} from 'logwright';
import { ENDS_IN_NEW_LINE } from '../hidden-members';
import { FACILITIES, severityOf } from './priority';

/** How rsyslog itself shows a line feed. */
export const NEW_LINE_ESCAPE = '#012';
export const LINE_BREAK = /\r\n|[\r\n]/g;

/** The options that the syslog layouts share. */
export const recordOptions = {
  facility: option.choice(FACILITIES, { default: 'LOCAL0', description: 'The part of the system that is logging.' }),
  appName: option.string({ description: 'The name of the application.' }),
  newLine: option.boolean({ default: false, description: 'Ends each record with a line feed.' }),
  newLineEscape: option.string({
    aliases: ['escapeNL'],
    description: `What replaces a line break in a record. With newLine, the default is ${NEW_LINE_ESCAPE}.`,
  }),
  exceptionPattern: option.string({
    default: '%ex',
    perEvent: true,
    description: "The pattern that prints an event's error after the message; empty to leave errors out.",
  }),
  charset: option.string({
    default: 'UTF-8',
    aliases: ['charsetName'],
    description: 'The character set of the bytes.',
  }),
  scope: scopeOption,
};

/** Makes `text` fit a header field, which is printable ASCII without spaces. */
export function headerField(text: string | undefined, maxLength: number): string {
  return text?.replace(/[^!-~]/g, '_').slice(0, maxLength) || '-';
}

/** What the two syslog formats share: the priority, the message with its error, and the handling of line breaks. */
export abstract class SyslogRecordLayout<Own extends OptionSchema> extends Layout<typeof recordOptions & Own> {
  override readonly contentType: string;
  readonly #facility: number;
  readonly #errorLayout: Layout;
  readonly #escape: string | undefined;

  constructor(options?: OptionInput<typeof recordOptions & Own>) {
    super(options);
    const { facility, newLine, newLineEscape, exceptionPattern, charset, scope } = this.options;
    if (newLine && /[\r\n]/.test(newLineEscape ?? '')) {
      throw new OptionError('newLineEscape', 'must not hold a line break, which would begin a new record');
    }
    this.contentType = `text/plain; charset=${charset}`;
    this.#facility = FACILITIES.indexOf(facility);
    this.#escape = newLineEscape ?? (newLine ? NEW_LINE_ESCAPE : undefined);
    this.#errorLayout = new PatternLayout({ pattern: exceptionPattern || '%ex', charset, scope });
  }

  /** @internal */
  get [ENDS_IN_NEW_LINE](): boolean {
    return this.options.newLine;
  }

  /** All that stands between the priority and the line ending. */
  protected abstract formatRecord(event: LogEvent, message: string): string;

  format(event: LogEvent): string {
    const escape = this.#escape;
    const record = this.formatRecord(event, this.#messageOf(event));
    const escaped = escape === undefined ? record : record.replace(LINE_BREAK, () => escape);
    return `<${this.#facility * 8 + severityOf(event.level)}>${escaped}${this.options.newLine ? '\n' : ''}`;
  }

  override encodeText(text: string, out: ByteBuffer): void {
    this.#errorLayout.encodeText(text, out);
  }

  #messageOf(event: LogEvent): string {
    const error = event.error && this.options.exceptionPattern ? this.#errorLayout.format(event).trim() : '';
    return error ? `${event.message}\n${error}` : event.message;
  }
}
