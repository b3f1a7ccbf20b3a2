import { StatusLogger } from '../../../status/status-logger';
import { clearInterval, MAX_DELAY, setInterval, type Timer } from '../../../system/timers';
import type { Appender } from '../../appender';
import { allOf } from '../../supervision/maybe-async';
import { AppenderRef } from '../../appender-ref';
import type { PurgePolicy } from './purge-policy';

/** How long a route that could not be opened is left alone, in milliseconds. */
const RETRY_DELAY = 5000;
/** Routes that stop asynchronously cannot finish within a burst, and must not pile up without end. */
const MAX_CLOSING = 10_000;

export interface Route {
  /** Undefined if the appender could not be built or started, for `cause`. */
  readonly ref: AppenderRef | undefined;
  readonly cause?: unknown;
  lastUsed: number;
  lastTried: number;
}

/** The appenders that a Routing appender has built, by key: at most so many, with the least recently used first. */
export class OpenRoutes {
  readonly #routes = new Map<string, Route>();
  readonly #closing = new Map<AppenderRef, Promise<void>>();
  readonly #capacity: number;
  readonly #policy: PurgePolicy | undefined;
  #newest: Route | undefined = undefined;
  #timer: Timer | undefined = undefined;

  constructor(capacity: number, policy: PurgePolicy | undefined) {
    this.#capacity = capacity;
    this.#policy = policy;
  }

  /** With those that are still closing. */
  get appenders(): Appender[] {
    const refs = [...[...this.#routes.values()].map(({ ref }) => ref), ...this.#closing.keys()];
    return refs.flatMap((ref) => ref?.appender ?? []);
  }

  /** The route for `key`. If there is none, `build` makes its appender, which is then started. */
  get(key: string, build: () => Appender): Route {
    const now = Date.now();
    let route = this.#routes.get(key);
    if (!route || Math.abs(now - route.lastTried) >= RETRY_DELAY) {
      // A route whose async start has failed is tried again too.
      route?.ref?.retryStart();
      if (!route?.ref) route = this.#open(key, build, now);
      route.lastTried = now;
    }
    route.lastUsed = now;
    if (route !== this.#newest) {
      this.#routes.delete(key);
      this.#routes.set(key, (this.#newest = route));
    }
    return route;
  }

  /** Returns a promise if some route has not finished closing. */
  closeAll(): Promise<void> | undefined {
    for (const key of [...this.#routes.keys()]) this.#close(key);
    return allOf([...this.#closing.values()]);
  }

  #open(key: string, build: () => Appender, now: number): Route {
    this.#routes.delete(key);
    if (this.#routes.size >= this.#capacity) this.#close(this.#routes.keys().next().value!);
    if (this.#policy) this.#timer ??= this.#startPurging(this.#policy);
    let ref: AppenderRef | undefined;
    try {
      if (this.#closing.size >= MAX_CLOSING) throw new Error(`${MAX_CLOSING} routes are still closing`);
      ref = new AppenderRef({ ref: build() });
      ref.retain();
      return { ref, lastUsed: now, lastTried: now };
    } catch (cause) {
      if (ref) this.#release(ref);
      return { ref: undefined, cause, lastUsed: now, lastTried: now };
    }
  }

  #close(key: string): void {
    const route = this.#routes.get(key);
    this.#routes.delete(key);
    if (route === this.#newest) this.#newest = undefined;
    if (route?.ref) this.#release(route.ref);
    if (this.#routes.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #release(ref: AppenderRef): void {
    const closed = ref.release();
    if (!closed) return;
    this.#closing.set(ref, closed);
    void closed.then(() => this.#closing.delete(ref));
  }

  #startPurging(policy: PurgePolicy): Timer {
    const purge = (): void => {
      try {
        for (const [key, { lastUsed }] of [...this.#routes]) {
          if (policy.shouldClose(key, Date.now() - lastUsed)) this.#close(key);
        }
      } catch (error) {
        clearInterval(this.#timer);
        StatusLogger.error(`${policy.constructor.name} failed, and is no longer asked`, error);
      }
    };
    return setInterval(purge, Math.min(policy.checkInterval, MAX_DELAY)).unref();
  }
}
