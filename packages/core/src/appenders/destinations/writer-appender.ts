import type { LogEvent } from '../../events/log-event';
import type { StaticFactory } from '../../registry/builder-types';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { Appender } from '../appender';
import { TargetAppender, type TargetArguments, targetOptionsOf } from './target-appender';

/** Anything that takes text. */
export interface Writer {
  /** Takes the text of one event. It may return a promise. */
  write(text: string): unknown;
}

/** The options of `WriterAppender`. */
const writerAppenderOptions = {
  target: option.object((value): value is Writer => typeof (value as Writer).write === 'function', {
    required: true,
    expected: 'an object with a write method',
    description: 'Anything with write(string). It is never closed.',
  }),
};

/** Writes text to an object that code gives. */
@plugin({
  name: 'Writer',
  category: Appender.CATEGORY,
  options: writerAppenderOptions,
  description: 'Writes text to an object that code gives.',
})
export class WriterAppender extends TargetAppender<typeof writerAppenderOptions, string> {
  /** Log4j's positional factory. */
  static createAppender: StaticFactory<TargetArguments<Writer>, WriterAppender> = (...args: TargetArguments<Writer>) =>
    new WriterAppender(targetOptionsOf(args));

  protected encodeEvent(event: LogEvent): string {
    return this.layout.format(event);
  }

  protected encodeText(text: string): string {
    return text;
  }
}
