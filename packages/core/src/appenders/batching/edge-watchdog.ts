import { setTimeout } from '../../system/timers';

const POLL_INTERVAL = 20;
const HEARTBEAT_INTERVAL = 200;
/** An attempt whose heartbeat has been missing for this long has ended with its request. */
const LONGEST_SILENCE = 1000;

const ENDED = 'the request that was sending ended first; pass LogManager.flush() to waitUntil';

/** Runs `step` now and then, as a part of the current request, for as long as `goesOn`. */
function repeat(interval: number, goesOn: () => boolean, step: () => void): void {
  setTimeout(() => {
    if (!goesOn()) return;
    step();
    repeat(interval, goesOn, step);
  }, interval);
}

/**
 * On an edge host all requests share a queue, but its timer or its `fetch` ends, without a word, with the request that
 * began it. This notices that from another request, which then carries on.
 */
export class EdgeWatchdog {
  #wait: { readonly until: number; readonly action: () => void } | undefined = undefined;
  #attempt: { beatAt: number; readonly fail: (error: Error) => void } | undefined = undefined;

  /** A timer is to call `action`. `check` does so instead once `delay` has passed. */
  watchTimer(delay: number, action: () => void): void {
    this.#wait = { until: performance.now() + delay, action };
  }

  /** An attempt has begun in the current request. `check` calls `fail` if that request ends before it. */
  watchAttempt(fail: (error: Error) => void): void {
    const attempt = (this.#attempt = { beatAt: performance.now(), fail });
    repeat(
      HEARTBEAT_INTERVAL,
      () => this.#attempt === attempt,
      () => (attempt.beatAt = performance.now()),
    );
  }

  /** The timer or the attempt is over. */
  clear(): void {
    this.#wait = this.#attempt = undefined;
  }

  /** Does what an ended request has left undone. */
  check(): void {
    const now = performance.now();
    if (this.#attempt && now - this.#attempt.beatAt > LONGEST_SILENCE) this.#attempt.fail(new Error(ENDED));
    else if (this.#wait && now >= this.#wait.until) this.#wait.action();
  }

  /** Has the current request go on checking while it waits for the queue. */
  checkWhile(isWaiting: () => boolean): void {
    repeat(POLL_INTERVAL, isWaiting, () => this.check());
  }
}
