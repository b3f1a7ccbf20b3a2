import { BoundedCache } from '../../system/bounded-cache';
import type { CallSite } from '../types';
import { originalPosition } from './source-maps';

type Entry = (...args: never[]) => unknown;

/** What is the same each time that a place logs. */
interface Place {
  readonly site: CallSite;
  readonly isMethod: boolean;
}

const CACHED_PLACES = 10_000;
/** What V8 names as the type of `this` when there is no class to speak of. */
const NO_CLASS = new Set(['Object', 'Function', 'Module', 'global']);

const places = new BoundedCache(CACHED_PLACES, (_: string): { place?: Place } => ({}));

const keepFrames = (_: Error, frames: NodeJS.CallSite[]): NodeJS.CallSite[] => frames;

/** The stack of the one frame that called `entry`. `Reflect.set` does not throw where `Error` is frozen. */
function stackOfCaller(entry: Entry, prepare = Error.prepareStackTrace): unknown {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  try {
    Reflect.set(Error, 'prepareStackTrace', prepare);
    Reflect.set(Error, 'stackTraceLimit', 1);
    Error.captureStackTrace(holder, entry);
    return holder.stack;
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

function describe(frame: NodeJS.CallSite, entry: Entry): Place {
  const position = originalPosition(frame, () => stackOfCaller(entry));
  // V8 infers names such as `exports.pay` and `get total`.
  const name = frame.getFunctionName()?.split(/[. ]/).at(-1) || undefined;
  if (frame.isConstructor()) {
    return { site: { ...position, functionName: 'constructor', className: name }, isMethod: false };
  }
  // A callback that was stored under another name, as a timer's is, is no method of what holds it.
  const isMethod = name !== undefined && (frame.getMethodName() ?? name) === name;
  return { site: { ...position, functionName: name, className: undefined }, isMethod };
}

/** The place that called `entry`, which must be on the stack. */
export function captureCallSite(entry: Entry): CallSite | undefined {
  const stack = stackOfCaller(entry, keepFrames);
  const frame = Array.isArray(stack) ? (stack[0] as NodeJS.CallSite | undefined) : undefined;
  const file = frame?.getFileName();
  if (!frame || !file) return undefined;
  const slot = places.get(`${frame.getLineNumber()}:${frame.getColumnNumber()}:${file}`);
  const { site, isMethod } = (slot.place ??= describe(frame, entry));
  const className = isMethod ? frame.getTypeName() : null;
  return className && !NO_CLASS.has(className) ? { ...site, className } : site;
}
