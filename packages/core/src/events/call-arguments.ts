import { type Fields, isDataRecord, type Mask } from '../values/data';
import { isError, isOrdinary, messageOf } from '../values/kinds';
import { clip, toData, toText } from '../values/serialiser';
import type { EventRecord } from './log-event';
import { isMarker } from './marker';

const BACKSLASH = 0x5c;

/** Calls a lazy argument. A class, an async function or one that wants arguments is a value like any other. */
function evaluate(argument: unknown): unknown {
  if (typeof argument !== 'function') return argument;
  try {
    const isClass = Object.getOwnPropertyDescriptor(argument, 'prototype')?.writable === false;
    const isLazy = argument.length === 0 && !isClass && !(Symbol.toStringTag in argument);
    return isLazy ? (argument as () => unknown)() : argument;
  } catch (error) {
    return `[Unreadable: ${messageOf(error)}]`;
  }
}

function holdsError(fields: Fields): boolean {
  try {
    const { err } = fields;
    return err !== undefined && isError(err) && Object.hasOwn(fields, 'err');
  } catch {
    return false;
  }
}

/** Takes `value` as the event's fields, marker or error. Returns false if it belongs in the message. */
function attach(event: EventRecord, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  try {
    if (isOrdinary(value)) {
      event.addFields(value as Fields, event.error === undefined && holdsError(value as Fields));
    } else if (isMarker(value)) {
      if (event.marker) return false;
      event.marker = value;
    } else if (isError(value)) {
      if (event.error) return false;
      event.error = value;
    } else {
      const data = Array.isArray(value) ? undefined : toData(value);
      if (!isDataRecord(data)) return false;
      event.addFields(data, false);
    }
    return true;
  } catch {
    return false;
  }
}

/** Fills the `{}` in the template from `args[next..]`, and returns the index of the first argument left over. */
function fillPlaceholders(event: EventRecord, args: readonly unknown[], next: number, mask: Mask | undefined): number {
  const { template } = event;
  let message = '';
  let from = 0;
  for (let at = template.indexOf('{}'); at !== -1; at = template.indexOf('{}', from)) {
    let backslashes = 0;
    while (at - backslashes > from && template.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
    // Each pair of backslashes stands for one, and an odd one out makes the braces literal.
    message += template.slice(from, at - ((backslashes + 1) >> 1));
    message += backslashes % 2 === 0 && next < args.length ? toText(evaluate(args[next++]), mask) : '{}';
    from = at + 2;
  }
  if (from > 0) event.message = message + template.slice(from);
  return next;
}

/**
 * Reads the arguments of a logging call into `event`: markers, fields and an error on either side of the message,
 * and a parameter for each `{}`. Whatever is left over joins the message, so that nothing vanishes.
 */
export function readArguments(event: EventRecord, args: readonly unknown[], mask: Mask | undefined): void {
  let next = 0;
  let hasMessage = false;
  while (next < args.length) {
    const value = evaluate(args[next++]);
    if (typeof value === 'string' && !hasMessage) {
      event.message = event.template = clip(value);
      if (next < args.length) next = fillPlaceholders(event, args, next, mask);
      hasMessage = true;
    } else if (!attach(event, value) && !(value === undefined && !hasMessage && next < args.length)) {
      // The exception is a leading `undefined`, which stands for a marker or fields that the caller did not have.
      event.message = hasMessage ? `${event.message} ${toText(value, mask)}` : toText(value, mask);
      event.template ||= event.message;
      hasMessage = true;
    }
  }
  if (!hasMessage && event.error) event.message = clip(messageOf(event.error));
}

/** The arguments with their objects copied as they are now, for a call that has to be read later. */
export function copyArguments(args: readonly unknown[]): unknown[] {
  return args.map((value) => {
    try {
      if (typeof value !== 'object' || value === null || isMarker(value) || isError(value)) return value;
      const data = toData(value);
      if (typeof data !== 'object' || data === null) return value;
      return isOrdinary(value) && holdsError(value as Fields) ? { ...data, err: (value as Fields).err } : data;
    } catch {
      return value;
    }
  });
}
