import { lazy } from '#lazy';
import type { CallSite } from '../../events/call-site';
import { Level } from '../../events/level';
import { createLogEvent, type LogEvent } from '../../events/log-event';
import type { Marker } from '../../events/marker';
import type { ByteBuffer } from '../../io/byte-buffer';
import { scopeOption } from '../../lookups/scope';
import { keyValuePairOptions } from '../../registry/common-options';
import { type Option, option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { threadId, threadName } from '../../system/thread';
import { type Data, type DataRecord, type ErrorData, freeKey, setOwn } from '../../values/data';
import { jacksonText } from './jackson-text';
import {
  asError,
  FRAME_PARTS,
  framesOf,
  LOGGER_CLASS,
  stackText,
  THREAD_PRIORITY,
  withoutFolder,
} from '../text/java-shapes';
import { charsetOption, jsonCharset } from './json-charset';
import { Layout } from '../layout';

function flag(description: string): Option<boolean, boolean | string, false> {
  return option.boolean({ default: false, description });
}

/** The options of `JsonLayout`. */
const jsonLayoutOptions = {
  compact: flag('Leaves out indentation, and also the line ending unless eventEol is set.'),
  eventEol: flag('Ends each compact record with CR LF.'),
  endOfLine: option.string({ description: 'The text that ends each record, whatever compact and eventEol say.' }),
  includeNullDelimiter: flag('Adds a zero byte after each record.'),
  complete: flag('Writes one JSON array, with a header, commas and a footer.'),
  header: option.string({ default: '[', perEvent: true, description: 'The pattern that opens a complete document.' }),
  footer: option.string({ default: ']', perEvent: true, description: 'The pattern that closes it.' }),
  properties: flag('Adds the ThreadContext values as contextMap.'),
  propertiesAsList: flag('Writes contextMap as a list of keys and values.'),
  locationInfo: flag('Adds the call site as source. Capturing it is slow.'),
  includeStacktrace: option.boolean({ default: true, description: "Adds an error's stack to thrown." }),
  stacktraceAsString: flag('Writes the stack as one string instead of a list of frames.'),
  includeTimeMillis: flag('Writes timeMillis instead of instant.'),
  objectMessageAsJsonObject: flag('Writes the fields of a call that has no message as message.'),
  additionalFields: option.groups('KeyValuePair', keyValuePairOptions, {
    description: 'A further member of each record.',
  }),
  charset: charsetOption,
  scope: scopeOption,
};

function markerOf({ name, parents }: Marker): DataRecord {
  return parents.length === 0 ? { name } : { name, parents: parents.map(markerOf) };
}

function frameOf(site: CallSite): DataRecord {
  const { className, methodName } = FRAME_PARTS;
  return { class: className(site), method: methodName(site), file: site.file, line: site.line };
}

/** JSON in the shape of Log4j's JsonLayout. */
@plugin({
  name: 'JsonLayout',
  category: Layout.CATEGORY,
  options: jsonLayoutOptions,
  description: "JSON in the shape of Log4j's JsonLayout.",
})
export class JsonLayout extends Layout<typeof jsonLayoutOptions> {
  readonly #charset = jsonCharset(this.options.charset);
  readonly #lineEnd = this.options.endOfLine ?? (this.options.compact && !this.options.eventEol ? '' : '\r\n');
  readonly #header = this.#compileEdge('header');
  readonly #footer = this.#compileEdge('footer');
  readonly #additions = this.options.additionalFields.map(({ key, value }) => ({
    key,
    expand: this.options.scope.compile(value),
  }));
  readonly #fieldsKey = freeKey('fields', (name) => this.#additions.some(({ key }) => key === name));
  #needsComma = false;

  override readonly contentType: string = `application/json; charset=${this.#charset.name}`;
  override readonly requiresLocation: boolean = this.options.locationInfo;

  format(event: LogEvent): string {
    const { compact, complete, includeNullDelimiter } = this.options;
    const text = jacksonText(this.#recordOf(event), compact) + this.#lineEnd + (includeNullDelimiter ? '\0' : '');
    const separator = this.#needsComma ? ', ' : '';
    this.#needsComma = complete;
    return separator + text;
  }

  override getHeader(): string {
    return (this.#charset.byteOrderMark ?? '') + (this.options.complete ? this.#header() + this.#lineEnd : '');
  }

  override getFooter(): string {
    // Not in getHeader, which a file that is created on demand asks for after its first event.
    this.#needsComma = false;
    return this.options.complete ? this.#lineEnd + this.#footer() + this.#lineEnd : '';
  }

  override encodeText(text: string, out: ByteBuffer): void {
    this.#charset.write(text, out);
  }

  #compileEdge(name: 'header' | 'footer'): () => string {
    const { complete, scope, [name]: source } = this.options;
    if (!complete && source !== jsonLayoutOptions[name].default)
      scope.warn(`${name} is ignored unless complete is true`, name);
    const { pattern } = lazy.pattern.compilePattern(source, { scope, option: name });
    return () => pattern.format(createLogEvent({ level: Level.INFO }));
  }

  #recordOf(event: LogEvent): DataRecord {
    const { time, loggerName, marker, message, fields, thrown, contextStack, location } = event;
    const { includeTimeMillis, objectMessageAsJsonObject, properties, locationInfo } = this.options;
    const hasFields = Object.keys(fields).length > 0;
    const isObjectMessage = objectMessageAsJsonObject && hasFields && message === '';
    const epochSecond = Math.floor(time / 1000);
    const record: Record<string, Data> = includeTimeMillis
      ? { timeMillis: time }
      : { instant: { epochSecond, nanoOfSecond: Math.round((time - epochSecond * 1000) * 1e6) } };
    record.thread = threadName();
    record.level = event.level.name;
    if (loggerName) record.loggerName = loggerName;
    if (marker) record.marker = markerOf(marker);
    record.message = isObjectMessage ? fields : message;
    if (hasFields && !isObjectMessage) record[this.#fieldsKey] = fields;
    if (thrown) record.thrown = this.#thrownOf(thrown);
    if (contextStack.length > 0) record.contextStack = contextStack;
    record.endOfBatch = false;
    record.loggerFqcn = LOGGER_CLASS;
    if (properties) record.contextMap = this.#contextMapOf(event.context);
    record.threadId = threadId();
    record.threadPriority = THREAD_PRIORITY;
    if (locationInfo && location) record.source = frameOf(withoutFolder(location));
    for (const { key, expand } of this.#additions) setOwn(record, key, expand(event));
    return record;
  }

  #contextMapOf(context: DataRecord): Data {
    const entries = Object.entries(context).sort(([a], [b]) => (a < b ? -1 : 1));
    return this.options.propertiesAsList
      ? entries.map(([key, value]) => ({ key, value }))
      : Object.fromEntries(entries);
  }

  #thrownOf(error: ErrorData): DataRecord {
    const { includeStacktrace, stacktraceAsString } = this.options;
    const { type, message, stack, cause, errors, ...own } = error;
    const members: readonly Data[] | undefined = Array.isArray(errors) ? errors : undefined;
    const fields = errors === undefined || members ? own : { ...own, errors };
    const record: Record<string, Data> = { commonElementCount: 0, localizedMessage: message, message, name: type };
    if (Object.keys(fields).length > 0) record.fields = fields;
    if (cause !== undefined) record.cause = this.#thrownOf(asError(cause));
    if (includeStacktrace && stack !== undefined) {
      record.extendedStackTrace = stacktraceAsString
        ? `${stackText(error)}\n`
        : framesOf(error).map((frame) => ({ ...frameOf(frame), exact: false, location: '?', version: '?' }));
    }
    if (members) record.suppressed = members.map((member) => this.#thrownOf(asError(member)));
    return record;
  }
}
