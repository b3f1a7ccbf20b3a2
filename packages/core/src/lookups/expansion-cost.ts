import { LookupError } from './expression';

const MAX_LOOKUPS = 10_000;
const MAX_CHARACTERS = 1024 * 1024;

/** What expanding some text has taken, and has left undone. */
export class ExpansionCost {
  lookups = 0;
  /** From properties and lookups, but not from the event: a long message is no fault of the configuration. */
  characters = 0;
  /** References that stay in the text until there is an event. */
  waiting = 0;
  /** References that stay in the text, and whether each reads an event. */
  unresolved: Map<string, boolean> | undefined = undefined;

  spend(lookups: number, characters: number): void {
    if ((this.lookups += lookups) > MAX_LOOKUPS)
      throw new LookupError(`the expansion runs away: the limit is ${MAX_LOOKUPS} lookups`);
    if ((this.characters += characters) > MAX_CHARACTERS)
      throw new LookupError('the expansion runs away: the limit is 1 MB of text');
  }

  leave(source: string, readsEvent: boolean): void {
    (this.unresolved ??= new Map()).set(source, readsEvent);
  }

  add(other: ExpansionCost): void {
    this.spend(other.lookups, other.characters);
    this.waiting += other.waiting;
    other.unresolved?.forEach((readsEvent, source) => this.leave(source, readsEvent));
  }
}
