import { survivesErrors } from '../../io/byte-sink';
import { type Appender, TALLY } from '../appender';
import { Supervisor } from '../supervision/supervisor';
import type { Tally } from '../supervision/tally';

/** What is used of Node's Writable. */
export interface Writable {
  readonly writableLength: number;
  readonly writableEnded: boolean;
  readonly destroyed: boolean;
  readonly errored: Error | null;
  write(chunk: string | Uint8Array, callback?: (error?: Error | null) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** What a stream's queue costs for each chunk, beyond its bytes. */
const CHUNK_OVERHEAD = 200;

/** Only a real stream can be trusted to call back. */
export function isStream(target: object): target is Writable {
  return typeof (target as Writable).writableLength === 'number';
}

/** Writes a direct appender's events to a Writable that is someone else's: within a bound, counting, never closing it. */
export class LentStream {
  readonly #stream: Writable;
  readonly #appender: Appender;
  readonly #tally: Tally;
  readonly #maxBytes: number;
  /** Counted here, because `writableLength` counts objects in object mode. */
  #bytes = 0;
  /** The callbacks still to come for writes that the stream finished at once. */
  #idleCallbacks = 0;
  #settled = 0;
  readonly #waiters: { readonly until: number; readonly resolve: () => void }[] = [];

  constructor(stream: Writable, appender: Appender, maxBytes: number) {
    this.#stream = stream;
    this.#appender = appender;
    this.#tally = appender[TALLY];
    this.#maxBytes = maxBytes;
  }

  /** For a header or a footer, which a stream that is over goes without. */
  writeText(chunk: string | Uint8Array): void {
    survivesErrors(this.#stream);
    if (!this.#whyOver()) this.#stream.write(chunk);
  }

  /** Throws if the stream is known to have failed. */
  writeEvent(chunk: string | Uint8Array): void {
    const over = this.#whyOver();
    if (over) throw over;
    if (this.#bytes > this.#maxBytes) return this.#tally.drop(1, 'the stream is not keeping up');
    survivesErrors(this.#stream);
    Supervisor.of(this.#appender).isolate(() => this.#stream.write(chunk, this.#onCallback));
    if (this.#stream.errored) throw this.#stream.errored;
    if (this.#stream.writableLength === 0 && this.#tally.queued === 0) {
      // The callback comes a tick later, which a long burst or process.exit would not wait for.
      this.#idleCallbacks++;
      this.#tally.wrote(1);
    } else {
      this.#tally.queued++;
      this.#bytes += chunk.length + CHUNK_OVERHEAD;
    }
  }

  /** Waits for the events written so far. */
  flush(): void | Promise<void> {
    // A stream that is destroyed in the middle of a write may never call back.
    while (this.#stream.destroyed && this.#tally.queued > 0) this.#settle(this.#whyOver());
    const until = this.#settled + this.#tally.queued;
    if (until > this.#settled) return new Promise((resolve) => this.#waiters.push({ until, resolve }));
  }

  #whyOver(): Error | undefined {
    const { errored, destroyed, writableEnded } = this.#stream;
    return errored ?? (destroyed || writableEnded ? new Error('the stream has been closed') : undefined);
  }

  readonly #onCallback = (error?: Error | null): void => {
    if (!error && this.#idleCallbacks > 0) this.#idleCallbacks--;
    else if (this.#tally.queued > 0) this.#settle(error);
  };

  #settle(error: Error | null | undefined): void {
    this.#bytes -= this.#bytes / this.#tally.queued--;
    this.#settled++;
    if (error) this.#tally.fail(1, this.#stream.errored ?? error);
    else this.#tally.wrote(1);
    while (this.#waiters[0] && this.#waiters[0].until <= this.#settled) this.#waiters.shift()!.resolve();
  }
}
