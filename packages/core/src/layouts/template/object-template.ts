import type { CallSite } from '../../events/call-site';
import type { LogEvent } from '../../events/log-event';
import { type Data, type DataRecord, isDataRecord, setOwn } from '../../values/data';
import type { Hints } from '../hints';
import { UniqueKeys } from '../structured/unique-keys';
import type { TemplatePart } from './template-resolver';

export interface Member extends Pick<Hints, 'dependsOn' | 'merges'> {
  readonly key: string;
  /** Undefined for a member that only keeps its key from the event's data. */
  readonly resolve: TemplatePart | undefined;
  readonly flattens: boolean;
}

/**
 * The names that an object of a template uses. One is a `key`, or a `prefix` such as `log` for `log.level`, since log
 * stores read a dotted key and a nested one as the same field.
 */
type OwnNames = ReadonlyMap<string, 'key' | 'prefix'>;

function shadows(names: OwnNames, key: string, value: Data): boolean {
  const use = names.get(key);
  if (use !== 'prefix') return use === 'key';
  return (
    !isDataRecord(value) || Object.entries(value).some(([inner, member]) => shadows(names, `${key}.${inner}`, member))
  );
}

/** Merges the records of one event into one object of a template, so that no key is used twice. */
export class Merge {
  readonly #ownNames: OwnNames;
  readonly #records: DataRecord[] = [];
  /** Made at the first clash, which most events never have. */
  #keys: UniqueKeys | undefined;

  constructor(ownNames: OwnNames) {
    this.#ownNames = ownNames;
  }

  /** The members that `record` adds, under their final keys. */
  add(record: DataRecord): DataRecord {
    const added = this.#keys === undefined && !this.#clashes(record) ? record : this.#renamed(record);
    this.#records.push(record);
    return added;
  }

  #clashes(record: DataRecord): boolean {
    for (const key in record) {
      if (shadows(this.#ownNames, key, record[key]!)) return true;
      for (const earlier of this.#records) if (Object.hasOwn(earlier, key)) return true;
    }
    return false;
  }

  #renamed(record: DataRecord): DataRecord {
    if (this.#keys === undefined) {
      this.#keys = new UniqueKeys();
      for (const key of this.#records.flatMap(Object.keys)) this.#keys.claim(key, () => false);
    }
    const renamed: Record<string, Data> = {};
    for (const key of Object.keys(record)) {
      const value = record[key]!;
      // The same value in the context and in the fields is written once.
      if (this.#records.some((earlier) => earlier[key] === value)) continue;
      const isReserved = (name: string): boolean =>
        shadows(this.#ownNames, name, value) || (name !== key && Object.hasOwn(record, name));
      setOwn(renamed, this.#keys.claim(key, isReserved), value);
    }
    return renamed;
  }
}

/** An object of a template. Members that are merged into it from the event never take one of its own keys. */
export class ObjectTemplate {
  /** Those that can have a value. */
  readonly members: readonly Member[];
  readonly #ownNames = new Map<string, 'key' | 'prefix'>();

  constructor(members: readonly Member[]) {
    this.members = members.filter(({ resolve }) => resolve);
    const keys = members.filter(({ flattens }) => !flattens).map(({ key }) => key);
    for (const key of keys)
      for (const { index } of key.matchAll(/\./g)) this.#ownNames.set(key.slice(0, index), 'prefix');
    for (const key of keys) this.#ownNames.set(key, 'key');
  }

  get isEmpty(): boolean {
    return this.members.length === 0;
  }

  /** What all the members depend on, if that is one thing. */
  get dependsOn(): Hints['dependsOn'] {
    const first = this.members[0]?.dependsOn;
    return this.members.every(({ dependsOn }) => dependsOn === first) ? first : undefined;
  }

  /** For the fast path: the key of a merged member, given only the template's own keys. Undefined if a `Merge` must decide. */
  keyBeside(key: string): string | undefined {
    const use = this.#ownNames.get(key);
    if (use === undefined) return key;
    return use === 'key' && !this.#ownNames.has(`_${key}`) ? `_${key}` : undefined;
  }

  startMerge(): Merge {
    return new Merge(this.#ownNames);
  }

  /** Undefined if no member has a value. */
  resolve(event: LogEvent, frame?: CallSite): DataRecord | undefined {
    let record: Record<string, Data> | undefined;
    let merge: Merge | undefined;
    for (const { key, resolve, flattens } of this.members) {
      const value = resolve!(event, frame);
      if (!flattens) {
        if (value !== undefined) setOwn((record ??= {}), key, value);
      } else if (isDataRecord(value)) {
        const added = (merge ??= this.startMerge()).add(value);
        for (const name of Object.keys(added)) setOwn((record ??= {}), name, added[name]!);
      }
    }
    return record;
  }
}
