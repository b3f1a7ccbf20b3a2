import { parseV8Frame, type StackFrame } from '../stack-frame';
import type { CallSite } from '../types';

type Entry = (...args: never[]) => unknown;

/** Reads `pay@https://shop.example/cart.js:3:9`, as Firefox and Safari write a frame. */
function parseOtherFrame(text: string): StackFrame | undefined {
  const [, callee = '', file, line, column] = /^([^@]*)@(.+):(\d+):(\d+)$/.exec(text) ?? [];
  return file === undefined ? undefined : { callee, file, line: Number(line), column: Number(column) };
}

/** The place in the code that runs: source maps are out of reach here. */
export function captureCallSite(entry: Entry): CallSite | undefined {
  const holder: { stack?: unknown } = {};
  (Error as { captureStackTrace?(holder: object, entry: Entry): void }).captureStackTrace?.(holder, entry);
  for (const text of String(holder.stack).split('\n', 2)) {
    const frame = parseV8Frame(text) ?? parseOtherFrame(text);
    if (!frame) continue;
    const { callee, ...position } = frame;
    const [functionName, className] = callee.split('.').reverse();
    return {
      ...position,
      functionName: functionName || undefined,
      className: className === 'Object' ? undefined : className,
    };
  }
  return undefined;
}
