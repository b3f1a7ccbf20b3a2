import { Level } from '../../events/level';
import type { LogEvent } from '../../events/log-event';
import { ByteBuffer, bytesOf } from '../../io/byte-buffer';
import type { Bytes } from '../../platform/types';
import { WriteError } from '../../platform/write-error';
import { declareOptions } from '../../registry/component';
import { type NoOptions, option, type OptionSchema } from '../../registry/option';
import { StatusLogger } from '../../status/status-logger';
import { isExiting } from '../../system/process-end';
import { setImmediate } from '../../system/timers';
import { Appender, manageDeliveries } from '../appender';
import { type Delivery, UNFOLLOWED, WRITTEN } from '../delivery';
import { FEEDBACK } from '../supervision/counters';

/** The options of the appenders that buffer bytes. */
export const bufferOptions = {
  immediateFlush: option.boolean({
    default: true,
    description: 'If true, the operating system has each line when the call returns. If false, lines are buffered.',
  }),
  bufferedIO: option.boolean({
    default: true,
    description: 'If false, nothing is buffered, whatever immediateFlush says.',
  }),
  bufferSize: option.size({ default: '64KB', min: 1, max: 2 ** 28, description: 'The bytes that may be buffered.' }),
};

const FLUSH_LEVEL = Level.ERROR.intLevel;

/**
 * The base of the appenders that write bytes synchronously. It encodes into one reused buffer, which is written after
 * each event or, if buffering, when it is full, at ERROR and above, and at the end of the event-loop turn.
 */
export abstract class BufferedAppender<Own extends OptionSchema = NoOptions> extends Appender<
  Own & typeof bufferOptions
> {
  readonly #deliveries = manageDeliveries(this);
  readonly #buffer = new ByteBuffer();
  /** Where each buffered event ends, to tell the written from the lost when a write fails half way. */
  readonly #ends: number[] = [];
  #count = 0;
  /** The deliveries of the buffered events, by position. It is made only once a sender gives one. */
  #followed: (Partial<Delivery> | undefined)[] | undefined = undefined;
  /** The events that `write` has been given and has not deferred. */
  #writing = 0;
  /** 0 writes through, as before `start` and after `stop`, when nobody would come to flush. */
  #capacity = 0;
  #flushScheduled = false;

  /** Hands `bytes[0..length)`, which hold `events` whole events, to the operating system. */
  protected abstract write(bytes: Bytes, length: number, events: number): void;

  override start(): void {
    const { immediateFlush, bufferedIO, bufferSize } = this.options;
    this.#capacity = immediateFlush || !bufferedIO || isExiting() ? 0 : bufferSize;
  }

  append(event: LogEvent): void {
    // A status listener may log while the buffer is being written.
    if (this.#writing > 0)
      return this.#deliveries.end({ status: 'dropped', cause: FEEDBACK }, [this.#deliveries.take()]);
    const buffer = this.#buffer;
    const start = buffer.length;
    try {
      this.layout.encode(event, buffer);
    } catch (error) {
      buffer.length = start;
      throw error;
    }
    const delivery = this.#deliveries.take();
    if (delivery?.done !== undefined) (this.#followed ??= [])[this.#count] = delivery;
    this.#ends[this.#count++] = buffer.length;
    if (buffer.length >= this.#capacity || event.level.intLevel <= FLUSH_LEVEL) this.#drain(true);
    else if (!this.#flushScheduled) this.#scheduleFlush();
  }

  override flush(): void | Promise<void> {
    this.#drain(false);
  }

  override stop(): void | Promise<void> {
    this.#drain(false);
    this.#capacity = 0;
  }

  /** The bytes that are encoded and not yet written. */
  protected get bufferedBytes(): number {
    return this.#buffer.length;
  }

  /** Writes the buffered events and then a header or a footer. */
  protected writeText(text: string): void {
    this.#drain(false);
    if (!text) return;
    try {
      const bytes = bytesOf((out) => this.layout.encodeText(text, out));
      this.write(bytes, bytes.length, 0);
    } catch (error) {
      StatusLogger.error(`Appender "${this.name}" failed to write a header or footer`, error);
    }
  }

  /** From a `write` whose bytes have to wait: returns one delivery for each of its events, which the caller must end. */
  protected deferWrite(): (Partial<Delivery> | undefined)[] {
    const deliveries = this.#followed ?? [];
    deliveries.length = this.#writing;
    this.#writing = 0;
    this.#followed = undefined;
    return deliveries;
  }

  #scheduleFlush(): void {
    this.#flushScheduled = true;
    setImmediate(() => {
      this.#flushScheduled = false;
      this.#drain(false);
    });
  }

  /** Within `append` a failure is also thrown, since the logging call may have to be told. */
  #drain(rethrow: boolean): void {
    const count = this.#count;
    if (count === 0) return;
    this.#writing = count;
    this.#count = 0;
    try {
      this.write(this.#buffer.bytes, this.#ends[count - 1]!, count);
    } catch (cause) {
      this.#buffer.clear();
      const bytesWritten = cause instanceof WriteError ? cause.bytesWritten : 0;
      const whole = this.#ends.slice(0, count - 1).filter((end) => end <= bytesWritten).length;
      const deliveries = this.deferWrite();
      this.#deliveries.end(WRITTEN, deliveries.slice(0, whole));
      this.#deliveries.end({ status: 'failed', cause }, deliveries.slice(whole));
      if (rethrow) throw cause;
      return;
    }
    this.#buffer.clear();
    if (this.#writing === 0) return;
    const followed = this.#followed;
    this.#writing = 0;
    this.#followed = undefined;
    this.#deliveries.end(WRITTEN, followed ?? UNFOLLOWED, count);
  }
}
declareOptions(BufferedAppender, bufferOptions);
