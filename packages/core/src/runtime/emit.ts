import { copyArguments, readArguments } from '../events/call-arguments';
import { captureCallSite } from '../events/call-site';
import type { EventRecord, LogEvent } from '../events/log-event';
import { UnreadEvent } from '../events/unread-event';
import { StatusLogger } from '../status/status-logger';
import type { Pipeline } from './pipeline';

/** The function that the application called. The frame above it is the call site. */
export type Entry = (...args: never[]) => unknown;

type Arguments = readonly unknown[];

/** How deep logging calls may nest, as when a `toJSON` logs the object that it belongs to. */
const MAX_NESTING = 4;
let nesting = 0;
let nestingReported = false;

/** Reads a call into `event` and delivers it. */
export function emit(event: EventRecord, entry: Entry, args: Arguments, pipeline: Pipeline): void {
  if (nesting >= MAX_NESTING) return refuseNesting(event);
  nesting++;
  try {
    if (prepare(event, entry, args, pipeline)) pipeline.deliver(event);
  } finally {
    nesting--;
  }
}

/** As `emit`, if the context-wide filter and the level admit the call. `entry` is undefined if its call site is known. */
export function emitIfAdmitted(call: UnreadEvent, entry: Entry | undefined, pipeline: Pipeline): void {
  if (nesting >= MAX_NESTING) return refuseNesting(call);
  nesting++;
  try {
    const event = readIfAdmitted(call, pipeline);
    if (event !== undefined && prepare(event, entry, undefined, pipeline)) pipeline.deliver(event);
  } finally {
    nesting--;
  }
}

/** Takes the call site and the values now, and returns what emits the event once there is a pipeline to mask it. */
export function emitLater(event: EventRecord, entry: Entry, args: unknown[]): ((pipeline: Pipeline) => void) | void {
  if (nesting >= MAX_NESTING) return refuseNesting(event);
  const location = captureCallSite(entry);
  nesting++;
  const copies = copyArguments(args);
  nesting--;
  return (pipeline) => {
    if (pipeline.requiresLocation) event.location = location;
    const { level, loggerName, boundSet, contextSet: fields, contextStack: stack, request } = event;
    const call = new UnreadEvent(level, loggerName, boundSet, { fields, stack, request }, copies, pipeline.mask, event);
    emitIfAdmitted(call, undefined, pipeline);
  };
}

/** Returns false if the event is lost. Without `args`, the event has been read already. */
function prepare(
  event: EventRecord,
  entry: Entry | undefined,
  args: Arguments | undefined,
  pipeline: Pipeline,
): boolean {
  const { mask } = pipeline;
  try {
    if (args !== undefined) readArguments(event, args, mask);
    if (pipeline.addsContext) pipeline.addContext(event);
    if (pipeline.requiresLocation && entry !== undefined) event.location = captureCallSite(entry);
    if (mask !== undefined) event.applyMask(mask);
    else if (event.error !== undefined) event.maskQuotedError();
    return true;
  } catch (error) {
    reportLoss(event, error);
    return false;
  }
}

function readIfAdmitted(call: UnreadEvent, pipeline: Pipeline): EventRecord | undefined {
  try {
    return pipeline.admitsCall(call) ? call.read() : undefined;
  } catch (error) {
    reportLoss(call, error);
    return undefined;
  }
}

function reportLoss({ loggerName }: LogEvent, error: unknown): void {
  StatusLogger.error(`Logger "${loggerName}" lost an event`, error);
}

function refuseNesting({ loggerName }: LogEvent): void {
  if (nestingReported) return;
  nestingReported = true;
  StatusLogger.error(
    `Logging calls are nested more than ${MAX_NESTING} deep in logger "${loggerName}"; the deeper ones are dropped`,
  );
}
