/** Escapes the braces in `text`. Backslashes count only in front of braces, where a pair stands for one. */
function escape(text: string): string {
  return text.replace(/(\\*)\{\}|\\+/g, (whole, backslashes: string | undefined) =>
    backslashes === undefined ? whole : `${backslashes}${backslashes}\\{}`,
  );
}

/** The arguments of a logging call that shows `text` as it is, whatever follows it. */
export function literally(text: string, rest: readonly unknown[]): unknown[] {
  return rest.length === 0 ? [text] : [escape(text), ...rest];
}
