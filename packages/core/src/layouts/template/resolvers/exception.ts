import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { type Data, type DataRecord, type ErrorData, isDataRecord } from '../../../values/data';
import { asError, framesOf, stackText } from '../../text/java-shapes';
import { TemplateResolver } from '../template-resolver';
import { jsonOption } from './json-option';
import { compileTruncation } from './stack-truncation';
import { HINTS, type Hints } from '../../hints';

const isForm = (value: unknown): value is boolean | DataRecord =>
  typeof value === 'boolean' || isDataRecord(value as Data);

const stackTraceOptions = {
  stringified: option.object(isForm, {
    expected: 'true, false or { "truncation": ... }',
    description: 'Writes one string instead of a list of frames, and may say where to cut it.',
  }),
  lines: option.boolean({ default: false, description: 'Writes the text as a list of its lines.' }),
  elementTemplate: jsonOption({ description: "The template of one frame. The default is the layout's." }),
};

const options = {
  field: option.choice(['className', 'message', 'stackTrace'], { required: true, description: 'The part to write.' }),
  stackTrace: option.group('stackTrace', stackTraceOptions, { description: 'The form of the stack trace.' }),
  stringified: option.boolean({ default: false, description: 'The older spelling of stackTrace.stringified.' }),
};

type Reader = (error: ErrorData, event: LogEvent) => Data;

@plugin({
  name: 'exception',
  category: TemplateResolver.CATEGORY,
  options,
  description: "A part of the event's error.",
})
export class ExceptionResolver extends TemplateResolver<typeof options> {
  readonly [HINTS]: Hints = {
    isDisabled: this.options.field === 'stackTrace' && !this.context.stackTraceEnabled,
    dependsOn: 'error',
  };
  readonly #read = this.#reader();

  resolve(event: LogEvent): Data | undefined {
    return event.thrown && this.#read(this.choose(event.thrown), event);
  }

  protected choose(thrown: ErrorData): ErrorData {
    return thrown;
  }

  #reader(): Reader {
    const { field, stackTrace } = this.options;
    if (field !== 'stackTrace') return field === 'className' ? ({ type }) => type : ({ message }) => message;
    if (this.context.isInFrame) throw new Error('the template of a stack frame cannot hold a stack trace');
    const form = stackTrace?.stringified ?? this.options.stringified;
    if (form || stackTrace?.lines) {
      const cut = typeof form === 'object' ? compileTruncation(form, this.context.truncatedStringSuffix) : String;
      return stackTrace?.lines ? (error) => cut(stackText(error)).split(/\r?\n/) : (error) => cut(stackText(error));
    }
    const element = this.context.compileFrame(stackTrace?.elementTemplate);
    return (error, event) => framesOf(error).map((frame) => element(event, frame) ?? null);
  }
}

@plugin({
  name: 'exceptionRootCause',
  category: TemplateResolver.CATEGORY,
  description: "A part of the error's innermost cause.",
})
export class RootCauseResolver extends ExceptionResolver {
  protected override choose(thrown: ErrorData): ErrorData {
    // The serialiser has put a note in place of a cause that closes a cycle.
    return thrown.cause === undefined || thrown.cause === '[Circular]' ? thrown : this.choose(asError(thrown.cause));
  }
}
