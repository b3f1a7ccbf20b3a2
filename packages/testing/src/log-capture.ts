import { AssertionError } from 'node:assert';
import { Level, type LogEvent, LoggerContext } from 'logwright';
import { checkLogged, checkOrder, type Outcome } from './checks';
import { compilePattern, type EventPattern, levelOf } from './event-pattern';
import { Tap } from './tap';

/** What to capture, and from where. */
export interface CaptureOptions {
  /** The default is the context that `getLogger` uses. */
  readonly context?: LoggerContext;
  /**
   * The least severe level to capture, whatever the loggers are set to. The default is every level.
   * `'configured'` captures just what the configuration lets through.
   */
  readonly level?: Level | string;
  /** The default, true, keeps events from the configured appenders. If false, they get what they would have got. */
  readonly silent?: boolean;
}

/** `caller` and what it called are left out of the stack, so that it begins in the test. */
function enforce({ pass, message }: Outcome, caller: (...args: never[]) => void): void {
  if (!pass) throw new AssertionError({ message: message(), operator: 'fail', stackStartFn: caller });
}

/** The events that are logged from its creation until `stop`. They stay readable afterwards. */
export class LogCapture {
  /** Puts the configuration back as it was. It is safe to repeat, and to pass as a callback. */
  readonly stop: () => void;
  #events: LogEvent[] = [];

  constructor({ context = LoggerContext.getContext(), level = Level.ALL, silent = true }: CaptureOptions = {}) {
    this.stop = Tap.listen(context, {
      level: level === 'configured' ? undefined : levelOf(level),
      silent,
      hear: (event) => this.#events.push(event),
    });
  }

  /** Oldest first, with their values as they were at the call, and redacted as the configuration says. */
  get events(): readonly LogEvent[] {
    return [...this.#events];
  }

  /** The message of each captured event. */
  get messages(): string[] {
    return this.#events.map(({ message }) => message);
  }

  /** The events that match. */
  filter(pattern: EventPattern): LogEvent[] {
    const differencesOf = compilePattern(pattern);
    return this.#events.filter((event) => differencesOf(event).length === 0);
  }

  /** Forgets the events so far. */
  clear(): void {
    this.#events = [];
  }

  /** Throws an `AssertionError` unless exactly `times` events match or, without it, at least one. */
  assertLogged(pattern?: EventPattern, times?: number): void {
    enforce(checkLogged(this.events, pattern, times), this.assertLogged);
  }

  /** Throws an `AssertionError` if an event matches or, without a pattern, if there is any. */
  assertNotLogged(pattern?: EventPattern): void {
    enforce(checkLogged(this.events, pattern, 0), this.assertNotLogged);
  }

  /** Throws an `AssertionError` unless the patterns match events in that order. Other events may lie between. */
  assertLoggedInOrder(patterns: readonly EventPattern[]): void {
    enforce(checkOrder(this.events, patterns), this.assertLoggedInOrder);
  }

  /** Calls `stop` at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.stop();
  }
}

/** Starts capturing. Call `stop` on the result, or declare it with `using`. */
export function captureLogs(options?: CaptureOptions): LogCapture {
  return new LogCapture(options);
}
