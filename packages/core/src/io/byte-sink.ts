/** The part of `stream.Writable` that logwright uses. */
export interface ByteSink {
  /** Takes bytes, and calls back when they are written or have failed. */
  write(chunk: Uint8Array, callback?: (error?: Error | null) => void): unknown;
  /** The bytes that it has yet to write. */
  readonly writableLength?: number;
  /** Listens for its failures. */
  on?(event: 'error', listener: (error: Error) => void): unknown;
}

const guarded = new WeakSet<ByteSink>();

/** A failed write also emits 'error', which would end the process. The write's callback reports it instead. */
export function survivesErrors(stream: ByteSink): void {
  if (guarded.has(stream)) return;
  guarded.add(stream);
  stream.on?.('error', () => {});
}
