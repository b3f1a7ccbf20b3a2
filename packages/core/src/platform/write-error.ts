/** A write that failed after the first `bytesWritten` bytes had gone out. */
export class WriteError extends Error {
  /** The system's code, such as `ENOSPC`. */
  readonly code: string | undefined;

  constructor(
    cause: Error & { code?: string | undefined },
    readonly bytesWritten: number,
  ) {
    super(cause.message, { cause });
    this.code = cause.code;
  }
}
