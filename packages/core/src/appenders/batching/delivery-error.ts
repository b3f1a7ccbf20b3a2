import { recogniseAcrossCopies } from '../../system/process-wide';

/** What became of one item of a batch. One to `retry` holds up the queue; one to `postpone` is tried again later. */
export type ItemVerdict = 'written' | 'retry' | 'postpone' | 'failed';

/** What a `DeliveryError` says about its batch. */
export interface DeliveryErrorDetails {
  /** False if trying again cannot help: the rest of the batch is counted as failed. The default is true. */
  readonly retry?: boolean;
  /** The least time to wait before trying again, in milliseconds. At most an hour is honoured. */
  readonly retryAfter?: number;
  /** How many items at the start of the batch did arrive. They count as written and are not sent again. */
  readonly delivered?: number;
  /** A verdict for each item, in the batch's order. An item without one goes by `delivered` and `retry`. */
  readonly verdicts?: readonly (ItemVerdict | undefined)[];
  /** The items without a verdict are too large together, and are sent again in halves. One that is too large alone fails. */
  readonly tooLarge?: boolean;
  /** The error behind it. */
  readonly cause?: unknown;
}

/** Throw it from `BatchingAppender.send` to say what should become of the batch. Any other error means "try again". */
export class DeliveryError extends Error {
  /** Always `DeliveryError`. */
  override readonly name = 'DeliveryError';
  /** Whether sending again may succeed. */
  readonly retry: boolean;
  /** The milliseconds to wait before that, at least. */
  readonly retryAfter: number;
  /** How many items from the start of the batch did arrive. */
  readonly delivered: number;
  /** The verdicts that were given for single items. */
  readonly verdicts: readonly (ItemVerdict | undefined)[];
  /** Whether the batch is to be split. */
  readonly tooLarge: boolean;

  constructor(
    message: string,
    { retry = true, retryAfter = 0, delivered = 0, verdicts = [], tooLarge = false, cause }: DeliveryErrorDetails = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.retry = retry;
    this.verdicts = verdicts;
    this.tooLarge = tooLarge;
    // These often come from a server's answer, so they may be anything.
    this.retryAfter = retryAfter > 0 ? retryAfter : 0;
    this.delivered = delivered > 0 ? Math.floor(delivered) : 0;
  }
}
recogniseAcrossCopies(DeliveryError, 'DeliveryError');
