type Emit = (this: unknown, ...args: unknown[]) => boolean;

/**
 * Node crashes with an error of its own when a rejection's reason is not one, and that error says only `#<Object>`. The
 * reason is in the `unhandledRejection` event just before, but to listen to that event would mark the rejection as
 * handled, whatever `--unhandled-rejections` says. So it is read on its way through `process.emit`.
 */
export class RejectionReasons {
  #last: { reason: unknown } | undefined;
  #isWatching = false;

  /** It stays, because other libraries wrap `process.emit` in turn. */
  watch(): void {
    if (this.#isWatching) return;
    this.#isWatching = true;
    const emitter = process as unknown as { emit: Emit };
    const own = Object.hasOwn(emitter, 'emit') ? emitter.emit : undefined;
    const note = (reason: unknown): void => {
      this.#last = { reason };
      queueMicrotask(() => (this.#last = undefined));
    };
    emitter.emit = function (...args) {
      const wasHandled = (own ?? (Object.getPrototypeOf(emitter) as typeof emitter).emit).apply(this, args);
      if (args[0] === 'unhandledRejection' && !wasHandled) note(args[1]);
      return wasHandled;
    };
  }

  /** What the program threw or rejected with, given the error that Node crashes with. */
  behind(error: unknown, origin: string): unknown {
    const isNodes =
      origin === 'unhandledRejection' && (error as { code?: unknown })?.code === 'ERR_UNHANDLED_REJECTION';
    return isNodes && this.#last ? this.#last.reason : error;
  }
}
