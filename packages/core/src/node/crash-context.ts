import { type ContextFrame, currentFrame, escapes, type EscapeWatcher, runInFrame } from '../events/thread-context';

/**
 * Node reports a crash in a timer or a callback within that callback's context. What is thrown out of a
 * `ThreadContext.run` has left its context by then, so this remembers where it came from.
 */
export class CrashContext implements EscapeWatcher {
  readonly #rejectedIn = new WeakMap<object, ContextFrame>();
  #thrownFrom: ContextFrame | undefined;

  /** Starts or stops following what is thrown. */
  watch(isWanted: boolean): void {
    escapes.watcher = isWanted ? this : undefined;
  }

  threw(frame: ContextFrame): void {
    // The innermost run says the most, and a crash comes before any microtask.
    if (this.#thrownFrom === undefined) queueMicrotask(() => (this.#thrownFrom = undefined));
    else if (this.#thrownFrom.request === frame.request) return;
    this.#thrownFrom = frame;
  }

  follow(result: PromiseLike<unknown>, frame: ContextFrame): PromiseLike<unknown> {
    return result.then(undefined, (reason: unknown) => {
      if (Object(reason) === reason) this.#rejectedIn.set(reason as object, frame);
      throw reason;
    });
  }

  /** Calls `log` in the context that `thrown` came from. */
  enter(thrown: unknown, origin: string, log: () => void): void {
    const escaped = origin === 'unhandledRejection' ? undefined : this.#thrownFrom;
    runInFrame(escaped ?? this.#rejectedIn.get(thrown as object) ?? currentFrame(), log, []);
  }
}
