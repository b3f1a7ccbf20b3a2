import { type Data, type ErrorData, isErrorData } from '../../values/data';
import { mapText, textOf } from '../../values/data-text';
import { isFrameOf, stackLines } from './stack-text';

export interface ErrorStyle {
  readonly rootCauseFirst: boolean;
  /** The packages whose frames are left out. */
  readonly filters: readonly string[];
}

const INDENT = '    ';
const ERROR_PARTS = ['type', 'message', 'stack', 'cause'];

/** The error and its causes, outermost first. The last may be any value. */
function chainOf(error: Data): Data[] {
  const chain = [error];
  for (let link = error; isErrorData(link) && link.cause !== undefined; link = link.cause) chain.push(link.cause);
  return chain;
}

function headingOf(error: Data): string {
  if (!isErrorData(error)) return textOf(error);
  return error.message === '' ? error.type : `${error.type}: ${error.message}`;
}

/** How many frames at the end are those of the enclosing error too. The first always stays: it says where. */
function countShared(frames: readonly string[], enclosing: readonly string[]): number {
  let count = 0;
  while (count < frames.length - 1 && frames.at(-1 - count) === enclosing.at(-1 - count)) count++;
  return count;
}

function filtered(frames: readonly string[], filters: readonly string[]): string[] {
  const lines: string[] = [];
  let run = 0;
  for (const frame of frames) {
    run = filters.some((name) => isFrameOf(frame, name)) ? run + 1 : 0;
    if (run > 1) lines.pop();
    lines.push(run === 0 ? frame : run === 1 ? '...' : `... suppressed ${run} lines`);
  }
  return lines;
}

/** What is indented under an error's heading: its frames, its own fields and its members. */
function detailsOf(error: ErrorData, enclosing: Data | undefined, style: ErrorStyle): string[] {
  const frames = stackLines(error);
  const shared = isErrorData(enclosing) ? countShared(frames, stackLines(enclosing)) : 0;
  const members: readonly Data[] | undefined = Array.isArray(error.errors) ? error.errors : undefined;
  const fields = Object.keys(error).filter((key) => !ERROR_PARTS.includes(key) && !(key === 'errors' && members));
  return [
    ...filtered(frames.slice(0, frames.length - shared), style.filters),
    ...(shared > 0 ? [`... ${shared} more`] : []),
    ...(fields.length > 0 ? [mapText(fields, (key) => error[key])] : []),
    ...(members ?? []).flatMap((member, index, { length }) =>
      errorLines(member, style, `Error ${index + 1} of ${length}: `, error),
    ),
  ];
}

/** The start of a line that V8 did not write as a frame, or a line ending that `stackLines` would change. */
const IRREGULAR = /\n(?! {4}at )|\r/;

/** A short cut for the joined `errorLines` of most errors: no cause, no members, and a stack that already has that shape. */
export function plainErrorText(error: ErrorData): string | undefined {
  const { message, stack } = error;
  if (message === '' || stack === undefined || error.cause !== undefined || error.errors !== undefined)
    return undefined;
  const heading = headingOf(error);
  if (stack.indexOf('\n') !== heading.length || !stack.startsWith(heading) || IRREGULAR.test(stack)) return undefined;
  const fields = Object.keys(error).filter((key) => !ERROR_PARTS.includes(key));
  return fields.length === 0 ? stack : `${stack}\n${INDENT}${mapText(fields, (key) => error[key])}`;
}

/** An error with its causes, in the shape of a Java stack trace. A line may hold the line breaks of a message. */
export function errorLines(error: Data, style: ErrorStyle, label = '', enclosing?: Data): string[] {
  const sections = chainOf(error).map((link, index, chain) => ({ link, outer: chain[index - 1] ?? enclosing }));
  if (style.rootCauseFirst) sections.reverse();
  const joint = style.rootCauseFirst ? 'Wrapped by: ' : 'Caused by: ';
  return sections.flatMap(({ link, outer }, index) => [
    (index === 0 ? label : joint) + headingOf(link),
    ...(isErrorData(link) ? detailsOf(link, outer, style).map((line) => INDENT + line) : []),
  ]);
}
