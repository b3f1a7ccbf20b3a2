import { lazy } from '#lazy';
import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { OptionError } from '../registry/resolve-options';
import { didYouMean } from '../system/suggest';
import { messageOf } from '../values/kinds';
import { Filter } from './filter';
import { declareTraits, stateless } from './traits';

/** The constants of Java's `Pattern`, as inline flags. */
const INLINE_FLAGS: Readonly<Record<string, string>> = {
  CASE_INSENSITIVE: 'i',
  COMMENTS: 'x',
  DOTALL: 's',
  LITERAL: '',
  MULTILINE: 'm',
  UNICODE_CASE: 'u',
  UNICODE_CHARACTER_CLASS: 'U',
  UNIX_LINES: 'd',
};

/** The options of `RegexFilter`. */
const regexFilterOptions = {
  regex: option.string({
    required: true,
    description: "A regular expression in Java's syntax. It must match the whole message.",
  }),
  useRawMsg: option.boolean({ default: false, description: 'Matches the message as it was written, with its {}.' }),
  patternFlags: option.list({ description: "Flags by Java's names, such as CASE_INSENSITIVE and DOTALL." }),
};

function compile(regex: string, patternFlags: readonly string[]): RegExp {
  const names = patternFlags.map((name) => name.toUpperCase());
  const unknown = names.find((name) => !Object.hasOwn(INLINE_FLAGS, name));
  if (unknown !== undefined) {
    const known = Object.keys(INLINE_FLAGS);
    throw new OptionError(
      'patternFlags',
      `cannot be ${unknown}${didYouMean(unknown, known) || `; the flags are ${known.join(', ')}`}`,
    );
  }
  const flags = names.map((name) => INLINE_FLAGS[name]).join('');
  const source = names.includes('LITERAL') ? lazy.regex.quoteJavaRegex(regex) : regex;
  try {
    return lazy.regex.compileJavaRegex(flags ? `(?${flags})${source}` : source, { whole: true });
  } catch (error) {
    throw new OptionError('regex', `cannot be used: ${messageOf(error)}`);
  }
}

/** Matches a message by a regular expression. */
@plugin({
  name: 'RegexFilter',
  category: Filter.CATEGORY,
  options: regexFilterOptions,
  description: 'Matches a message by a regular expression.',
})
export class RegexFilter extends Filter<typeof regexFilterOptions> {
  readonly #regex = compile(this.options.regex, this.options.patternFlags);

  filter(event: LogEvent): Filter.Result {
    return this.#regex.test(this.options.useRawMsg ? event.template : event.message) ? this.onMatch : this.onMismatch;
  }
}
declareTraits(RegexFilter, stateless);
