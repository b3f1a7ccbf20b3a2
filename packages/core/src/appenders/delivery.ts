import { StatusLogger } from '../status/status-logger';

/** How a delivery ended. */
export interface Outcome {
  /** `filtered` means left out by design, which is no loss. `dropped` and `failed` are losses. */
  readonly status: 'written' | 'filtered' | 'dropped' | 'failed';
  /** Why the event was lost. */
  readonly cause?: unknown;
  /** The name of the appender that lost the event and reports it. A wrapper leaves it out for a loss of its own. */
  readonly lostBy?: string;
}

/** The events of one sender that wait at async appenders. The framework keeps `events` and `bytes` up to date. */
export interface Backlog {
  /** How many are waiting or being appended. */
  events: number;
  /** Their size in memory. */
  bytes: number;
  /** The most bytes that may wait at one appender. */
  readonly maxBytes: number;
}

/** One hand-over of one event: what its sender asks for, and how the sender hears the outcome. */
export interface Delivery {
  /** Hears the outcome once: within the hand-over if it is known by then, and otherwise later. */
  readonly done: (outcome: Outcome) => void;
  /** The sender has another place for the event, so a failure is told at once, and neither thrown nor sent to stderr. */
  readonly hasFallback?: boolean | undefined;
  /** If given, the event is appended only after the async `append` before it has settled, and counts here till then. */
  readonly backlog?: Backlog | undefined;
}

/** A sender that gives no `done` does not follow the event. */
export type DeliveryRequest = Partial<Delivery>;

/** What `manageDeliveries` gives an appender, so that it can say itself how each event ends. */
export interface Deliveries {
  /** Within `append`, and before `take`: whether the event's sender has another place for it. */
  readonly hasFallback: boolean;
  /** Within `append`: counts the event as queued, and returns its delivery, or undefined if the sender gave none. */
  take(): Partial<Delivery> | undefined;
  /** Counts events that were taken, reports a loss, and tells their senders. With `count`, undefined ones may be left out. */
  end(outcome: Outcome, deliveries: readonly (Partial<Delivery> | undefined)[], count?: number): void;
  /** Counts as dropped some events that had ended as written, as when a connection breaks later. */
  reportLoss(count: number, reason: string): void;
  /** Runs code that may log, such as a client library's. What it logs, now or after an await, skips this appender. */
  isolate<Result>(work: () => Result): Result;
}

/** For `Deliveries.end`, when no sender follows the events. */
export const UNFOLLOWED: readonly undefined[] = [];
export const WRITTEN: Outcome = { status: 'written' };
export const FILTERED: Outcome = { status: 'filtered' };

export function isLoss({ status }: Outcome): boolean {
  return status === 'dropped' || status === 'failed';
}

/** `done` is a plugin's code, and what it throws must not break the appender that calls it. */
export function tell(delivery: DeliveryRequest | undefined, outcome: Outcome): void {
  try {
    delivery?.done?.(outcome);
  } catch (error) {
    StatusLogger.error('The done callback of a delivery failed', error);
  }
}

export const TAKE_OVER: unique symbol = Symbol.for('logwright.takeOver');
