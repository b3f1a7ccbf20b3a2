import { type Fields, isDataRecord, type Mask } from '../values/data';
import { isError, isOrdinary, messageOf } from '../values/kinds';
import { clip } from '../values/limits';
import { isJustFields } from '../values/replacement';
import { toData, toText } from '../values/serialiser';
import { piecesOf } from './braces';
import type { EventRecord } from './log-event';
import { isMarker } from './marker';
import { fillSpecifiers, specifiersFit } from './printf';
import { mayReplace, replacedText } from './replaced-fields';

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
    if (isOrdinary(value) || (!isMarker(value) && isJustFields(value))) {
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
      const takesError = event.error === undefined && 'err' in data && holdsError(value as Fields);
      event.addFields(takesError ? { ...data, err: (value as Fields).err } : data, takesError);
    }
    return true;
  } catch {
    return false;
  }
}

/** Replaces each `{}` with the text of an argument from `args[next..]`, and returns the index of the first one left. */
function fillBraces(event: EventRecord, args: readonly unknown[], next: number, mask: Mask | undefined): number {
  const { template } = event;
  const pieces = piecesOf(template);
  if (pieces === undefined) return template.includes('%') ? fillPrintf(event, args, next, mask) : next;
  let message = pieces[0]!;
  for (let index = 1; index < pieces.length; index++) {
    message += next < args.length ? toText(parameterAt(event, args, next++), mask) : '{}';
    message += pieces[index]!;
  }
  event.message = message;
  return next;
}

/** As `fillBraces`, for `%s` and its like. It fills nothing unless they account for the arguments. */
function fillPrintf(event: EventRecord, args: readonly unknown[], next: number, mask: Mask | undefined): number {
  if (specifiersFit(event.template, args, next))
    event.message = fillSpecifiers(event.template, () => parameterAt(event, args, next++), mask);
  return next;
}

/** An error in last place also becomes the event's error, since its `{}` may have come from data, such as empty JSON. */
function parameterAt(event: EventRecord, args: readonly unknown[], index: number): unknown {
  const value = evaluate(args[index]);
  try {
    if (typeof value === 'object' && index === args.length - 1 && isError(value)) event.error ??= value;
  } catch {
    // A revoked Proxy is the serialiser's to describe.
  }
  return value;
}

/**
 * Reads the arguments of a logging call into `event`: markers, fields and an error on either side of the message,
 * and its parameters. Whatever is left over joins the message, so that nothing vanishes.
 */
export function readArguments(event: EventRecord, args: readonly unknown[], mask: Mask | undefined): void {
  let next = 0;
  let hasMessage = false;
  let leading: Fields | undefined;
  let replaced = '';
  while (next < args.length) {
    const value = evaluate(args[next++]);
    const earlier = event.callFields;
    if (typeof value === 'string' && !hasMessage) {
      event.message = event.template = clip(value);
      if (next < args.length) next = fillBraces(event, args, next, mask);
      hasMessage = true;
      leading = earlier;
    } else if (attach(event, value)) {
      if (earlier !== undefined && earlier !== event.callFields && mayReplace(value as object, earlier))
        replaced += replacedText(earlier, event.callFields!, earlier === leading, mask);
    } else if (!(value === undefined && !hasMessage && next < args.length)) {
      // A leading `undefined` is skipped: it stands for a marker or fields that the caller did not have.
      event.message = hasMessage ? `${event.message} ${toText(value, mask)}` : toText(value, mask);
      event.template ||= event.message;
      hasMessage = true;
    }
  }
  if (!hasMessage && event.error) event.message = clip(messageOf(event.error));
  if (replaced !== '') event.message = (event.message + replaced).trimStart();
}

/** The level and the arguments of a call to `log` that does not begin with a known level, such as `log({ level })`. */
export function argumentsOfEntry(first: unknown, rest: readonly unknown[]): unknown[] {
  try {
    if (typeof first === 'object' && first !== null && isOrdinary(first)) {
      const { level, message, ...fields } = first as Fields;
      return message === undefined ? [level, fields, ...rest] : [level, fields, message, ...rest];
    }
    if (isError(first)) return [(first as { level?: unknown }).level, first, ...rest];
  } catch {
    return [undefined, first, ...rest];
  }
  // A lone argument, or text with a space, is no level's name. It is the message, and the level was left out.
  const isMessage = first !== undefined && (rest.length === 0 || /\s/.test(toText(first)));
  return isMessage ? [undefined, first, ...rest] : [first, ...rest];
}

/** The arguments with their objects copied as they are now, for a call that has to be read later. */
export function copyArguments(args: readonly unknown[]): unknown[] {
  return args.map((value) => {
    try {
      if (typeof value !== 'object' || value === null || isMarker(value) || isError(value)) return value;
      const data = toData(value);
      if (typeof data !== 'object' || data === null) return value;
      return 'err' in data && holdsError(value as Fields) ? { ...data, err: (value as Fields).err } : data;
    } catch {
      return value;
    }
  });
}
