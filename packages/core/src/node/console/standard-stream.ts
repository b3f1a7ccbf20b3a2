import { isExiting, onProcessEnd } from '../../system/process-end';
import { processWide } from '../../system/process-wide';
import { setTimeout } from '../../system/timers';
import { WriteError, writeFully } from '../../io/write-fully';

const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;
const RETRY_INTERVAL = 50;

interface Unsent {
  bytes: Buffer;
  /** Called if the bytes never go out. */
  readonly onLost: () => void;
}

function isFull(error: unknown): error is WriteError {
  return error instanceof WriteError && error.code === 'EAGAIN';
}

/**
 * stdout or stderr, written synchronously. A slow reader is waited for. One that has stalled must not stop the
 * application for good, so from then on output gathers in a bounded backlog until the reader is back.
 */
export class StandardStream {
  readonly #descriptor: number;
  readonly #backlog: Unsent[] = [];
  #backlogBytes = 0;
  #retryScheduled = false;
  #abandoned = false;
  #patience = 0;

  private constructor(descriptor: number) {
    this.#descriptor = descriptor;
    onProcessEnd({ exit: () => this.#settle(this.#patience) });
  }

  /** One for each descriptor, so that no appender writes into the middle of another's line. */
  static of(descriptor: 1 | 2): StandardStream {
    return processWide(`standardStream${descriptor}`, () => new StandardStream(descriptor));
  }

  /** Returns how many bytes went out. If that is not all, the reader has stalled, and the caller owes an `enqueue`. */
  write(bytes: Buffer, length: number, patience: number): number {
    if (this.#backlog.length > 0 && !this.#drain(0)) return 0;
    try {
      writeFully(this.#descriptor, bytes, length, this.#abandoned ? 0 : patience);
      return length;
    } catch (error) {
      if (!isFull(error)) throw error;
      this.#patience = patience;
      return error.bytesWritten;
    }
  }

  /** Copies `bytes` to the backlog. `onLost` is called, maybe at once, if they never go out. */
  enqueue(bytes: Buffer, onLost: () => void): void {
    // The first entry may be the rest of a line, so there is always room for it.
    const fits = this.#backlog.length === 0 || this.#backlogBytes + bytes.length <= MAX_BACKLOG_BYTES;
    if (!fits || this.#abandoned) return onLost();
    this.#backlog.push({ bytes: Buffer.from(bytes), onLost });
    this.#backlogBytes += bytes.length;
    if (isExiting()) this.#settle(0);
    else this.#scheduleRetry();
  }

  /** At exit: what the reader has not taken after `patience` milliseconds is lost. */
  #settle(patience: number): void {
    if (this.#drain(patience)) return;
    this.#abandoned = true;
    this.#discard();
  }

  #drain(patience: number): boolean {
    for (let next; (next = this.#backlog[0]); this.#backlog.shift()) {
      try {
        writeFully(this.#descriptor, next.bytes, next.bytes.length, patience);
        this.#backlogBytes -= next.bytes.length;
      } catch (error) {
        if (!isFull(error)) return this.#discard();
        next.bytes = next.bytes.subarray(error.bytesWritten);
        this.#backlogBytes -= error.bytesWritten;
        return false;
      }
    }
    return true;
  }

  #discard(): true {
    this.#backlogBytes = 0;
    for (const { onLost } of this.#backlog.splice(0)) onLost();
    return true;
  }

  #scheduleRetry(): void {
    if (this.#retryScheduled) return;
    this.#retryScheduled = true;
    setTimeout(() => {
      this.#retryScheduled = false;
      if (!this.#drain(0)) this.#scheduleRetry();
    }, RETRY_INTERVAL).unref();
  }
}
