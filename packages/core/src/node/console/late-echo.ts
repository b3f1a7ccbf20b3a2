import { AsyncLocalStorage } from 'node:async_hooks';
import type { LogEvent } from '../../events/log-event';
import { setTimeout } from '../../system/timers';

/** Tracking async context slows every promise of the program on Node 20, so it soon ends. */
const TRACKING_TIME = 2000;
/** A shorter line might turn up in a message by chance. */
const SHORTEST_SAMPLE = 16;

/**
 * Tells whether a replaced `write` logs its lines after it has returned, which would send them round for ever. Such an
 * event either comes from work that the first `write` began, or quotes a whole line that `write` was given.
 */
export class LateEcho {
  #storage: AsyncLocalStorage<true> | undefined;
  #sample: string | undefined;
  #lastMessage: string | undefined;

  /** Runs `write`, which hands `bytes` to the replacement. */
  watch<Result>(bytes: Buffer, write: () => Result): Result {
    this.#sample ??= this.#sampleOf(bytes);
    if (this.#storage) return write();
    const storage = (this.#storage = new AsyncLocalStorage());
    setTimeout(() => storage.disable(), TRACKING_TIME).unref();
    return storage.run(true, write);
  }

  /** Call it with each event before its line is written. */
  isEcho({ message }: LogEvent): boolean {
    if (this.#sample === undefined) this.#lastMessage = message;
    else if (message.includes(this.#sample)) return true;
    return this.#storage?.getStore() === true;
  }

  /** The last line, unless it may be just its message, which the program may well log again. */
  #sampleOf(bytes: Buffer): string | undefined {
    const line = bytes.toString().trimEnd().split('\n').pop()!;
    return line.length >= SHORTEST_SAMPLE && this.#lastMessage?.includes(line) === false ? line : undefined;
  }
}
