/** The appender that some output came from. It hears of output that could not be written at once. */
export interface Sender {
  /** These events are not written yet. One of the other methods follows for them, perhaps at once. */
  hold(events: number): void;
  /** Held events have gone out. */
  wrote(events: number): void;
  /** Held events are given up. */
  drop(events: number, reason: string): void;
  /** Held events are lost to an error. */
  fail(events: number, cause: unknown): void;
}

/** Why output is dropped that found no room, or no reader in time. */
export const STALLED = 'the reader of the console has stalled';
