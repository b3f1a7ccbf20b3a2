import type { Duplex } from 'node:stream';
import { symbols } from '../symbols';
import { isObject } from '../values';
import type { Builder } from './load';

const { AsyncLocalStorage, createHook } = process.getBuiltinModule('node:async_hooks');
const { setImmediate: nextTurn } = process.getBuiltinModule('node:timers/promises');

interface Handle {
  ref(): unknown;
  unref(): unknown;
}

/** A Node stream, or an object with only the basic methods of one, such as sonic-boom's. */
type Stream = Pick<Duplex, 'write' | 'end' | 'on'> & Partial<Duplex>;

/** The kinds of resource with which a transport keeps a process alive. */
const LASTING = new Set(['Timeout', 'TCPWRAP', 'UDPWRAP']);

/** Calls `task`, and gives the timers and sockets that it has made by the time it settles. */
async function withHandles<Result>(task: () => Result): Promise<[Awaited<Result>, Handle[]]> {
  const inside = new AsyncLocalStorage<boolean>();
  const handles: Handle[] = [];
  const hook = createHook({
    init(_id, type, _trigger, resource) {
      if (LASTING.has(type) && inside.getStore()) handles.push(resource as Handle);
    },
  }).enable();
  try {
    return [await inside.run(true, task), handles];
  } finally {
    hook.disable();
    inside.disable();
  }
}

/** Waits longer each time. It begins with ticks, since a turn of the event loop for each line is too slow on a busy server. */
function pause(waits: number): Promise<unknown> {
  if (waits < 10) return new Promise((resolve) => process.nextTick(resolve));
  return waits < 100 ? nextTurn() : new Promise((resolve) => setTimeout(resolve, 5).unref());
}

/** How far a transport got with some lines before it failed. */
export interface Failure {
  /** How many it had taken. */
  readonly taken: number;
  /** Whether it was at work on the next one, which may therefore be the cause. */
  readonly hadNext: boolean;
  readonly error: unknown;
}

/** One instance of a transport, from its creation to its end or its first error. */
export class RunningTransport {
  /** Set once it has failed or closed. */
  failure: { readonly error: unknown } | undefined = undefined;
  readonly #stream: Stream;
  readonly #over: Promise<void>;
  #isEnding = false;
  #cause: unknown = undefined;
  /** Ends the wait that is under way. */
  #wake: (() => void) | undefined = undefined;

  private constructor(stream: Stream, onError: (error: unknown) => void) {
    this.#stream = stream;
    // When a transport's `for await` loop throws, Node destroys the stream with an AbortError. The error that was thrown
    // arrives only in a second call of `destroy`, which emits nothing, so it is picked up here.
    const { destroy } = stream;
    if (destroy) {
      stream.destroy = (error, ...rest) => {
        if (error?.name !== 'AbortError') this.#cause ??= error;
        return destroy.call(stream, error, ...rest) as Duplex;
      };
    }
    this.#over = new Promise((resolve) => {
      const end = (error: unknown): void => {
        this.failure ??= { error };
        this.#wake?.();
        resolve();
      };
      stream.on('error', (error) => {
        // While lines are being written, the writer reports it.
        if (!this.failure && !this.#wake) setImmediate(() => onError(this.#cause ?? error));
        end(error);
      });
      stream.on('close', () => end(new Error('the transport has closed')));
      stream.on('drain', () => stream.writableLength === undefined && this.#wake?.());
      // Not every stream closes after it has finished.
      const state = (stream as { _writableState?: { autoDestroy?: boolean; emitClose?: boolean } })._writableState;
      if (state && !(state.autoDestroy && state.emitClose)) stream.on('finish', () => end(undefined));
    });
  }

  /** Makes an instance. In pino a worker keeps its timers and sockets from holding the process; here they are unref'd. */
  static async open(build: Builder, options: object, onError: (error: unknown) => void): Promise<RunningTransport> {
    const [stream, handles] = await withHandles(() => build(options));
    for (const handle of handles) handle.unref?.();
    if (!isObject(stream) || ['write', 'end', 'on'].some((method) => typeof stream[method] !== 'function'))
      throw new TypeError('the transport did not return a writable stream');
    const running = new RunningTransport(stream as unknown as Stream, onError);
    // A stage of a pipeline passes lines on, and would stall with nobody to take them.
    if (stream.readable && !(symbols.needsMetadataGsym in stream)) (stream as unknown as Duplex).resume();
    return running;
  }

  /** Writes one line at a time, so that no queue grows inside the stream and a failure can be traced to its line. */
  async write(lines: readonly string[], signal: AbortSignal): Promise<Failure | undefined> {
    const abort = (): void => this.destroy(signal.reason);
    signal.addEventListener('abort', abort);
    try {
      for (const [taken, line] of lines.entries()) {
        const wasWorking = !this.#hasFailed;
        if (wasWorking) await this.#writeLine(line);
        if (!this.#hasFailed) continue;
        const hadNext = wasWorking && !signal.aborted && !this.#stream.readableLength;
        await nextTurn();
        return { taken, hadNext, error: this.#cause ?? this.failure?.error ?? new Error('the transport has closed') };
      }
      return undefined;
    } finally {
      signal.removeEventListener('abort', abort);
      this.#wake = undefined;
    }
  }

  /** Ends the stream, and waits for it to close. Gives false if it has not within `timeout` milliseconds. */
  async end(timeout: number): Promise<boolean> {
    if (!this.failure && !this.#isEnding) this.#stream.end();
    this.#isEnding = true;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, timeout, false)));
    const inTime = await Promise.race([this.#over.then(() => true), late]);
    clearTimeout(timer);
    if (!inTime) this.destroy(new Error('the transport did not close in time'));
    return inTime;
  }

  /** Gives the instance up. */
  destroy(error: unknown): void {
    this.failure ??= { error };
    this.#wake?.();
    this.#stream.destroy?.();
  }

  /** `destroyed` is set a tick before the stream emits `error` or `close`. */
  get #hasFailed(): boolean {
    return this.failure !== undefined || this.#stream.destroyed === true;
  }

  async #writeLine(line: string): Promise<void> {
    const stream = this.#stream;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      const done = (error?: unknown): void => {
        if (error) this.failure ??= { error };
        resolve();
      };
      try {
        if (stream.writableLength !== undefined) stream.write(line, done);
        else if (stream.write(line)) resolve();
      } catch (error) {
        done(error);
      }
    });
    // Most transports parse into a buffer that they then read from. A line has been taken when it has left that too.
    if (stream.readableLength === undefined) return;
    for (let waits = 0; (waits < 2 || stream.readableLength > 0) && !this.#hasFailed; waits++) await pause(waits);
  }
}
