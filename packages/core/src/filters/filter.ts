import type { LogEvent } from '../events/log-event';
import { Component, declareOptions } from '../registry/component';
import { type NoOptions, option, type OptionInput, type OptionSchema } from '../registry/option';

/** The three answers of a filter. */
const Result = {
  /** Lets the event pass, and skips the filters after this one. */
  ACCEPT: 'ACCEPT',
  /** Leaves the decision to the filters after this one. */
  NEUTRAL: 'NEUTRAL',
  /** Drops the event. */
  DENY: 'DENY',
} as const;
const results = Object.values(Result);

/** The options that every filter has. */
export const filterOptions = {
  onMatch: option.choice(results, { default: 'NEUTRAL', description: 'The result for an event that matches.' }),
  onMismatch: option.choice(results, { default: 'DENY', description: 'The result for an event that does not.' }),
};

/** Decides about an event: DENY drops it, ACCEPT skips the filters after this one, NEUTRAL leaves it to them. */
export abstract class Filter<Own extends OptionSchema = NoOptions> extends Component<Own, typeof filterOptions> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Filter';
  /** The three answers of a filter. */
  static readonly Result = Result;

  /** The result for an event that matches. */
  readonly onMatch: Filter.Result;
  /** The result for an event that does not. */
  readonly onMismatch: Filter.Result;

  constructor(options?: OptionInput<typeof filterOptions> & OptionInput<Own>) {
    super(options);
    this.onMatch = this.options.onMatch;
    this.onMismatch = this.options.onMismatch;
  }

  /** Decides about one event. */
  abstract filter(event: LogEvent): Filter.Result;
}
declareOptions(Filter, filterOptions);

// eslint-disable-next-line @typescript-eslint/no-namespace -- lets `Filter.Result` name the type as well as the values
export declare namespace Filter {
  /** One of the three answers of a filter. */
  type Result = 'ACCEPT' | 'NEUTRAL' | 'DENY';
}
