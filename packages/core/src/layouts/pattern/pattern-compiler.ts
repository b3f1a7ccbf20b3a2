import type { LogEvent } from '../../events/log-event';
import type { ConfigurationScope } from '../../lookups/scope';
import { OptionError } from '../../registry/resolve-options';
import { messageOf } from '../../values/kinds';
import { CompiledPattern, type Printer } from './compiled-pattern';
import type { Converter, ConverterContext, PatternTraits } from './converter';
import { findConverter } from './find-converter';
import { parsePattern, type Specifier } from './pattern-syntax';
import { sanitize } from './sanitize';
import { fit, type Width } from './width';
import { hintsOf } from '../hints';

export interface PatternSettings {
  readonly scope: ConfigurationScope;
  /** The option that holds the pattern, where its problems are reported. */
  readonly option: string;
  readonly ansi?: boolean;
  readonly sanitize?: boolean;
  readonly alwaysWriteExceptions?: boolean;
}

const MAX_NESTING = 32;
const MAX_LENGTH = 100_000;

/** A problem whose message already names the converter, which those around it leave as it is. */
class ConverterProblem extends Error {}

class PatternCompiler {
  readonly traits: PatternTraits = { requiresLocation: false, printsError: false, printsFields: false };
  readonly #settings: PatternSettings;
  readonly #sanitize: (text: string) => string;

  constructor(settings: PatternSettings) {
    this.#settings = settings;
    this.#sanitize = settings.sanitize ? sanitize : (text) => text;
  }

  compile(source: string, depth: number, pattern = new CompiledPattern()): CompiledPattern {
    if (depth > MAX_NESTING) throw new Error(`patterns are nested more than ${MAX_NESTING} deep`);
    for (const part of parsePattern(source)) {
      if (typeof part !== 'string') this.#addConverter(pattern, part, depth);
      else if (part.includes('${')) pattern.addStep({ format: this.#compileText(part) });
      else pattern.addLiteral(part);
    }
    return pattern;
  }

  #compileText(text: string, guard = (value: string): string => value): (event: LogEvent) => string {
    return this.#settings.scope.compile(text, (value) => guard(this.#sanitize(value)));
  }

  #warn(message: string): void {
    const { scope, option } = this.#settings;
    scope.warn(`in ${option}, ${message}`, option);
  }

  #addConverter(pattern: CompiledPattern, { word, width, options }: Specifier, depth: number): void {
    const { name, type } = findConverter(word, (message) => this.#warn(message));
    let converter: Converter;
    try {
      converter = new type(this.#contextFor(name, options, depth));
    } catch (error) {
      throw error instanceof ConverterProblem ? error : new ConverterProblem(`in %${name}, ${messageOf(error)}`);
    }
    this.traits.requiresLocation ||= converter.requiresLocation;
    this.traits.printsError ||= converter.printsError;
    const { literal, emptyOutput = '', printsFields = false } = hintsOf(converter);
    this.traits.printsFields ||= printsFields;
    if (literal !== undefined && !width) pattern.addLiteral(literal);
    else pattern.addStep(this.#printerOf(converter, width), emptyOutput);
    pattern.addLiteral(word.slice(name.length));
  }

  #printerOf(converter: Converter, width: Width | undefined): Printer {
    const safe: Printer =
      this.#settings.sanitize && !converter.selfSanitizing
        ? { format: (event, preceding) => sanitize(converter.format(event, preceding)) }
        : converter;
    return width ? { format: (event, preceding) => fit(safe.format(event, preceding), width) } : safe;
  }

  #contextFor(name: string, options: readonly string[], depth: number): ConverterContext {
    return {
      name,
      options,
      ansi: this.#settings.ansi ?? false,
      traits: this.traits,
      sanitize: this.#sanitize,
      compile: (source) => this.compile(source, depth + 1),
      compileText: (text, guard) => this.#compileText(text, guard),
      warn: (message) => this.#warn(`%${name}: ${message}`),
    };
  }
}

/** Throws an `OptionError` on a bad pattern. */
export function compilePattern(
  source: string,
  settings: PatternSettings,
): { readonly pattern: CompiledPattern; readonly requiresLocation: boolean } {
  if (source.length > MAX_LENGTH) throw new OptionError(settings.option, `is longer than ${MAX_LENGTH} characters`);
  try {
    const compiler = new PatternCompiler(settings);
    const pattern = compiler.compile(source, 0);
    if (settings.alwaysWriteExceptions && !compiler.traits.printsError) compiler.compile('%ex', 0, pattern);
    return { pattern, requiresLocation: compiler.traits.requiresLocation };
  } catch (error) {
    throw new OptionError(settings.option, `is not valid: ${messageOf(error)}`);
  }
}
