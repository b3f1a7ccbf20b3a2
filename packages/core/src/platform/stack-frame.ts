/** A place in a file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One line of a stack. Its line and column are 0 if it has none, as in native code. */
export interface StackFrame extends Position {
  /** As `Cart.pay`, or empty. */
  readonly callee: string;
}

/** Reads `at Cart.pay (/app/cart.js:3:9)` or `at /app/cart.js:3:9`. The path may hold spaces and parentheses. */
export function parseV8Frame(text: string): StackFrame | undefined {
  const start = /^\s*at (?:async )?/.exec(text);
  if (!start) return undefined;
  const body = text.slice(start[0].length);
  const opening = body.endsWith(')') ? body.indexOf(' (') : -1;
  const place = opening === -1 ? body : body.slice(opening + 2, -1);
  const numbers = /:(\d+):(\d+)$/.exec(place);
  return {
    callee: opening === -1 ? '' : body.slice(0, opening).replace(/^new | \[as .*/g, ''),
    file: place.slice(0, numbers?.index),
    line: Number(numbers?.[1] ?? 0),
    column: Number(numbers?.[2] ?? 0),
  };
}
