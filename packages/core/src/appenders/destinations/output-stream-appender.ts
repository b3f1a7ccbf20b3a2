import type { LogEvent } from '../../events/log-event';
import { bytesOf } from '../../io/byte-buffer';
import type { ByteSink } from '../../io/byte-sink';
import type { StaticFactory } from '../../registry/builder-types';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { Appender } from '../appender';
import { TargetAppender, type TargetArguments, targetOptionsOf } from './target-appender';

/** The options of `OutputStreamAppender`. */
const outputStreamAppenderOptions = {
  target: option.object((value): value is ByteSink => typeof (value as ByteSink).write === 'function', {
    required: true,
    expected: 'a Writable stream',
    description: 'A Writable stream. It is never closed.',
  }),
};

/** Writes bytes to a stream that code gives. */
@plugin({
  name: 'OutputStream',
  category: Appender.CATEGORY,
  options: outputStreamAppenderOptions,
  description: 'Writes bytes to a stream that code gives.',
})
export class OutputStreamAppender extends TargetAppender<typeof outputStreamAppenderOptions, Uint8Array> {
  /** Log4j's positional factory. */
  static createAppender: StaticFactory<TargetArguments<ByteSink>, OutputStreamAppender> = (
    ...args: TargetArguments<ByteSink>
  ) => new OutputStreamAppender(targetOptionsOf(args));

  protected encodeEvent(event: LogEvent): Uint8Array {
    return bytesOf((out) => this.layout.encode(event, out));
  }

  protected encodeText(text: string): Uint8Array {
    return bytesOf((out) => this.layout.encodeText(text, out));
  }
}
