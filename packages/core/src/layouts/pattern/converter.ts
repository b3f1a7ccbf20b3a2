import type { LogEvent } from '../../events/log-event';

/** A pattern inside a converter's braces, ready to print. */
export interface NestedPattern {
  /** Pass `preceding` on if the result stays next to that text. */
  format(event: LogEvent, preceding?: string): string;
  /** @internal As `format`, but empty unless one of the converters printed something. */
  formatUnlessEmpty(event: LogEvent, preceding?: string): string;
}

/** What a converter is told about its place in a pattern. */
export interface ConverterContext {
  /** The name or alias that the pattern used. */
  readonly name: string;
  /** What stands in the braces after the name: `%d{HH:mm}{UTC}` has two. */
  readonly options: readonly string[];
  /** Whether ANSI escapes are wanted. */
  readonly ansi: boolean;
  /** Prepares an option that is itself a pattern. Throws on a bad one. */
  compile(pattern: string): NestedPattern;
  /** Prepares an option that may hold lookups, to be expanded for each event. `guard` rewrites event data. */
  compileText(text: string, guard?: (value: string) => string): (event: LogEvent) => string;
  /** Makes event data harmless if the layout says `sanitize`, and returns it as it is otherwise. */
  sanitize(text: string): string;
  /** Reports a problem that the converter can live with. For any other, throw from the constructor. */
  warn(message: string): void;
  /** @internal Complete only once the whole pattern is compiled. */
  readonly traits: Readonly<PatternTraits>;
}

/** @internal What any of a pattern's converters, at any depth, says of itself. */
export interface PatternTraits {
  requiresLocation: boolean;
  printsError: boolean;
  printsFields: boolean;
}

/** Prints one `%name` of a pattern. `format` is the one method to write. */
export abstract class Converter {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Converter';
  /** `%c` and `%C` are different converters. */
  static readonly CASE_SENSITIVE: boolean = true;

  /** Whether events need their `location`. Capturing it is slow. */
  readonly requiresLocation: boolean = false;
  /** Whether it prints the event's error, so that the layout need not add it. */
  readonly printsError: boolean = false;
  /**
   * Set it if all the event data in the output came through a nested pattern or `context.sanitize`.
   * Otherwise the layout sanitizes the whole output.
   */
  readonly selfSanitizing: boolean = false;

  constructor(
    /** What it may ask of the pattern that holds it. */
    protected readonly context: ConverterContext,
  ) {}

  /** `preceding` ends with what stands just before this converter's text, and is empty if nothing does. */
  abstract format(event: LogEvent, preceding: string): string;
}
