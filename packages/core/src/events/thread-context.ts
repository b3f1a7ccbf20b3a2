import { canChangeOutermostContext, createContextStorage } from '#platform';
import { StatusLogger } from '../status/status-logger';
import { processWide } from '../system/process-wide';
import { isPromise } from '../system/timers';
import { setOwn } from '../values/data';
import { toText } from '../values/serialiser';
import { FieldSet } from './field-set';
import type { RequestScope } from './log-event';

/** The context of one `run`. Its fields and its stack are replaced, never changed, because events hold on to them. */
export interface ContextFrame {
  /** The values as they were put, in an object that belongs to this frame alone. */
  given: Record<string, unknown>;
  fields: FieldSet;
  stack: readonly string[];
  readonly request?: RequestState | undefined;
}

interface RequestState extends RequestScope {
  isOpen: boolean;
  /** Whether a `runRequest` has made it its own. */
  isClaimed: boolean;
}

/** How the task of a `ThreadContext.runRequest` tells what becomes of its request. */
export interface RequestControl {
  /** Says that the request has failed, whether or not anything logs an error. */
  readonly fail: () => void;
  /** Says that the request is no longer under way. */
  readonly end: () => void;
}

/** Follows what is thrown out of a frame, so that a crash can be logged in the context that it came from. */
export interface EscapeWatcher {
  threw(frame: ContextFrame): void;
  /** Returns a promise that settles as `result` does. */
  follow(result: PromiseLike<unknown>, frame: ContextFrame): PromiseLike<unknown>;
}

const emptyFrame = (): ContextFrame => ({ given: {}, fields: FieldSet.EMPTY, stack: [] });

const { storage, outermost } = processWide('threadContext', () => ({
  storage: createContextStorage<ContextFrame>(),
  outermost: emptyFrame(),
}));

/** The process-wide values, which hold outside any `run`. */
export const outermostFrame: ContextFrame = outermost;

export function currentFrame(): ContextFrame {
  return storage.getStore() ?? outermost;
}

/** There is a watcher only while crashes are logged. */
export const escapes = processWide('contextEscapes', () => ({ watcher: undefined as EscapeWatcher | undefined }));

let hasRun = false;
let hasWarned = false;

/** Calls `work` with no values and no stack. The engine avoids `ThreadContext`, which a bundle may do without. */
export function runInEmptyFrame(work: () => void): void {
  storage.run(emptyFrame(), work);
}

/** Calls `task` in `frame`. */
export function runInFrame<Result, Args extends unknown[]>(
  frame: ContextFrame,
  task: (...args: Args) => Result,
  args: Args,
): Result {
  // Not a `catch`: Node would show this file as the place of a crash that is thrown again.
  let threw = true;
  try {
    const result = storage.run(frame, task, ...args);
    threw = false;
    return result;
  } finally {
    if (threw) escapes.watcher?.threw(frame);
  }
}

function runWith<Result, Args extends unknown[]>(
  values: object,
  request: RequestState,
  task: (...args: Args) => Result,
  args: Args,
): Result {
  const outer = currentFrame();
  const given = { ...outer.given, ...values };
  const frame = { given, fields: FieldSet.of(given), stack: outer.stack, request };
  hasRun = true;
  const result = runInFrame(frame, task, args);
  // Nobody else has an async function's promise, so another may stand in for it.
  const isFollowed = escapes.watcher && request !== outer.request && Symbol.toStringTag in task && isPromise(result);
  return isFollowed ? (escapes.watcher!.follow(result, frame) as Result) : result;
}

const failureListeners = (): Set<(request: RequestScope) => void> => processWide('requestFailures', () => new Set());

function tellFailure(request: RequestScope): void {
  for (const listener of [...failureListeners()]) {
    try {
      listener(request);
    } catch (error) {
      StatusLogger.error('A listener for failed requests failed', error);
    }
  }
}

const newRequest = (): RequestState => ({ isOpen: false, isClaimed: false });

/** The frame that a change goes to. Where it could reach another request, that is one which nothing reads. */
function frameToChange(): ContextFrame {
  const frame = storage.getStore();
  if (frame || canChangeOutermostContext(hasRun)) return frame ?? outermost;
  if (!hasWarned) {
    hasWarned = true;
    StatusLogger.warn(
      'A change to ThreadContext outside the synchronous part of a run is ignored, because this host has no ' +
        'AsyncLocalStorage; use logger.child() to carry values across an await',
    );
  }
  return emptyFrame();
}

function putValue(frame: ContextFrame, key: string, value: unknown): void {
  setOwn(frame.given, key, value);
  frame.fields = FieldSet.changing(frame.fields, key, value);
}

