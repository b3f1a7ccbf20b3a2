import { AsyncLocalStorage } from 'node:async_hooks';
import type { LogEvent } from '../../events/log-event';
import { setTimeout } from '../../system/timers';

/** Tracking async context slows every promise of the program on Node 20, so it soon ends. */
const TRACKING_TIME = 2000;
/** A shorter line might turn up in a message by chance. */
const SHORTEST_SAMPLE = 16;
/** A program may well repeat its first message, but seldom this often. */
const MAX_ROUNDS = 100;

function lastLineOf(bytes: Buffer): string {
  return bytes.toString().trimEnd().split('\n').pop()!;
}

/**
 * Tells whether a replaced `write` logs its lines after it has returned, which would send them round for ever. Such an
 * event comes from work that the first `write` began, or quotes a whole line that `write` was given. Where a line is
 * just its message, a quotation looks like a repetition, and only their number tells.
 */
export class LateEcho {
  #storage: AsyncLocalStorage<true> | undefined;
  #sample: string | undefined;
  #lastMessage: string | undefined;
  #firstLine: string | undefined;
  #rounds = 0;
  #isInRound = false;

  /** Runs `write`, which hands `bytes` to the replacement. */
  watch<Result>(bytes: Buffer, write: () => Result): Result {
    this.#sample ??= this.#sampleOf(bytes);
    if (this.#storage) return write();
    // pm2's replacement does not log, and must be followed however much a program repeats itself.
    if (!('pm_id' in process.env)) this.#firstLine = lastLineOf(bytes);
    const storage = (this.#storage = new AsyncLocalStorage());
    setTimeout(() => storage.disable(), TRACKING_TIME).unref();
    return storage.run(true, write);
  }

  /** Call it with each event before its line is written. */
  isEcho({ message }: LogEvent): boolean {
    if (this.#sample === undefined) this.#lastMessage = message;
    else if (message.includes(this.#sample)) return true;
    return this.#storage?.getStore() === true || this.#countRounds(message) >= MAX_ROUNDS;
  }

  /** Repetitions within one synchronous run count once. */
  #countRounds(message: string): number {
    if (this.#isInRound || !this.#firstLine || !message.trimEnd().endsWith(this.#firstLine)) return this.#rounds;
    this.#isInRound = true;
    void Promise.resolve().then(() => (this.#isInRound = false));
    return ++this.#rounds;
  }

  /** The last line, unless it may be just its message, which the program may well log again. */
  #sampleOf(bytes: Buffer): string | undefined {
    const line = lastLineOf(bytes);
    return line.length >= SHORTEST_SAMPLE && this.#lastMessage?.includes(line) === false ? line : undefined;
  }
}
