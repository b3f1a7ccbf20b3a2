import { lazy } from '#lazy';
import type { LogEvent } from '../../events/log-event';
import { scopeOption } from '../../lookups/scope';
import { Component, declareOptions, optionValuesOf } from '../../registry/component';
import { type NoOptions, option, type OptionInput, type OptionSchema, type OptionValues } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';

/** The options of `PatternMatch`. */
const matchOptions = {
  key: option.string({ required: true, description: 'What the selector compares each event with.' }),
  pattern: option.string({ required: true, perEvent: true, description: 'The pattern for the events that match.' }),
  scope: scopeOption,
};

/** One choice of a pattern selector. */
@plugin({
  name: 'PatternMatch',
  category: 'PatternMatch',
  options: matchOptions,
  description: 'One choice of a pattern selector.',
})
export class PatternMatch extends Component<typeof matchOptions> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'PatternMatch';

  /** What the selector compares with an event. */
  readonly key: string = this.options.key.trim();
  /** The pattern for the events that match. */
  readonly pattern: string = this.options.pattern;

  constructor(options: OptionInput<typeof matchOptions>) {
    super(options);
    // The layout compiles it in earnest. Here a problem is reported at its own place.
    lazy.pattern.compilePattern(this.pattern, { scope: this.options.scope, option: 'pattern' });
  }
}

/** The options that every pattern selector has. */
const selectorOptions = {
  matches: option.elements(PatternMatch, { description: 'The choices. The first that matches is used.' }),
  defaultPattern: option.string({ default: '%m%n', perEvent: true, description: 'The pattern for all other events.' }),
  alwaysWriteExceptions: option.boolean({ description: "Overrides the layout's option of this name." }),
  disableAnsi: option.boolean({ description: "Overrides the layout's option of this name." }),
  noConsoleNoAnsi: option.boolean({ description: "Overrides the layout's option of this name." }),
  scope: scopeOption,
};

/** Chooses among a PatternLayout's patterns for each event. `matches` is the one method to write. */
export abstract class PatternSelector<Own extends OptionSchema = NoOptions> extends Component<
  Own,
  typeof selectorOptions
> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'PatternSelector';

  constructor(options?: OptionInput<typeof selectorOptions> & OptionInput<Own>) {
    super(options);
    const { defaultPattern, scope } = this.options;
    lazy.pattern.compilePattern(defaultPattern, { scope, option: 'defaultPattern' });
  }

  /** Whether the PatternMatch with this key applies to the event. */
  abstract matches(key: string, event: LogEvent): boolean;
}
declareOptions(PatternSelector, selectorOptions);

/** The choices and the settings that a selector was built with. */
export function selectionOf(selector: PatternSelector): OptionValues<typeof selectorOptions> {
  return optionValuesOf<NoOptions, typeof selectorOptions>(selector);
}
