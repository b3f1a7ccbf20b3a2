import type { LogEvent } from 'logwright';
import { describeNearestMiss, listEvents, show } from './describe';
import { compilePattern, type EventPattern } from './event-pattern';

/** The shape of a Jest matcher's result. The message explains the outcome to someone who expected the other. */
export interface Outcome {
  /** Whether the check holds. */
  readonly pass: boolean;
  /** The text for a failed assertion. */
  message(): string;
}

function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

function describeWanted(quantity: string, pattern: EventPattern | undefined): string {
  return pattern === undefined ? quantity : `${quantity} matching ${show(pattern)}`;
}

/** Whether exactly `times` events match or, without it, at least one. */
export function checkLogged(events: readonly LogEvent[], pattern: EventPattern | undefined, times?: number): Outcome {
  if (times !== undefined && !(Number.isInteger(times) && times >= 0)) {
    throw new TypeError(`The number of events must be a whole number, not ${show(times)}`);
  }
  const differencesOf = compilePattern(pattern);
  const matches = (event: LogEvent): boolean => differencesOf(event).length === 0;
  const count = events.filter(matches).length;
  const pass = times === undefined ? count > 0 : count === times;
  const exactly = `${times} event${times === 1 ? '' : 's'}`;
  const [quantity, opposite] =
    times === undefined ? ['an event', 'no event'] : [times ? exactly : 'no event', `other than ${exactly}`];
  const isShort = count < (times ?? 1);
  return {
    pass,
    message: () =>
      paragraphs(
        `Expected ${describeWanted(pass ? opposite : quantity, pattern)}, but found ${count || 'none'}.`,
        isShort && describeNearestMiss(events, differencesOf),
        isShort || count === 0 ? listEvents('Logged', events) : listEvents('Matching', events, matches),
      ),
  };
}

/** Whether the patterns match events in that order. Other events may lie between. */
export function checkOrder(events: readonly LogEvent[], patterns: readonly EventPattern[]): Outcome {
  if (!Array.isArray(patterns) || patterns.length === 0)
    throw new TypeError('The patterns must be an array of one or more');
  let from = 0;
  for (const [step, differencesOf] of patterns.map(compilePattern).entries()) {
    const found = events.findIndex((event, index) => index >= from && differencesOf(event).length === 0);
    if (found !== -1) {
      from = found + 1;
      continue;
    }
    const early = events.findIndex((event) => differencesOf(event).length === 0);
    const wanted = `${describeWanted('an event', patterns[step] as EventPattern)}${from > 0 ? ` after event ${from}` : ''}`;
    return {
      pass: false,
      message: () =>
        paragraphs(
          `Expected ${wanted}, but found none${early === -1 ? '' : `; event ${early + 1} matches, too early`}.`,
          early === -1 && describeNearestMiss(events, differencesOf, from),
          listEvents('Logged', events),
        ),
    };
  }
  return {
    pass: true,
    message: () =>
      paragraphs(`Expected no events in the order ${show(patterns)}, but found them.`, listEvents('Logged', events)),
  };
}
