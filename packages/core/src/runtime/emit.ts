import { copyArguments, readArguments } from '../events/call-arguments';
import { captureCallSite } from '../events/call-site';
import type { EventRecord } from '../events/log-event';
import { UnreadEvent } from '../events/unread-event';
import { StatusLogger } from '../status/status-logger';
import type { Pipeline } from './pipeline';

/** The function that the application called. The frame above it is the call site. */
export type Entry = (...args: never[]) => unknown;

/** How deep logging calls may nest, as when a `toJSON` logs the object that it belongs to. */
const MAX_NESTING = 4;
let nesting = 0;
let nestingReported = false;

/** Reads a call into `event` and delivers it. Without `entry`, the event has its call site already. */
export function emit(event: EventRecord, entry: Entry | undefined, args: readonly unknown[], pipeline: Pipeline): void {
  if (nesting >= MAX_NESTING) return refuseNesting(event);
  nesting++;
  try {
    if (prepare(event, entry, args, pipeline)) pipeline.deliver(event);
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
    if (pipeline.contextFilter === undefined && event.level.intLevel > pipeline.level.intLevel) return;
    if (pipeline.requiresLocation) event.location = location;
    emit(event, undefined, copies, pipeline);
  };
}

/** Returns false if the event is not to be logged. */
function prepare(event: EventRecord, entry: Entry | undefined, args: readonly unknown[], pipeline: Pipeline): boolean {
  const { mask } = pipeline;
  try {
    if (pipeline.contextFilter === undefined) readArguments(event, args, mask);
    else if (!readIfAdmitted(event, args, pipeline)) return false;
    if (pipeline.addsContext) pipeline.addContext(event);
    if (pipeline.requiresLocation && entry !== undefined) event.location = captureCallSite(entry);
    if (mask !== undefined) event.applyMask(mask);
    else if (event.error !== undefined) event.maskQuotedError();
    return true;
  } catch (error) {
    StatusLogger.error(`Logger "${event.loggerName}" lost an event`, error);
    return false;
  }
}

function readIfAdmitted(event: EventRecord, args: readonly unknown[], pipeline: Pipeline): boolean {
  const unread = new UnreadEvent(event, args, () => readArguments(event, args, pipeline.mask));
  if (!pipeline.admits(unread)) return false;
  unread.read();
  return true;
}

function refuseNesting({ loggerName }: EventRecord): void {
  if (nestingReported) return;
  nestingReported = true;
  StatusLogger.error(
    `Logging calls are nested more than ${MAX_NESTING} deep in logger "${loggerName}"; the deeper ones are dropped`,
  );
}
