import type { LogEvent } from 'logwright';
import { checkLogged, checkOrder, type Outcome } from './checks';
import { show } from './describe';
import type { EventPattern } from './event-pattern';

/** The matchers as `expect(capture)` offers them. */
export interface LogMatchers<Result> {
  /** At least one event matches or, without a pattern, there is one. */
  toHaveLogged(pattern?: EventPattern): Result;
  /** Exactly `times` events match or, without a pattern, there are so many. */
  toHaveLoggedTimes(times: number, pattern?: EventPattern): Result;
  /** The patterns match events in that order. Other events may lie between. */
  toHaveLoggedInOrder(patterns: readonly EventPattern[]): Result;
}

/** Not by `instanceof`: after `jest.resetModules()`, a capture comes from another copy of this package. */
function eventsOf(received: unknown): readonly LogEvent[] {
  const events = (received as { events?: unknown } | null | undefined)?.events;
  if (Array.isArray(events)) return events as LogEvent[];
  throw new TypeError(`expect() must be given what captureLogs() returns, not ${show(received)}`);
}

/** For `expect.extend`. Importing `@logwright/testing/jest` or `/vitest` does that, and declares their types. */
export const matchers = {
  /** Passes if at least one event matches. */
  toHaveLogged(received: unknown, pattern?: EventPattern): Outcome {
    return checkLogged(eventsOf(received), pattern);
  },

  /** Passes if exactly `times` events match. */
  toHaveLoggedTimes(received: unknown, times: number, pattern?: EventPattern): Outcome {
    return checkLogged(eventsOf(received), pattern, times ?? NaN);
  },

  /** Passes if the patterns match events in that order. */
  toHaveLoggedInOrder(received: unknown, patterns: readonly EventPattern[]): Outcome {
    return checkOrder(eventsOf(received), patterns);
  },
};
