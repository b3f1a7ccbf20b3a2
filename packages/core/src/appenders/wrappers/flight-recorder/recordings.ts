import { EventBuffer } from '../../../events/event-buffer';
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
  /** Its held events, while there are any. */
  events: EventBuffer | undefined = undefined;
  /** How many of its places in the age order are left over from events that have gone. */
  stale = 0;

  constructor(readonly request: RequestScope) {}
}

/** Some events of one request in a row. */
class Run {
  count = 1;
  next: Run | undefined = undefined;

  constructor(readonly owner: Recording) {}
}

/** Whose each held event is, from the oldest to the newest. */
class AgeOrder {
  /** The number of events. */
  length = 0;
  /** A list, linked from the oldest run to the newest. */
  #first: Run | undefined = undefined;
  #last: Run | undefined = undefined;

  get oldest(): Recording | undefined {
    return this.#first?.owner;
  }

  push(owner: Recording): void {
    const last = this.#last;
    if (this.length++ > 0 && last!.owner === owner) return void last!.count++;
    this.#last = new Run(owner);
    if (this.length === 1) this.#first = this.#last;
    else last!.next = this.#last;
  }

  shift(): Recording {
    const first = this.#first!;
    this.length--;
    if (--first.count === 0) {
      this.#first = first.next;
      // A dead link in the old generation would keep every later one from being collected young.
      first.next = undefined;
    }
    return first.owner;
  }

  /** A request loses its oldest events first, so its stale places are its first ones. */
  removeStale(): void {
    for (let left = this.length; left > 0; left--) {
      const owner = this.shift();
      if (!useUpStale(owner)) this.push(owner);
    }
  }
}

function useUpStale(recording: Recording): boolean {
  return recording.stale > 0 && recording.stale-- > 0;
}

/** Requests do not come and go one for one, so a few empty buffers are kept for the next ones. */
const MAX_SPARES = 64;

/** The held events of all requests, within limits. Nothing depends on hearing that a request has ended. */
export class Recordings {
  /** For the events outside any request. */
  readonly outside = new Recording({ isOpen: true });
  /** A request carries its own recording. A WeakMap's table would grow with all requests between two collections. */
  readonly #key = Symbol('recording');
  readonly #recent = new AgeOrder();
  /** Events whose turn to go came while their request was open. Else quick requests would push out a slow one's. */
  readonly #spared = new AgeOrder();
  readonly #spares: EventBuffer[] = [];
  #limits: Limits;
  #count = 0;
  #size = 0;

  constructor({ maxEvents, maxRequestSize, maxTotalEvents, maxSize }: Limits) {
    this.#limits = { maxEvents, maxRequestSize: Math.min(maxRequestSize, maxSize), maxTotalEvents, maxSize };
  }

  /** The recording of a request, which begins when it is first asked for. */
  of(request: RequestScope | undefined): Recording {
    if (request === undefined) return this.outside;
    return ((request as RequestScope & Record<symbol, Recording>)[this.#key] ??= new Recording(request));
  }

  /** Keeps the event, and discards the oldest ones if there is no room. */
  hold(recording: Recording, event: LogEvent): void {
    const events = recording.events ?? this.#spares.pop() ?? new EventBuffer();
    const before = events.size;
    // One that can never fit must not push out those that do.
    if (!events.push(event, this.#limits.maxRequestSize)) return void recording.missing++;
    recording.events = events;
    this.#count++;
    this.#size += events.size - before;
    this.#recent.push(recording);
    this.#trimRequest(recording);
    this.#trimAll();
  }

  /** Empties a recording. Returns its events in order, and the number of those that were discarded. */
  take(recording: Recording): { events: LogEvent[]; missing: number } {
    this.#trimRequest(recording);
    const { events, missing } = recording;
    recording.missing = 0;
    recording.events = undefined;
    if (!events) return { events: [], missing };
    recording.stale += events.length;
    this.#count -= events.length;
    this.#size -= events.size;
    return { events: Array.from({ length: events.length }, () => events.shift()!), missing };
  }

  /** Keeps from now on to the limits that `other` has. */
  adoptLimits(other: Recordings): void {
    this.#limits = other.#limits;
    this.#trimAll();
  }

  #trimRequest(recording: Recording): void {
    const { maxEvents, maxRequestSize } = this.#limits;
    while (recording.events && (recording.events.length > maxEvents || recording.events.size > maxRequestSize)) {
      this.#discardOldest(recording);
      recording.stale++;
    }
  }

  #trimAll(): void {
    const recent = this.#recent;
    const spared = this.#spared;
    while (this.#count > this.#limits.maxTotalEvents || this.#size > this.#limits.maxSize) {
      // Open requests get only half of the room in this way, because they may never end.
      const isSparedsTurn = spared.length > recent.length || spared.oldest?.request.isOpen === false;
      const owner = (isSparedsTurn ? spared : recent).shift();
      if (!isSparedsTurn && owner.request.isOpen) spared.push(owner);
      else if (!useUpStale(owner)) this.#discardOldest(owner);
    }
    if (recent.length + spared.length > 2 * this.#count + 16) {
      spared.removeStale();
      recent.removeStale();
    }
  }

  #discardOldest(recording: Recording): void {
    const events = recording.events!;
    const before = events.size;
    events.discard();
    recording.missing++;
    this.#count--;
    this.#size -= before - events.size;
    if (events.length > 0) return;
    recording.events = undefined;
    if (this.#spares.length < MAX_SPARES) this.#spares.push(events);
  }
}
