import { workingFolder } from '#platform';

const FRAME = /^\s+at /;
const NODE_FRAME = /(?:^at (?:async )?|\()node:/;

/** A stack, without what its error's title says already. */
export interface Stack {
  /** The lines that are no frames, such as the source that a SyntaxError quotes. */
  readonly text: readonly string[];
  /** Each begins with `at`. */
  readonly frames: readonly string[];
}

/** Takes a stack apart. One of another runtime or language, which has no `at`, is all text. */
export function parseStack(stack: string, message: string): Stack {
  const lines = withoutTitle(stack, message)
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '');
  const start = lines.findIndex((line) => FRAME.test(line));
  if (start === -1) return { text: lines, frames: [] };
  return { text: lines.slice(0, start), frames: lines.slice(start).map((line) => line.trim()) };
}

function withoutTitle(stack: string, message: string): string {
  if (message === '') return stack.replace(/^[\w$]*(?:: )?$/m, '');
  const at = `${stack}\n`.indexOf(`: ${message}\n`);
  return at === -1 ? stack : stack.slice(0, stack.lastIndexOf('\n', at) + 1) + stack.slice(at + message.length + 2);
}

/** Leaves out Node's own frames, and those at the end that the `enclosing` error has already shown. */
export function framesWorthReading(frames: readonly string[], enclosing: readonly string[]): string[] {
  let end = frames.length;
  while (end > 1 && frames[end - 1] === enclosing[enclosing.length - 1 - (frames.length - end)]) end--;
  const own = frames.slice(0, end).filter((frame) => !NODE_FRAME.test(frame));
  // An error from within Node has only Node's frames to say where it arose.
  return own.length > 0 ? own : frames.slice(0, 1);
}

/** Returns what shortens the paths in a frame that lie under the working folder. */
export function pathShortener(): (frame: string) => string {
  const folder = workingFolder();
  if (folder.length <= 1) return (frame) => frame;
  const prefixes = [`file://${folder}/`, `${folder}/`, `${folder}\\`];
  return (frame) =>
    prefixes.reduce((text, prefix) => text.replace(`(${prefix}`, '(').replace(` ${prefix}`, ' '), frame);
}
