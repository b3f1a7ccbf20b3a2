import { lazy } from '#lazy';
import { Level } from '../../events/level';
import { createLogEvent, type LogEvent } from '../../events/log-event';
import type { ByteBuffer } from '../../io/byte-buffer';
import { scopeOption } from '../../lookups/scope';
import { option, type OptionInput } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { OptionError } from '../../registry/resolve-options';
import { StatusLogger } from '../../status/status-logger';
import { messageOf } from '../../values/kinds';
import { Layout } from '../layout';
import { wantsAnsi } from './ansi';
import { type Charset, charsetNamed } from '../text/charset';
import type { CompiledPattern } from './compiled-pattern';
import type { PatternSettings } from './pattern-compiler';
import { PatternSelector, selectionOf } from './pattern-selector';
import { compileReplacement } from './regex-replacement';
import { sanitize } from './sanitize';

const DEFAULT_PATTERN = '%m%n';

const replaceOptions = {
  regex: option.string({ required: true, description: 'What to replace, as a Java regular expression.' }),
  replacement: option.string({ default: '', perEvent: true, description: 'The new text, with $1 for a group.' }),
};

/** The options of `PatternLayout`. */
const patternLayoutOptions = {
  pattern: option.string({ default: DEFAULT_PATTERN, perEvent: true, description: 'The conversion pattern.' }),
  patternSelector: option.element(PatternSelector, { description: 'Chooses a pattern for each event instead.' }),
  replace: option.group('Replace', replaceOptions, {
    aliases: ['RegexReplacement'],
    description: 'Rewrites each finished record.',
  }),
  header: option.string({ default: '', perEvent: true, description: 'The pattern that opens a file or a stream.' }),
  footer: option.string({ default: '', perEvent: true, description: 'The pattern that closes it.' }),
  charset: option.string({ default: 'UTF-8', description: 'The character set of the bytes.' }),
  sanitize: option.boolean({
    default: false,
    description: 'Escapes line breaks and other control characters in event data.',
  }),
  alwaysWriteExceptions: option.boolean({
    default: true,
    description: "Adds the event's error to a pattern that does not print it.",
  }),
  disableAnsi: option.boolean({ default: false, description: 'Leaves out colours and styles.' }),
  noConsoleNoAnsi: option.boolean({ default: false, description: 'Leaves them out unless stdout is a terminal.' }),
  scope: scopeOption,
};

/** Writes text by a conversion pattern, such as %d %p %c %m%n. */
@plugin({
  name: 'PatternLayout',
  category: Layout.CATEGORY,
  options: patternLayoutOptions,
  description: 'Writes text by a conversion pattern, such as %d %p %c %m%n.',
})
export class PatternLayout extends Layout<typeof patternLayoutOptions> {
  override readonly contentType: string;
  override readonly requiresLocation: boolean;

  readonly #charset: Charset;
  readonly #pattern: CompiledPattern;
  readonly #choices: readonly { readonly key: string; readonly pattern: CompiledPattern }[];
  readonly #header: CompiledPattern;
  readonly #footer: CompiledPattern;
  readonly #replace: ((text: string, event: LogEvent) => string) | undefined;

  constructor(input?: OptionInput<typeof patternLayoutOptions>) {
    super(input);
    const { pattern, patternSelector, header, footer, charset, scope } = this.options;
    if (patternSelector && pattern !== DEFAULT_PATTERN)
      StatusLogger.debug('PatternLayout ignores pattern beside a selector');
    const selection = patternSelector && selectionOf(patternSelector);
    const settings = this.#patternSettings();
    const fallback = lazy.pattern.compilePattern(selection?.defaultPattern ?? pattern, settings);
    const choices = (selection?.matches ?? []).map(({ key, pattern }) => ({
      key,
      ...lazy.pattern.compilePattern(pattern, settings),
    }));
    this.#pattern = fallback.pattern;
    this.#choices = choices;
    this.requiresLocation = [fallback, ...choices].some(({ requiresLocation }) => requiresLocation);
    this.#header = lazy.pattern.compilePattern(header, { ...settings, scope, option: 'header' }).pattern;
    this.#footer = lazy.pattern.compilePattern(footer, { ...settings, scope, option: 'footer' }).pattern;
    this.#replace = this.#compileReplace();
    this.#charset = charsetNamed(charset);
    this.contentType = `text/plain; charset=${this.#charset.name}`;
  }

  /** A layout with the pattern `%m%n`, which needs nothing of the configuration that Log4j passes. */
  static createDefaultLayout(_configuration?: object | null): PatternLayout {
    return new PatternLayout();
  }

  format(event: LogEvent): string {
    return this.#print(this.#patternFor(event), event);
  }

  override getHeader(): string {
    return (this.#charset.byteOrderMark ?? '') + this.#printNow(this.#header);
  }

  override getFooter(): string {
    return this.#printNow(this.#footer);
  }

  override encodeText(text: string, out: ByteBuffer): void {
    this.#charset.write(text, out);
  }

  #patternFor(event: LogEvent): CompiledPattern {
    const selector = this.options.patternSelector;
    return (selector && this.#choices.find(({ key }) => selector.matches(key, event))?.pattern) ?? this.#pattern;
  }

  #print(pattern: CompiledPattern, event: LogEvent): string {
    const text = pattern.format(event);
    return this.#replace && text ? this.#replace(text, event) : text;
  }

  #printNow(pattern: CompiledPattern): string {
    return this.#print(pattern, createLogEvent({ level: Level.INFO }));
  }

  #patternSettings(): PatternSettings {
    const { options } = this;
    const selection = options.patternSelector && selectionOf(options.patternSelector);
    return {
      // A selector has already reported the problems of its own patterns.
      scope: selection ? { ...options.scope, warn: () => undefined } : options.scope,
      option: 'pattern',
      sanitize: options.sanitize,
      alwaysWriteExceptions: selection?.alwaysWriteExceptions ?? options.alwaysWriteExceptions,
      ansi: wantsAnsi({
        disableAnsi: selection?.disableAnsi ?? options.disableAnsi,
        noConsoleNoAnsi: selection?.noConsoleNoAnsi ?? options.noConsoleNoAnsi,
      }),
    };
  }

  #compileReplace(): ((text: string, event: LogEvent) => string) | undefined {
    const { replace, scope, sanitize: sanitizes } = this.options;
    if (!replace) return undefined;
    try {
      return compileReplacement(replace.regex, replace.replacement, (text, guard) =>
        scope.compile(text, (value) => guard(sanitizes ? sanitize(value) : value)),
      );
    } catch (error) {
      throw new OptionError('replace', `is not valid: ${messageOf(error)}`);
    }
  }
}
