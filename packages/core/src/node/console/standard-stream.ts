import { fstatSync } from 'node:fs';
import { type Outcome, WRITTEN } from '../../appenders/delivery';
import { Queue } from '../../appenders/supervision/queue';
import { WriteError } from '../../platform/write-error';
import { writeFully } from '../../platform/node/write-fully';
import { isExiting, onProcessEnd } from '../../system/process-end';
import { processWide } from '../../system/process-wide';
import { setTimeout, type Timer } from '../../system/timers';
import { mindingPipes } from '../file/pipe-stats';
import { type Defer, type DeferredWrite, endWrites, STALLED } from './deferred-write';
import {
  type Descriptor,
  hasOutputWaiting,
  isWriting,
  type NodeStream,
  nodeStream,
  nodeStreamIfUsed,
  restOfPartialWrite,
} from './node-stream';

const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;
const LONGEST_RETRY_INTERVAL = 50;
const NEWLINE = Uint8Array.of(10);

interface Unsent extends DeferredWrite {
  /** What is left to write. */
  bytes: Uint8Array;
  readonly size: number;
}

const streams = processWide('standardStreams', () => new Map<Descriptor, StandardStream>());

function isFull(error: unknown): error is WriteError {
  return error instanceof WriteError && error.code === 'EAGAIN';
}

/** As after `2>&1`. */
function areOnePipe(): boolean {
  try {
    const [out, err] = [mindingPipes(fstatSync(1)), mindingPipes(fstatSync(2))];
    return (out.isFIFO() || out.isSocket()) && out.ino !== 0 && out.ino === err.ino && out.dev === err.dev;
  } catch {
    return false;
  }
}

/**
 * stdout or stderr, written synchronously. A slow reader is waited for. Output gathers in a bounded backlog if the reader
 * has stalled, which must not stop the application for good, or while Node is half way through a `console.log`.
 * Meanwhile Node's stream is corked, so that it cannot write into the middle of a line either.
 */
export class StandardStream {
  /** Both, if they lead to one pipe. */
  readonly #descriptors: readonly Descriptor[];
  readonly #corked = new Set<NodeStream>();
  #nodeStreams: NodeStream[] | undefined;
  readonly #backlog = new Queue<Unsent>();
  #isMidLine = false;
  /** Set while the backlog does not wait for Node's stream. */
  #goesFirst = false;
  /** Tells the write of Node's that has been cut short with a newline already. */
  #restAtCut = 0;
  #isStalled = false;
  #isAbandoned = false;
  #patience = 0;
  #retry: Timer | undefined;

