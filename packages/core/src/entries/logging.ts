// The exports of every host that go with `getLogger`. Whatever they import is in every web bundle.
export { Level } from '../events/level';
export { type Marker, MarkerManager } from '../events/marker';
export { type RequestControl, ThreadContext } from '../events/thread-context';
export { type LogEntry, Logger } from '../runtime/logger';
