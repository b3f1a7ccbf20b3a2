import type { LogEvent } from '../events/log-event';
import type { ByteBuffer } from '../io/byte-buffer';
import { Component } from '../registry/component';
import type { NoOptions, OptionSchema } from '../registry/option';

/** Turns an event into text. `format` is the one method to write. */
export abstract class Layout<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Layout';

  /** The media type of the text, for transports that have to name it. */
  readonly contentType: string = 'text/plain; charset=utf-8';
  /** Whether events need their `location`. Capturing it is slow. */
  readonly requiresLocation: boolean = false;

  /** The whole record, with its line ending. */
  abstract format(event: LogEvent): string;

  /** The text that opens a file or a stream. */
  getHeader(): string {
    return '';
  }

  /** The text that closes it. */
  getFooter(): string {
    return '';
  }

  /** Adds the bytes of `format(event)` to `out`. Override it to skip the string. */
  encode(event: LogEvent, out: ByteBuffer): void {
    this.encodeText(this.format(event), out);
  }

  /** Adds text to `out` in this layout's character set. */
  encodeText(text: string, out: ByteBuffer): void {
    out.writeText(text);
  }
}
