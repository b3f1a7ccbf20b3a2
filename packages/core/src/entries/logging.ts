// What a program needs only to log. A web bundle that imports nothing else gets no other plugin than Console.
export { Level } from '../events/level';
export { type Marker, MarkerManager } from '../events/marker';
export { ThreadContext } from '../events/thread-context';
export { getLogger } from '../runtime/get-logger';
export { type LogEntry, Logger } from '../runtime/logger';
