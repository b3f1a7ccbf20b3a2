import { StatusLogger } from 'logwright';
import { Call } from './call';
import { ByteDestination, standardOutput } from './destination';
import { prepareFields, prepareMessage } from './fields';
import { borrow, release } from './line';
import type { Dialect, Settings } from './settings';
import type { LoggerState } from './state';
import { symbols } from './symbols';
import type { DestinationStream, Logger } from './types';
import { copyOf, type Fields, isError, isObject, isRecord, read } from './values';

type Method = (...args: never[]) => unknown;

/** The call's fields with the mixin's, as `formatters.log` wants them. */
function mixedFields(
  logger: Logger,
  { settings }: LoggerState,
  level: number,
  given: Fields | undefined,
): Fields | undefined {
  const { mixin, mixinMergeStrategy, warn } = settings.family;
  if (mixin === undefined) return given;
  const fields = given ?? {};
  try {
    const mixed = mixin(fields, level, logger);
    if (mixinMergeStrategy) return mixinMergeStrategy(fields, mixed) as Fields;
    return given === undefined ? (mixed as Fields) : { ...mixed, ...copyOf(given) };
  } catch (thrown) {
    warn(`A mixin has thrown, so its fields are left out: ${isError(thrown) ? thrown.message : 'an exception'}`);
    return given;
  }
}

function formattedFields({ settings }: LoggerState, fields: Fields | undefined): Fields | undefined {
  const formatted: unknown = settings.formatLog ? settings.formatLog(fields ?? {}) : fields;
  return isObject(formatted) ? formatted : undefined;
}

/** The arguments for logwright's logger. The message comes last, where a `{}` or a `%s` in it is plain text. */
function toArguments({ settings }: LoggerState, call: Call, given: Fields | undefined): unknown[] {
  const { messageKey } = settings.format;
  const { errorKey } = settings.family;
  const args: unknown[] = [];
  let message = prepareMessage(call.message, settings);
  if (given !== undefined) {
    let fields = prepareFields(given, settings, true);
    const error = errorKey === 'err' ? undefined : read(fields, errorKey);
    // The logger finds an error under `err` by itself.
    if (isError(error)) {
      args.push(error);
      fields = without(fields, errorKey);
    }
    if (message === undefined && Object.hasOwn(fields, messageKey)) {
      message = read(fields, messageKey);
      fields = without(fields, messageKey);
    }
    args.push(fields);
  }
  args.push(typeof message === 'string' ? message : message === undefined ? '' : call.show(message));
  return args;
}

/** An adapter has no options that change a call, and leaves to logwright's logger all that is not fields or a message. */
function toAdapterArguments({ settings }: LoggerState, { fields, message, rest }: Call): unknown[] {
  const first = fields !== undefined && isRecord(fields) ? prepareFields(fields, settings, true) : fields;
  if (message === undefined) return [...(first === undefined ? [] : [first]), ...(rest ?? [])];
  return rest === undefined ? [first, message] : [first, '{}', message, ...rest];
}

function without(fields: Fields, key: string): Fields {
  const { [key]: left, ...others } = copyOf(fields);
  return others;
}

/** What `pino.multistream` and some other destinations read before each line. */
function tellDestination(stream: DestinationStream, logger: Logger, level: number, call: Call, time: string): void {
  const lastTime = time.slice(time.indexOf(':') + 1);
  Object.assign(stream, {
    lastLevel: level,
    lastObj: call.fields ?? {},
    lastMsg: call.message,
    lastTime,
    lastLogger: logger,
  });
}

function writeLine(logger: Logger, state: LoggerState, level: number, call: Call, given: Fields | undefined): void {
  const { settings } = state;
  const { format } = settings;
  const stream = settings.family.destination ?? standardOutput();
  const isOurs = stream instanceof ByteDestination;
  const time =
    !isOurs && (stream as unknown as Record<symbol, unknown>)[symbols.needsMetadataGsym] === true
      ? format.time()
      : undefined;
  const fields = given && prepareFields(given, settings, false);
  const out = borrow();
  format.write(out, level, state.bound, fields, prepareMessage(call.message, settings), time);
  if (time !== undefined) tellDestination(stream, logger, level, call, time);
  if (isOurs) stream.writeLine(out);
  else stream.write(out.toString());
  release(out);
  if (level === settings.levels.fatal) (stream as { flushSync?(): void }).flushSync?.();
}

/** Whether no option adds fields to a call, moves its error or changes its message. */
function leavesCallsAlone({ family, format, formatLog, msgPrefix, redactor, serializedKeys }: Settings): boolean {
  if (family.mixin !== undefined || family.errorKey !== 'err' || formatLog !== undefined) return false;
  if (msgPrefix !== undefined || redactor !== undefined) return false;
  for (let index = 0; index < serializedKeys.length; index++)
    if (serializedKeys[index] === format.messageKey) return false;
  return true;
}

/** Whether `value` is fields as it stands, and no error, request or response. */
function isJustFields(value: unknown, dialect: Dialect | undefined): value is Fields {
  try {
    if (!isObject(value) || value.constructor !== Object || value instanceof Error || value.toJSON !== undefined)
      return false;
    return dialect !== undefined ? dialect.fieldsFor(value) === value : !value.method && !value.setHeader;
  } catch {
    return false;
  }
}

/** The short cut for an event from a text, with or without fields before it. Returns false for any other call. */
function tryUsualCall(state: LoggerState, level: number, args: readonly unknown[], caller: Method): boolean {
  const { settings } = state;
  const { dialect } = settings.family;
  let message = args[args.length === 2 ? 1 : 0];
  if (args.length > 2 || typeof message !== 'string' || !leavesCallsAlone(settings)) return false;
  let fields: Fields | undefined;
  try {
    if (args.length === 2) {
      if (!isJustFields(args[0], dialect)) return false;
      fields = prepareFields(args[0], settings, true);
    }
    if (dialect !== undefined) message = dialect.screen(message);
  } catch (error) {
    StatusLogger.error('A pino logger lost a line', error);
    return true;
  }
  const eventLevel = settings.levels.eventLevel(level);
  if (fields === undefined) state.target().logFrom(caller, eventLevel, message);
  else state.target().logFrom(caller, eventLevel, fields, message);
  return true;
}

/** Logs one enabled call. `caller` is the method that the application called. */
export function write(
  logger: Logger,
  state: LoggerState,
  level: number,
  args: readonly unknown[],
  caller: Method,
): void {
  if (state.takesEvents && tryUsualCall(state, level, args, caller)) return;
  let forLogger: unknown[];
  try {
    const call = new Call(state, args);
    call.fields = mixedFields(logger, state, level, call.fields);
    const fields = formattedFields(state, call.fields);
    if (!state.takesEvents) return writeLine(logger, state, level, call, fields);
    forLogger = state.settings.family.dialect ? toAdapterArguments(state, call) : toArguments(state, call, fields);
  } catch (error) {
    return StatusLogger.error('A pino logger lost a line', error);
  }
  // Outside the guard, because an appender with ignoreExceptions="false" throws to the caller.
  state.target().logFrom(caller, state.settings.levels.eventLevel(level), ...forLogger);
}
