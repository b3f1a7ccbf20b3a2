import type { CallSite } from '../../events/call-site';
import type { LogEvent } from '../../events/log-event';
import type { ConfigurationScope } from '../../lookups/scope';
import { Component } from '../../registry/component';
import type { NoOptions, OptionInput, OptionSchema } from '../../registry/option';
import type { Data } from '../../values/data';

/** A compiled part of a template. `frame` is given inside a stack trace element template. */
export type TemplatePart = (event: LogEvent, frame?: CallSite) => Data | undefined;

/** What a resolver may ask of the layout that builds it. */
export interface TemplateContext {
  /** The configuration that builds the layout. */
  readonly scope: ConfigurationScope;
  /** Compiles a template that one of the resolver's options holds. */
  compile(template: Data): TemplatePart;
  /** @internal */
  readonly locationInfoEnabled: boolean;
  /** @internal */
  readonly stackTraceEnabled: boolean;
  /** @internal */
  readonly truncatedStringSuffix: string;
  /** @internal Whether the resolver stands in a stack trace element template. */
  readonly isInFrame: boolean;
  /** @internal Compiles a stack trace element template. The default is the layout's. */
  compileFrame(template?: Data): TemplatePart;
}

/** Answers `{ "$resolver": "name" }` in a JSON template. The other members of that object are its options. */
export abstract class TemplateResolver<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'JsonTemplateResolver';

  /** Whether it returns an object whose members join the enclosing object. */
  readonly flattens: boolean = false;
  /** Whether events need their `location`. Capturing it is slow. */
  readonly requiresLocation: boolean = false;

  constructor(
    options: OptionInput<Own>,
    /** What it may ask of the layout that holds it. */
    protected readonly context: TemplateContext,
  ) {
    super(options);
  }

  /** Returns undefined to leave the member out. */
  abstract resolve(event: LogEvent, frame?: CallSite): Data | undefined;
}
