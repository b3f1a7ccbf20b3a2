import {
  type Data,
  keyValuePairOptions,
  Layout,
  type LogEvent,
  option,
  type OptionInput,
  PatternLayout,
  PatternSelector,
  plugin,
  scopeOption,
} from 'logwright';
import { DELIMITER, UDP_SETTINGS } from '../hidden-members';
import { hostName, selector, textOf } from './event-data';
import { severityOf } from './priority';

/** The options of `GelfLayout`. */
const gelfLayoutOptions = {
  host: option.string({ description: "The host field. The default is the machine's name." }),
  additionalFields: option.groups('KeyValuePair', keyValuePairOptions, { description: 'A field for every message.' }),
  omitEmptyFields: option.boolean({ default: false, description: 'Leaves out additional fields that are empty.' }),
  includeStacktrace: option.boolean({ default: true, description: "Whether full_message has the error's stack." }),
  messagePattern: option.string({ perEvent: true, description: 'The pattern of full_message.' }),
  patternSelector: option.element(PatternSelector, { description: 'Chooses that pattern for each event instead.' }),
  includeThreadContext: option.boolean({ default: true, description: 'Whether context values are included.' }),
  threadContextIncludes: option.list({ description: 'The only context keys to include.' }),
  threadContextExcludes: option.list({ description: 'The context keys to leave out.' }),
  threadContextPrefix: option.string({ default: '', description: 'Put before the key of each context value.' }),
  includeMapMessage: option.boolean({ default: true, description: "Whether the event's fields are included." }),
  mapMessageIncludes: option.list({ description: 'The only fields to include.' }),
  mapMessageExcludes: option.list({ description: 'The fields to leave out.' }),
  mapPrefix: option.string({ default: '', description: 'Put before the key of each field.' }),
  includeNullDelimiter: option.boolean({ default: false, description: 'Ends each message with a zero byte.' }),
  includeNewLineDelimiter: option.boolean({ default: false, description: 'Ends each message with a line feed.' }),
  compressionType: option.choice(['GZIP', 'ZLIB', 'OFF'], {
    default: 'GZIP',
    description: 'How large messages are compressed over UDP. No other transport compresses them.',
  }),
  compressionThreshold: option.size({ default: 1024, description: 'The most bytes that are sent uncompressed.' }),
  chunkSize: option.size({
    default: 8192,
    min: 64,
    max: 65_507,
    description: 'The most bytes in a UDP datagram. A larger message is sent in up to 128 chunks.',
  }),
  scope: scopeOption,
};

/**
 * Graylog takes off the first underscore, and then discards these: its own fields, and those of its search index.
 * The `gelfFields` resolver in core has the same list.
 */
const DISCARDED =
  /^_(|id|message|(short|full)_message|source|host|timestamp|level|streams|gl2_.*[^_]|_(id|ttl|source|all|index|type|score|routing|version))$/;

/** A name that Graylog keeps. `taken` has the names so far as Graylog stores them, with underscores for dots. */
function claimName(key: string, taken: Set<string>): string {
  const stored = (name: string): string => name.replaceAll('.', '_');
  for (let name = `_${key.replace(/[^\w.-]/g, '_')}`; ; name = `_${name}`) {
    if (DISCARDED.test(stored(name))) name += '_';
    if (taken.has(stored(name))) continue;
    taken.add(stored(name));
    return name;
  }
}

/** A message in the Graylog Extended Log Format, 1.1. */
@plugin({
  name: 'GelfLayout',
  category: Layout.CATEGORY,
  options: gelfLayoutOptions,
  description: 'A message in the Graylog Extended Log Format, 1.1.',
})
export class GelfLayout extends Layout<typeof gelfLayoutOptions> {
  override readonly contentType: string = 'application/json; charset=utf-8';
  override readonly requiresLocation: boolean;
  /** @internal */
  readonly [DELIMITER]: string;
  readonly #host = this.options.host || hostName();
  readonly #thread = new PatternLayout({ pattern: '%t', alwaysWriteExceptions: false });
  readonly #fullMessage: Layout;
  readonly #hasPattern: boolean;
  readonly #sources: ((event: LogEvent) => [string, Data][])[];

  constructor(input?: OptionInput<typeof gelfLayoutOptions>) {
    super(input);
    const settings = this.options;
    const { scope, messagePattern, patternSelector, includeStacktrace } = settings;
    this[DELIMITER] = (settings.includeNullDelimiter ? '\0' : '') + (settings.includeNewLineDelimiter ? '\n' : '');
    this.#hasPattern = Boolean(messagePattern || patternSelector);
    this.#fullMessage = new PatternLayout({
      pattern: this.#hasPattern ? messagePattern : '%ex',
      patternSelector,
      alwaysWriteExceptions: includeStacktrace,
      scope,
    });
    this.requiresLocation = this.#fullMessage.requiresLocation;
    const pairs = settings.additionalFields.map(({ key, value }) => ({ key, expand: scope.compile(value) }));
    const context = selector(
      settings.threadContextIncludes,
      settings.threadContextExcludes,
      settings.threadContextPrefix,
    );
    const fields = selector(settings.mapMessageIncludes, settings.mapMessageExcludes, settings.mapPrefix);
    this.#sources = [(event) => pairs.map(({ key, expand }) => [key, expand(event)])];
    if (settings.includeThreadContext) this.#sources.push((event) => context(event.context));
    if (settings.includeMapMessage) this.#sources.push((event) => fields(event.fields));
  }

  /** @internal */
  get [UDP_SETTINGS](): { compressionType: string; compressionThreshold: number; chunkSize: number } {
    return this.options;
  }

  format(event: LogEvent): string {
    const message: Record<string, string | number | undefined> = {
      version: '1.1',
      host: this.#host,
      timestamp: event.time / 1000,
      level: severityOf(event.level),
      _thread: this.#thread.format(event),
      _logger: event.loggerName,
    };
    const taken = new Set(['_thread', '_logger']);
    for (const [key, value] of this.#sources.flatMap((source) => source(event))) {
      if (this.options.omitEmptyFields && (value === '' || value === null)) continue;
      // GELF has only strings and numbers.
      message[claimName(key, taken)] = typeof value === 'number' ? value : textOf(value);
    }
    message.full_message = this.#fullMessageOf(event);
    // Graylog discards a message whose short_message is blank.
    message.short_message = event.message.trim() ? event.message : '-';
    return JSON.stringify(message) + this[DELIMITER];
  }

  #fullMessageOf(event: LogEvent): string | undefined {
    if (this.#hasPattern) return this.#fullMessage.format(event);
    const { thrown } = event;
    if (!thrown) return undefined;
    return this.options.includeStacktrace
      ? this.#fullMessage.format(event).trim()
      : `${thrown.type}: ${thrown.message}`;
  }
}
