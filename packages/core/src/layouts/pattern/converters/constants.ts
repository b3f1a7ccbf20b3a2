import { LINE_END } from '#platform';
import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import { LOGGER_CLASS, THREAD_PRIORITY } from '../../text/java-shapes';
import { Converter, type ConverterContext } from '../converter';
import { ignoreOptionsFrom, parseCount, PlainConverter, requireOptions } from '../converter-options';
import { MAX_FILL } from '../width';
import { HINTS, type Hints } from '../../hints';

@plugin({ name: 'n', category: Converter.CATEGORY, description: "The platform's line ending." })
export class LineEndConverter extends PlainConverter {
  override readonly selfSanitizing = true;
  readonly [HINTS]: Hints = { literal: LINE_END };

  format(): string {
    return LINE_END;
  }
}

@plugin({
  name: 'repeat',
  aliases: ['R'],
  category: Converter.CATEGORY,
  description: 'A text, repeated: %repeat{=}{40}.',
})
export class RepeatConverter extends Converter {
  override readonly selfSanitizing = true;
  readonly #text: (event: LogEvent) => string;
  readonly #count: number;

  constructor(context: ConverterContext) {
    super(context);
    const [text, option] = requireOptions(context, 'text', 'count');
    ignoreOptionsFrom(context, 2);
    const count = parseCount(option);
    if (Math.max(text.length, 1) * count > MAX_FILL) throw new Error(`the result is over ${MAX_FILL} characters`);
    this.#text = context.compileText(text);
    this.#count = count;
  }

  format(event: LogEvent): string {
    return this.#text(event).repeat(this.#count);
  }
}

@plugin({
  name: 'threadPriority',
  aliases: ['tp'],
  category: Converter.CATEGORY,
  description: "Always 5, Java's normal priority.",
})
export class ThreadPriorityConverter extends PlainConverter {
  format(): string {
    return String(THREAD_PRIORITY);
  }
}

@plugin({
  name: 'endOfBatch',
  category: Converter.CATEGORY,
  description: "Always false, as with Log4j's synchronous loggers.",
})
export class EndOfBatchConverter extends PlainConverter {
  format(): string {
    return 'false';
  }
}

@plugin({
  name: 'fqcn',
  category: Converter.CATEGORY,
  description: 'Always logwright.Logger, the class of the logger.',
})
export class LoggerClassConverter extends PlainConverter {
  format(): string {
    return LOGGER_CLASS;
  }
}