/** Values that go on every event logged within one `run`, across awaits and timers. Outside any, they are process-wide. */
export const ThreadContext = {
  /** Calls `task` with `values` on top of the current ones. What the task puts or pushes stays inside it. */
  run<Result, Args extends unknown[]>(values: object, task: (...args: Args) => Result, ...args: Args): Result {
    return runWith(values, currentFrame().request ?? newRequest(), task, args);
  },

  /**
   * As `run`, for a server or a consumer: each call is a request of its own, even if one `run` surrounds them all, and
   * the request is open until the task ends it. The first call within a `run` goes on with that run's request.
   */
  runRequest<Result>(values: object, task: (control: RequestControl) => Result): Result {
    const outer = currentFrame().request;
    const request = outer && !outer.isClaimed ? outer : newRequest();
    request.isOpen = request.isClaimed = true;
    return runWith(values, request, task, [
      { fail: () => tellFailure(request), end: () => void (request.isOpen = false) },
    ]);
  },

  /** Calls `listener` whenever a `runRequest` says that its request has failed. Returns a function that unsubscribes. */
  onRequestFailure(listener: (request: RequestScope) => void): () => void {
    failureListeners().add(listener);
    return () => void failureListeners().delete(listener);
  },

  /** A function that calls `task` in the current context, from wherever it is called. */
  bind<Result, Args extends unknown[]>(task: (...args: Args) => Result): (...args: Args) => Result {
    const frame = currentFrame();
    return (...args) => runInFrame(frame, task, args);
  },

  /** Sets a value for the rest of the current `run`. */
  put(key: string, value: unknown): void {
    putValue(frameToChange(), key, value);
  },

  /** As `put`, unless the key has a value. */
  putIfNull(key: string, value: unknown): void {
    if ((ThreadContext.get(key) ?? null) === null) ThreadContext.put(key, value);
  },

  /** As `put`, for each entry of a Map or an object. */
  putAll(values: ReadonlyMap<string, unknown> | object): void {
    const frame = frameToChange();
    const added = Symbol.iterator in values ? Object.fromEntries(values) : values;
    for (const [key, value] of Object.entries(added)) putValue(frame, key, value);
  },

  /** Whether there is a value under `key`. */
  containsKey(key: string): boolean {
    return Object.hasOwn(currentFrame().given, key);
  },

  /** Whether there are no values. The stack does not count. */
  isEmpty(): boolean {
    return Object.keys(currentFrame().given).length === 0;
  },

  /** The current value under `key`. */
  get(key: string): unknown {
    const { given } = currentFrame();
    return Object.hasOwn(given, key) ? given[key] : undefined;
  },

  /** A copy of all the current values. */
  getContext(): Record<string, unknown> {
    return { ...currentFrame().given };
  },

  /** As `getContext`, but frozen. */
  getImmutableContext(): Readonly<Record<string, unknown>> {
    return Object.freeze(ThreadContext.getContext());
  },

  /** Takes a value away for the rest of the current `run`. */
  remove(key: string): void {
    const frame = frameToChange();
    delete frame.given[key];
    frame.fields = FieldSet.changing(frame.fields, key, undefined);
  },

  /** As `remove`, for each key. */
  removeAll(keys: Iterable<string>): void {
    for (const key of keys) ThreadContext.remove(key);
  },

  /** Empties the values, and leaves the stack. */
  clearMap(): void {
    Object.assign(frameToChange(), { given: {}, fields: FieldSet.EMPTY });
  },

  /** Adds to the stack that `%x` prints. Each `{}` in the message takes a parameter. */
  push(message: string, ...parameters: unknown[]): void {
    const frame = frameToChange();
    const fill = (braces: string): string => (parameters.length > 0 ? toText(parameters.shift()) : braces);
    frame.stack = [...frame.stack, toText(message).replaceAll('{}', fill)];
  },

  /** The newest entry of the stack or, as in Log4j, the empty text. */
  peek(): string {
    return currentFrame().stack.at(-1) ?? '';
  },

  /** The number of entries in the stack. */
  getDepth(): number {
    return currentFrame().stack.length;
  },

  /** A copy of the stack, the oldest entry first. */
  cloneStack(): string[] {
    return [...currentFrame().stack];
  },

  /** As `cloneStack`, but frozen. */
  getImmutableStack(): readonly string[] {
    return Object.freeze(ThreadContext.cloneStack());
  },

  /** Replaces the stack, as with one that `cloneStack` gave. */
  setStack(stack: Iterable<string>): void {
    frameToChange().stack = Array.from(stack, (entry) => toText(entry));
  },

  /** Keeps the oldest `depth` entries of the stack. */
  trim(depth: number): void {
    if (!(depth >= 0)) throw new RangeError(`The depth of the stack must be 0 or more, not ${depth}`);
    const frame = frameToChange();
    frame.stack = frame.stack.slice(0, depth);
  },

  /** Empties the stack, and leaves the values. */
  clearStack(): void {
    frameToChange().stack = [];
  },

  /** The same as `clearStack`. */
  removeStack(): void {
    ThreadContext.clearStack();
  },

  /** Takes the newest entry off the stack. */
  pop(): string | undefined {
    const frame = frameToChange();
    const top = frame.stack.at(-1);
    frame.stack = frame.stack.slice(0, -1);
    return top;
  },

  /** Empties the values and the stack. */
  clearAll(): void {
    Object.assign(currentFrame(), emptyFrame());
  },
};
