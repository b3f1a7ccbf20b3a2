import { basename } from '#platform';
import type { CallSite } from '../../events/call-site';
import { parseStackFrame } from '../../events/stack-frame';
import { type Data, type ErrorData, isErrorData } from '../../values/data';
import { errorLines, plainErrorText } from './error-text';
import { textOf } from '../../values/data-text';
import { stackLines } from './stack-text';

// What Log4j's JSON says about threads, errors and places in the code, as Node can answer it.

export const LOGGER_CLASS = 'logwright.Logger';
export const THREAD_PRIORITY = 5;

/** The parts of Java's StackTraceElement. Outside a class, the module stands in for one, as in `%C`. */
export const FRAME_PARTS = {
  className: ({ className, file }: CallSite): string => className ?? basename(file).replace(/(.)\.[^.]*$/, '$1'),
  methodName: ({ functionName }: CallSite): string => functionName ?? '<anonymous>',
  fileName: ({ file }: CallSite): string => file,
  lineNumber: ({ line }: CallSite): number => line,
};

/** A call site is named by its file alone, as in `%F`. A stack keeps its paths, which tell one package from another. */
export function withoutFolder(site: CallSite): CallSite {
  return { ...site, file: basename(site.file) };
}

export function framesOf(error: ErrorData): CallSite[] {
  return stackLines(error).flatMap((text) => {
    const frame = parseStackFrame(text);
    if (!frame) return [];
    const { callee, ...position } = frame;
    const dot = callee.lastIndexOf('.');
    const className = dot > 0 ? callee.slice(0, dot) : undefined;
    return { ...position, className, functionName: callee.slice(dot + 1) || undefined };
  });
}

/** A cause may be any value, whereas Java's is always an error. */
export function asError(data: Data): ErrorData {
  if (isErrorData(data)) return data;
  return { type: data === null ? 'null' : typeof data, message: textOf(data) };
}

/** The stack, the own fields, the members and the causes, as `%ex` prints them. */
export function stackText(error: ErrorData): string {
  return plainErrorText(error) ?? errorLines(error, { rootCauseFirst: false, filters: [] }).join('\n');
}
