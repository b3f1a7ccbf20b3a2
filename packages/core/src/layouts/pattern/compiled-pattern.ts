import type { LogEvent } from '../../events/log-event';
import type { NestedPattern } from './converter';

export interface Printer {
  format(event: LogEvent, preceding: string): string;
}

/** The part of a pattern that varies, with the literal text after it. */
interface Step {
  readonly printer: Printer;
  /** What a converter prints for nothing. Undefined for literal text that holds lookups. */
  readonly emptyOutput: string | undefined;
  suffix: string;
}

export class CompiledPattern implements NestedPattern {
  #prefix = '';
  readonly #steps: Step[] = [];

  addLiteral(text: string): void {
    const last = this.#steps.at(-1);
    if (last) last.suffix += text;
    else this.#prefix += text;
  }

  addStep(printer: Printer, emptyOutput?: string): void {
    this.#steps.push({ printer, emptyOutput, suffix: '' });
  }

  format(event: LogEvent, preceding = ''): string {
    let text = this.#prefix;
    for (const { printer, suffix } of this.#steps) text = text + printer.format(event, text || preceding) + suffix;
    return text;
  }

  formatUnlessEmpty(event: LogEvent, preceding = ''): string {
    let text = this.#prefix;
    let isEmpty = true;
    for (const { printer, emptyOutput, suffix } of this.#steps) {
      const printed = printer.format(event, text || preceding);
      if (emptyOutput !== undefined && printed !== emptyOutput) isEmpty = false;
      text = text + printed + suffix;
    }
    return isEmpty ? '' : text;
  }
}
