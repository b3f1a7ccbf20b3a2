import { StatusLogger } from '../../status/status-logger';

/** Reports a failure once, and again only after there has been a success. */
export class FailureReporter {
  readonly #message: string;
  #isReported = false;

  constructor(message: string) {
    this.#message = message;
  }

  report(cause: unknown): void {
    if (this.#isReported) return;
    this.#isReported = true;
    StatusLogger.error(this.#message, cause);
  }

  clear(): void {
    this.#isReported = false;
  }
}
