import { EventSlot } from '../../../events/event-slot';
import type { LogEvent, RequestScope } from '../../../events/log-event';

/** How much may be held, for one request and for all together. */
export interface Limits {
  readonly maxEvents: number;
  readonly maxRequestSize: number;
  readonly maxTotalEvents: number;
  readonly maxSize: number;
}

/** What is known of one request. */
export class Recording {
  /** Whether the request has triggered, so that its events pass. */
  isTriggered = false;
  /** How many of its events were discarded to keep within the limits. */
  missing = 0;
  count = 0;
  size = 0;
  first: Entry | undefined = undefined;
  last: Entry | undefined = undefined;

  constructor(readonly request: RequestScope) {}
}

/** A held event. It is in two lists: its request's, and one of all requests' events by age. */
class Entry extends EventSlot {
  recording: Recording | undefined = undefined;
  next: Entry | undefined = undefined;
  list: AgeList | undefined = undefined;
  older: Entry | undefined = undefined;
  newer: Entry | undefined = undefined;
}

/** Entries from the oldest to the newest, any of which can leave at once. */
class AgeList {
  count = 0;
  size = 0;
  oldest: Entry | undefined = undefined;
  #newest: Entry | undefined = undefined;

  add(entry: Entry): void {
    entry.list = this;
    entry.older = this.#newest;
    if (this.#newest) this.#newest.newer = entry;
    else this.oldest = entry;
    this.#newest = entry;
    this.count++;
    this.size += entry.size;
  }

  remove(entry: Entry): void {
    const { older, newer } = entry;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    entry.older = entry.newer = undefined;
    this.count--;
    this.size -= entry.size;
  }
}

/** Events of different sizes do not leave one for one, so a few empty entries are kept for the next ones. */
const MAX_SPARES = 64;

/** The held events of all requests, within limits. Nothing depends on hearing that a request has ended. */
export class Recordings {
  /** For the events outside any request. */
  readonly outside = new Recording({ isOpen: true });
  /** A request carries its own recording. A WeakMap's table would grow with all requests between two collections. */
  readonly #key = Symbol('recording');
  readonly #recent = new AgeList();
  /** Events whose turn to go came while their request was open. Else quick requests would push out a slow one's. */
  readonly #spared = new AgeList();
  readonly #spares: Entry[] = [];
  #limits: Limits;

  constructor({ maxEvents, maxRequestSize, maxTotalEvents, maxSize }: Limits) {
    this.#limits = { maxEvents, maxRequestSize, maxTotalEvents, maxSize };
  }

  of(request: RequestScope | undefined): Recording {
    if (request === undefined) return this.outside;
    return ((request as RequestScope & Record<symbol, Recording>)[this.#key] ??= new Recording(request));
  }

  /** Keeps the event, and discards the oldest ones if there is no room. */
  hold(recording: Recording, event: LogEvent): void {
    const entry = this.#spares.pop() ?? new Entry();
    entry.store(event);
    // One that can never fit must not push out those that do.
    if (entry.size > Math.min(this.#limits.maxRequestSize, this.#limits.maxSize)) return void recording.missing++;
    entry.recording = recording;
    if (recording.last) recording.last.next = entry;
    else recording.first = entry;
    recording.last = entry;
    recording.count++;
    recording.size += entry.size;
    this.#recent.add(entry);
    this.#trimRequest(recording);
    this.#trimAll();
  }

  /** Empties a recording. Returns its events in order, and the number of those that were discarded. */
  take(recording: Recording): { events: LogEvent[]; missing: number } {
    this.#trimRequest(recording);
    const taken = { events: [] as LogEvent[], missing: recording.missing };
    recording.missing = 0;
    while (recording.first) {
      taken.events.push(recording.first.read()!);
      this.#removeFirst(recording);
    }
    return taken;
  }

  /** Keeps from now on to the limits that `other` has. */
  adoptLimits(other: Recordings): void {
    this.#limits = other.#limits;
    this.#trimAll();
  }

  #trimRequest(recording: Recording): void {
    const { maxEvents, maxRequestSize } = this.#limits;
    while (recording.count > maxEvents || recording.size > maxRequestSize) this.#discardFirst(recording);
  }

  #trimAll(): void {
    const { maxTotalEvents, maxSize } = this.#limits;
    const recent = this.#recent;
    const spared = this.#spared;
    while (recent.count + spared.count > maxTotalEvents || recent.size + spared.size > maxSize) {
      // Open requests get only half of the room in this way, because they may never end.
      const isOverShare = spared.count * 2 > maxTotalEvents || spared.size * 2 > maxSize;
      if (spared.oldest && (isOverShare || !spared.oldest.recording!.request.isOpen)) {
        this.#discardFirst(spared.oldest.recording!);
        continue;
      }
      const entry = recent.oldest!;
      if (entry.recording!.request.isOpen) {
        recent.remove(entry);
        spared.add(entry);
      } else {
        this.#discardFirst(entry.recording!);
      }
    }
  }

  #discardFirst(recording: Recording): void {
    recording.missing++;
    this.#removeFirst(recording);
  }

  #removeFirst(recording: Recording): void {
    const entry = recording.first!;
    recording.first = entry.next;
    if (!entry.next) recording.last = undefined;
    recording.count--;
    recording.size -= entry.size;
    entry.list!.remove(entry);
    entry.recording = entry.next = undefined;
    entry.clear();
    if (this.#spares.length < MAX_SPARES) this.#spares.push(entry);
  }
}
