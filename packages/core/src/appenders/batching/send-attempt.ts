import { isEdgeHost } from '../../system/edge';
import { isPromise } from '../../system/timers';
import { Alarm, repeat } from './alarm';
import { DeliveryError } from './delivery-error';

export interface Failure {
  readonly error: unknown;
}

/** A timeout runs in steps, so that a program that blocks the event loop cannot use up all of it in one go. */
const TIMEOUT_STEPS = 4;
const HEARTBEAT_INTERVAL = 200;
const LONGEST_SILENCE = 1000;
const ENDED = 'the request that was sending ended first; pass LogManager.flush() to waitUntil';

/**
 * One call of `send`, with its timeout. On an edge host it ends, without a word, with the request that made it. So there
 * it has a heartbeat, which other requests `check`. Only its own request may touch its signal.
 */
export class SendAttempt {
  readonly #controller = new AbortController();
  readonly #timeout = new Alarm();
  #onEnd: ((failure?: Failure) => void) | undefined;
  #beatAt: number | undefined = undefined;
  #cancellation: Error | undefined = undefined;

  /** `onEnd` is called once, unless the attempt is cancelled. */
  constructor(onEnd: (failure?: Failure) => void) {
    this.#onEnd = onEnd;
  }

  run(send: (signal: AbortSignal) => unknown, timeout: number): void {
    let result: unknown;
    try {
      result = send(this.#controller.signal);
    } catch (error) {
      return this.#end({ error });
    }
    if (!isPromise(result)) return this.#end();
    Promise.resolve(result).then(
      () => this.#answer(),
      (error: unknown) => this.#answer({ error }),
    );
    if (isEdgeHost() && this.#beat()) repeat(HEARTBEAT_INTERVAL, () => this.#beat());
    if (timeout > 0 && this.#onEnd) this.#timeOut(timeout, TIMEOUT_STEPS);
  }

  cancel(reason: string): void {
    this.#onEnd = undefined;
    this.#end();
    this.#cancellation = new Error(reason);
    if (this.#beatAt === undefined) this.#controller.abort(this.#cancellation);
  }

  check(): void {
    if (performance.now() - (this.#beatAt ?? Infinity) > LONGEST_SILENCE) this.#end({ error: new Error(ENDED) });
  }

  #beat(): boolean {
    this.#beatAt = performance.now();
    if (this.#cancellation) this.#controller.abort(this.#cancellation);
    return this.#onEnd !== undefined;
  }

  #timeOut(timeout: number, steps: number): void {
    if (steps > 0) return this.#timeout.set(timeout / TIMEOUT_STEPS, () => this.#timeOut(timeout, steps - 1));
    // `send` has until the next turn to say which items did arrive.
    this.#timeout.set(0, () => this.#answer());
    this.#controller.abort(new Error(`no answer within ${timeout} ms`));
  }

  /** After a timeout, only verdicts are believed: a send may well resolve because it was aborted. */
  #answer(failure?: Failure): void {
    if (!this.#onEnd) return;
    const { signal } = this.#controller;
    const hasVerdicts = failure?.error instanceof DeliveryError && failure.error.verdicts?.length;
    this.#end(signal.aborted && !hasVerdicts ? { error: signal.reason } : failure);
  }

  #end(failure?: Failure): void {
    const onEnd = this.#onEnd;
    this.#onEnd = undefined;
    this.#timeout.clear();
    onEnd?.(failure);
  }
}
