import { survivesErrors } from '../../io/byte-sink';
import { isExiting } from '../../system/process-end';
import { type Deliveries, type DeliveryRequest, type Outcome, WRITTEN } from '../delivery';
import { Outstanding } from '../supervision/outstanding';
import { Queue } from '../supervision/queue';
import { EXITED_FIRST } from '../supervision/counters';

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
const CHUNK_OVERHEAD = 152;

interface Unfinished {
  readonly size: number;
  readonly delivery: DeliveryRequest | undefined;
  readonly ticket: number;
}

/** Only a real stream can be trusted to call back. */
export function isStream(target: object): target is Writable {
  return typeof (target as Writable).writableLength === 'number';
}

/** Writes an appender's events to a Writable that is someone else's: within a bound, counting, never closing it. */
export class LentStream {
  readonly #stream: Writable;
  readonly #deliveries: Deliveries;
  readonly #maxBytes: number;
  /** The writes that the stream has not called back for. `writableLength` would count objects in object mode. */
  readonly #queue = new Queue<Unfinished>();
  readonly #outstanding = new Outstanding();
  /** The callbacks still to come for writes that the stream finished at once. */
  #idleCallbacks = 0;

  constructor(stream: Writable, deliveries: Deliveries, maxBytes: number) {
    this.#stream = stream;
    this.#deliveries = deliveries;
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
    if (this.#queue.bytes > this.#maxBytes)
      return this.#deliveries.end({ status: 'dropped', cause: 'the stream is not keeping up' }, [
        this.#deliveries.take(),
      ]);
    survivesErrors(this.#stream);
    this.#deliveries.isolate(() => this.#stream.write(chunk, this.#onCallback));
    if (this.#stream.errored) throw this.#stream.errored;
    const delivery = this.#deliveries.take();
    if (this.#stream.writableLength === 0 && this.#queue.length === 0) {
      // The callback comes a tick later, which a long burst or process.exit would not wait for.
      this.#idleCallbacks++;
      this.#deliveries.end(WRITTEN, [delivery]);
    } else {
      this.#queue.push({ size: chunk.length + CHUNK_OVERHEAD, delivery, ticket: this.#outstanding.begin() });
    }
  }

  /** Waits for the events written so far. */
  flush(): void | Promise<void> {
    // A stream that is destroyed in the middle of a write may never call back.
    if (this.#stream.destroyed) this.#end(this.#queue.length, { status: 'failed', cause: this.#whyOver() });
    if (isExiting()) this.#end(this.#queue.length, { status: 'dropped', cause: EXITED_FIRST });
    return this.#outstanding.settled();
  }

  #whyOver(): Error | undefined {
    const { errored, destroyed, writableEnded } = this.#stream;
    return errored ?? (destroyed || writableEnded ? new Error('the stream has been closed') : undefined);
  }

  readonly #onCallback = (error?: Error | null): void => {
    if (!error && this.#idleCallbacks > 0) this.#idleCallbacks--;
    else this.#end(1, error ? { status: 'failed', cause: this.#stream.errored ?? error } : WRITTEN);
  };

  #end(count: number, outcome: Outcome): void {
    const writes = this.#queue.take(count);
    this.#deliveries.end(
      outcome,
      writes.map(({ delivery }) => delivery),
    );
    for (const { ticket } of writes) this.#outstanding.end(ticket);
  }
}
