import { lazy } from '#lazy';
import { LINE_END } from '#platform';
import type { LogEvent } from '../../events/log-event';
import { type ByteBuffer, withScratchBuffer } from '../../io/byte-buffer';
import { scopeOption } from '../../lookups/scope';
import { option, type OptionInput } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { OptionError } from '../../registry/resolve-options';
import { type Data, isDataRecord } from '../../values/data';
import { messageOf } from '../../values/kinds';
import { charsetOption, jsonCharset } from '../structured/json-charset';
import { writeData } from '../json-encoder';
import { Layout } from '../layout';
import type { Compiled, TemplateCompiler } from './template-compiler';
import type { TemplateWriter } from './template-writer';

const additionalField = {
  key: option.string({ required: true, description: "The key. It replaces the template's member of that name." }),
  value: option.string({ required: true, fromText: true, perEvent: true, description: 'The value.' }),
  format: option.choice(['STRING', 'JSON'], {
    default: 'STRING',
    description: 'Whether the value is text or a template.',
  }),
};

/** The options of `JsonTemplateLayout`. */
const jsonTemplateLayoutOptions = {
  eventTemplate: option.string({
    perEvent: true,
    description: 'The template, as JSON. It overrides eventTemplateUri.',
  }),
  eventTemplateUri: option.path({
    default: 'classpath:EcsLayout.json',
    description: 'A built-in template or a local file.',
  }),
  eventTemplateAdditionalFields: option.groups('EventTemplateAdditionalField', additionalField, {
    description: 'A further member of the template.',
  }),
  eventTemplateRootObjectKey: option.string({ description: 'Wraps each record in an object, under this key.' }),
  stackTraceElementTemplate: option.string({
    perEvent: true,
    description: 'The template of one stack frame, as JSON.',
  }),
  stackTraceElementTemplateUri: option.path({
    default: 'classpath:StackTraceElementLayout.json',
    description: 'The same, as a local file.',
  }),
  eventDelimiter: option.string({
    description: "The text after each record. The default is the platform's line ending.",
  }),
  nullEventDelimiterEnabled: option.boolean({ default: false, description: 'Adds a zero byte to the delimiter.' }),
  maxStringLength: option.integer({
    default: 16_384,
    min: 1,
    description: 'The characters kept of each string value.',
  }),
  truncatedStringSuffix: option.string({ default: '…', description: 'The text that ends a string that was cut.' }),
  locationInfoEnabled: option.boolean({
    default: false,
    description: 'Switches on the source resolver, which is slow.',
  }),
  stackTraceEnabled: option.boolean({ default: true, description: 'If false, stack traces are left out.' }),
  charset: charsetOption,
  recyclerFactory: option.unsupported('one buffer is always reused'),
  scope: scopeOption,
};

/** Runs `step`, and reports its failure at the option `name`. */
function blaming<Result>(name: string, prefix: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new OptionError(name, prefix + messageOf(error));
  }
}

/** JSON in the shape of a template: ECS, Logstash, GELF, Google Cloud, AWS Lambda or your own. */
@plugin({
  name: 'JsonTemplateLayout',
  category: Layout.CATEGORY,
  options: jsonTemplateLayoutOptions,
  description: 'JSON in the shape of a template: ECS, Logstash, GELF, Google Cloud, AWS Lambda or your own.',
})
export class JsonTemplateLayout extends Layout<typeof jsonTemplateLayoutOptions> {
  readonly #charset = jsonCharset(this.options.charset);
  readonly #delimiter =
    (this.options.eventDelimiter ?? LINE_END) + (this.options.nullEventDelimiterEnabled ? '\0' : '');
  readonly #template: Compiled;
  readonly #writer: TemplateWriter | undefined;
  // A subclass that overrides only `format` must not be bypassed.
  readonly #skipsText = this.#charset.name === 'utf-8' && this.format === JsonTemplateLayout.prototype.format;

  override readonly contentType: string = `application/json; charset=${this.#charset.name}`;
  override readonly requiresLocation: boolean;

  constructor(given?: OptionInput<typeof jsonTemplateLayoutOptions>) {
    super(given);
    const { scope, locationInfoEnabled, stackTraceEnabled, maxStringLength, truncatedStringSuffix } = this.options;
    const [frameOption, frameTemplate] = this.#read('stackTraceElementTemplate');
    const [eventOption, eventTemplate] = this.#read('eventTemplate');
    const compilerWith = (warn: (message: string) => void): TemplateCompiler =>
      new lazy.template.TemplateCompiler({
        scope: { ...scope, warn },
        locationInfoEnabled,
        stackTraceEnabled,
        maxStringLength,
        truncatedStringSuffix,
        frameTemplate,
      });
    // Its warnings come when it is used.
    blaming(frameOption, 'is not valid: ', () => compilerWith(() => undefined).compile(frameTemplate, true));
    const compiler = compilerWith((message) => scope.warn(`in the template, ${message}`, eventOption));
    const template = this.#extend(eventTemplate, (value) => compilerWith(() => undefined).compile(value));
    this.#template = blaming(eventOption, 'is not valid: ', () => compiler.compile(template));
    this.#writer = this.#template.object && new lazy.template.TemplateWriter(this.#template.object, maxStringLength);
    this.requiresLocation = compiler.requiresLocation;
  }

  format(event: LogEvent): string {
    return withScratchBuffer((out) => {
      this.#write(event, out);
      return out.toString();
    });
  }

  override encode(event: LogEvent, out: ByteBuffer): void {
    if (this.#skipsText) this.#write(event, out);
    else super.encode(event, out);
  }

  override encodeText(text: string, out: ByteBuffer): void {
    this.#charset.write(text, out);
  }

  override getHeader(): string {
    return this.#charset.byteOrderMark ?? '';
  }

  #write(event: LogEvent, out: ByteBuffer): void {
    if (this.#writer) this.#writer.write(event, out);
    else writeData(out, this.#template.resolve?.(event) ?? null);
    if (this.#delimiter === '\n') out.writeByte(0x0a);
    else out.writeText(this.#delimiter);
  }

  /** The option that gives the template, and the template. */
  #read(name: 'eventTemplate' | 'stackTraceElementTemplate'): [string, Data] {
    const uriName = `${name}Uri` as const;
    const { scope, [name]: text, [uriName]: uri } = this.options;
    if (text?.trim()) return [name, blaming(name, '', () => lazy.template.parseTemplate(text))];
    return [uriName, blaming(uriName, '', () => lazy.template.loadTemplate(uri, scope))];
  }

  /** Adds the additional fields, which `check` throws on if they are bad, and then the root object. */
  #extend(template: Data, check: (additions: Data) => void): Data {
    const { eventTemplateAdditionalFields: fields, eventTemplateRootObjectKey: rootKey } = this.options;
    let extended = template;
    for (const { key, value, format } of fields) {
      const name = 'EventTemplateAdditionalField';
      if (!isDataRecord(extended) || '$resolver' in extended)
        throw new OptionError(name, 'needs a template that is an object');
      const addition = {
        [key]: format === 'JSON' ? blaming(name, `"${key}" `, () => lazy.template.parseTemplate(value)) : value,
      };
      blaming(name, 'is not valid: ', () => check(addition));
      extended = { ...extended, ...addition };
    }
    return rootKey ? { [rootKey]: extended } : extended;
  }
}
