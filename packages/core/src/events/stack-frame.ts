import { pathOfUrl } from '#platform';
import { parseV8Frame, type StackFrame } from '../platform/stack-frame';

export type { StackFrame };

/** Reads one line of a stack. A `file:` URL becomes a path. */
export function parseStackFrame(text: string): StackFrame | undefined {
  const frame = parseV8Frame(text);
  return frame && { ...frame, file: pathOfUrl(frame.file) };
}
