import { basename, LINE_END } from '#platform';
import type { LogEvent } from '../../../events/log-event';
import { parseStackFrame, type StackFrame } from '../../../events/stack-frame';
import { plugin } from '../../../registry/plugin-registry';
import type { ErrorData } from '../../../values/data';
import { Converter, type ConverterContext, type NestedPattern } from '../converter';
import { choose, noteIgnored, splitList } from '../converter-options';
import { errorLines } from '../../text/error-text';
import { unescape } from '../pattern-syntax';
import { stackLines } from '../../text/stack-text';

type Part = (error: ErrorData) => string;

function ofTopFrame(read: (frame: StackFrame) => string): Part {
  return (error) => {
    const frame = stackLines(error).map(parseStackFrame).find(Boolean);
    return frame ? read(frame) : '';
  };
}

/** What is printed: so many lines of the trace, or one part of the error. */
const EXTENTS: Readonly<Record<string, number | Part>> = {
  full: Infinity,
  none: 0,
  short: 2,
  'short.message': ({ message }) => message,
  'short.localizedMessage': ({ message }) => message,
  'short.className': ofTopFrame(({ callee }) => callee.slice(0, Math.max(0, callee.lastIndexOf('.')))),
  'short.methodName': ofTopFrame(({ callee }) => callee.slice(callee.lastIndexOf('.') + 1)),
  'short.fileName': ofTopFrame(({ file }) => basename(file)),
  'short.lineNumber': ofTopFrame(({ line }) => String(line || '')),
};

/** `{short,filters(a,b)}` is two options. */
function splitOptions(options: readonly string[]): string[] {
  const split = options.flatMap((option) => /^([^,(]*),(.*)$/s.exec(option)?.slice(1) ?? option);
  return split.map((option) => option.trim()).filter(Boolean);
}

@plugin({
  name: 'throwable',
  aliases: ['ex', 'exception', 'xEx', 'xThrowable', 'xException'],
  category: Converter.CATEGORY,
  description: 'The error with its stack, fields and causes: %ex{short}{filters(express)}{separator(|)}.',
})
export class ThrowableConverter extends Converter {
  override readonly printsError = true;
  override readonly selfSanitizing = true;
  protected readonly rootCauseFirst: boolean = false;
  readonly #extent: number | Part = Infinity;
  readonly #filters: readonly string[] = [];
  readonly #separator: string = LINE_END;
  readonly #suffix: NestedPattern | undefined;

  constructor(context: ConverterContext) {
    super(context);
    for (const option of splitOptions(context.options)) {
      const [, name, argument = ''] = /^(\w+)\((.*)\)$/s.exec(option) ?? [];
      if (name === 'filters') this.#filters = [...this.#filters, ...splitList(argument)];
      else if (name === 'separator') this.#separator = unescape(argument);
      else if (name === 'suffix') this.#suffix = context.compile(argument);
      else if ((name ?? option) === 'ansi') noteIgnored(context, option, '%style{%ex}{red} colours an error');
      else this.#extent = /^\d+$/.test(option) ? Number(option) : choose(option, EXTENTS);
    }
  }

  format(event: LogEvent, preceding: string): string {
    const { thrown } = event;
    if (thrown === undefined || this.#extent === 0) return '';
    const suffix = this.#suffix?.format(event) ?? '';
    const finish = (line: string): string => this.context.sanitize(line) + (suffix.trim() && ` ${suffix}`);
    const startsLine = preceding.endsWith('\n');
    if (typeof this.#extent === 'function') return finish(this.#extent(thrown)) + (startsLine ? LINE_END : '');

    const lines = errorLines(thrown, { rootCauseFirst: this.rootCauseFirst, filters: this.#filters });
    const gap = /\S/.test(preceding.at(-1) ?? '') ? ' ' : '';
    // Log4j ends only a plain, whole trace. One that has a line to itself ends too, or the next record would join it.
    const isPlain = this.#extent === Infinity && this.#separator === LINE_END && suffix === '';
    const text = lines.slice(0, this.#extent).map(finish).join(this.#separator);
    return gap + text + (isPlain || startsLine ? LINE_END : '');
  }
}

@plugin({
  name: 'rThrowable',
  aliases: ['rEx', 'rException'],
  category: Converter.CATEGORY,
  description: 'As %ex, with the root cause first.',
})
export class RootThrowableConverter extends ThrowableConverter {
  protected override readonly rootCauseFirst = true;
}

@plugin({
  name: 'wThrowable',
  aliases: ['wEx', 'wException', 'xwEx', 'xwThrowable', 'xwException'],
  category: Converter.CATEGORY,
  description: 'As %ex, with an empty line before and after, as in Spring Boot.',
})
export class SpacedThrowableConverter extends ThrowableConverter {
  override format(event: LogEvent): string {
    const text = super.format(event, LINE_END);
    return text && LINE_END + text + LINE_END;
  }
}
