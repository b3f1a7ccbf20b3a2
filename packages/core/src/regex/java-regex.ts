import { compileWithAtomicGroups } from './atomic-groups';
import { Translator } from './translator';

export interface RegexSettings {
  /** Finds every match, for `replace`. */
  readonly global?: boolean;
  /** Must match the whole text, as Java's `matches` does. */
  readonly whole?: boolean;
}

/**
 * Compiles a regular expression in Java's syntax, with its meaning and its group numbers. Throws a SyntaxError on a bad
 * one, and on one that JavaScript cannot express. Use the result as it is: its `source` may hold further groups.
 */
export function compileJavaRegex(source: string, { global, whole }: RegexSettings = {}): RegExp {
  try {
    const { pattern, flags } = new Translator(source).translate();
    return compileWithAtomicGroups(whole ? `^(?:${pattern})$` : pattern, global ? `g${flags}` : flags);
  } catch (error) {
    // The engine's own complaints quote the translation, which the user never wrote.
    const reason = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '');
    throw new SyntaxError(`${reason} in the regular expression ${source}`, { cause: error });
  }
}

/** A regular expression that matches exactly `text`, as Java's `Pattern.quote` gives. */
export function quoteJavaRegex(text: string): string {
  return `\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`;
}