  private constructor(descriptors: readonly Descriptor[]) {
    this.#descriptors = descriptors;
    for (const descriptor of descriptors) streams.set(descriptor, this);
    onProcessEnd({ idle: () => this.#matchKeepAlive(), exit: () => this.settle() });
  }

  /** One for each destination, so that no appender writes into the middle of another's line. */
  static of(descriptor: Descriptor): StandardStream {
    return streams.get(descriptor) ?? new StandardStream(areOnePipe() ? [1, 2] : [descriptor]);
  }

  /** For a process that is about to be killed: what the readers do not take at once is counted as dropped. */
  static abandonAll(): void {
    for (const stream of streams.values()) stream.settle(0);
  }

  /** Writes `bytes[0..length)`, or defers the events. Throws a `WriteError` if the destination is broken. */
  write(descriptor: Descriptor, bytes: Uint8Array, length: number, defer: Defer, patience: number): void {
    let written = 0;
    this.#patience = patience;
    if ((this.#backlog.length === 0 || this.#drain(0)) && !this.#isNodeWriting()) {
      try {
        return writeFully(descriptor, bytes, length, this.#isAbandoned ? 0 : patience);
      } catch (error) {
        if (!isFull(error)) throw error;
        written = error.bytesWritten;
        this.#isStalled = true;
        this.#isMidLine = written > 0;
      }
    }
    this.#enqueue(bytes.subarray(written, length), defer());
  }

  /** When the event loop will not run again: what the reader has not taken after `patience` milliseconds is lost. */
  settle(patience = this.#patience): void {
    if (this.#backlog.length === 0) return;
    this.#goFirst(this.#isAbandoned ? 0 : patience);
    if (this.#backlog.length === 0) return;
    this.#isAbandoned = true;
    this.#discard(STALLED);
  }

  #isNodeWriting(): boolean {
    if (!this.#nodeStreams && !nodeStreamIfUsed(this.#descriptors[0]!)) return false;
    return this.#getNodeStreams().some(isWriting);
  }

  #getNodeStreams(): NodeStream[] {
    return (this.#nodeStreams ??= this.#descriptors.map(nodeStream));
  }

  #enqueue(bytes: Uint8Array, write: DeferredWrite): void {
    // The first entry may be the rest of a line, so there is always room for it.
    const fits = (): boolean => this.#backlog.length === 0 || this.#backlog.bytes + bytes.length <= MAX_BACKLOG_BYTES;
    // Code that logs this much without yielding never lets Node finish. To split its output is better than to lose lines.
    if (!fits() && !this.#isStalled) this.#goFirst(this.#patience);
    if (!fits()) return endWrites([write], STALLED);
    this.#backlog.push({ ...write, bytes: Buffer.from(bytes), size: bytes.length });
    if (isExiting()) return this.settle(this.#isStalled ? 0 : this.#patience);
    this.#cork();
    this.#retryIn(1);
  }

  /** Writes the backlog without waiting for Node's stream, on a line of its own. */
  #goFirst(patience: number): void {
    const rest = this.#getNodeStreams().reduce((sum, stream) => sum + restOfPartialWrite(stream), 0);
    if (rest > 0 && rest !== this.#restAtCut && !this.#isMidLine) {
      this.#restAtCut = rest;
      const first = this.#backlog.at(0)!;
      first.bytes = Buffer.concat([NEWLINE, first.bytes]);
    }
    this.#goesFirst = true;
    this.#isStalled = !this.#drain(patience);
  }

  /** Returns whether the backlog is empty. */
  #drain(patience: number): boolean {
    if (!this.#goesFirst && !this.#isMidLine && this.#isNodeWriting()) return false;
    for (let next; (next = this.#backlog.at(0));) {
      try {
        writeFully(this.#descriptors[0]!, next.bytes, next.bytes.length, patience);
      } catch (error) {
        if (!isFull(error)) return this.#discard({ status: 'failed', cause: error });
        if (error.bytesWritten > 0) next.bytes = next.bytes.subarray(error.bytesWritten);
        this.#isMidLine ||= error.bytesWritten > 0;
        return false;
      }
      this.#isMidLine = false;
      endWrites(this.#backlog.take(1), WRITTEN);
    }
    this.#reset();
    return true;
  }

  #discard(outcome: Outcome): true {
    const lost = this.#backlog.take(this.#backlog.length);
    this.#reset();
    endWrites(lost, outcome);
    return true;
  }

  #reset(): void {
    this.#isMidLine = this.#goesFirst = this.#isStalled = false;
    const corked = [...this.#corked];
    this.#corked.clear();
    for (const stream of corked) stream.uncork?.();
  }

  /** What a stream held before the backlog began goes out before it, if it can. */
  #cork(mayOvertake = this.#isMidLine): void {
    for (const stream of this.#getNodeStreams()) {
      if (this.#corked.has(stream) || (!mayOvertake && hasOutputWaiting(stream))) continue;
      this.#corked.add(stream);
      stream.cork?.();
    }
  }

  #retryIn(interval: number): void {
    this.#retry ??= setTimeout(() => {
      this.#retry = undefined;
      const before = this.#backlog.at(0)?.bytes;
      if (this.#backlog.length === 0 || this.#drain(0)) return;
      // A stream that is never idle must not keep the backlog waiting for ever.
      this.#cork(this.#isMidLine || interval === LONGEST_RETRY_INTERVAL);
      this.#retryIn(this.#backlog.at(0)!.bytes !== before ? 1 : Math.min(interval * 2, LONGEST_RETRY_INTERVAL));
      this.#matchKeepAlive();
    }, interval).unref();
  }

  /** The program's own output would have kept the process alive, had it not been corked. The backlog does not. */
  #matchKeepAlive(): void {
    if ([...this.#corked].some((stream) => stream.writableLength)) this.#retry?.ref();
  }
}
