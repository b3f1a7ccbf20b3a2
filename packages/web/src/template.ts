/** The arguments of a logging call that shows `text` as it is, whatever follows it. */
export function literally(text: string, rest: readonly unknown[]): unknown[] {
  return rest.length > 0 && /%|\{\}/.test(text) ? ['{}', text, ...rest] : [text, ...rest];
}
