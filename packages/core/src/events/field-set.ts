import { type Data, type DataRecord, type Fields, type Mask, setOwn } from '../values/data';
import { isOrdinary } from '../values/kinds';
import { toDataRecord } from '../values/serialiser';

/** Far within the serialiser's limits. */
const SHORT = 1000;

/** A short cut for what most children are given: a few short strings and numbers, which the serialiser would not change. */
function copyIfFlat(fields: object): DataRecord | undefined {
  try {
    if (!isOrdinary(fields)) return undefined;
    const copy: Record<string, unknown> = {};
    let length = 0;
    for (const key in fields) {
      if (!Object.prototype.hasOwnProperty.call(fields, key) || key === '__proto__') return undefined;
      const value = (fields as Fields)[key];
      length += key.length + (typeof value === 'string' ? value.length : Number.isFinite(value) ? 1 : SHORT);
      if (length >= SHORT) return undefined;
      copy[key] = value;
    }
    return copy as DataRecord;
  } catch {
    return undefined;
  }
}

function countKeys(record: Changes): number {
  return Object.keys(record).length;
}

/** Values to lay over others. Undefined takes a key away. */
type Changes = Readonly<Record<string, Data | undefined>>;

function apply(changes: Changes, target: Record<string, Data>): void {
  for (const key in changes) {
    if (!Object.prototype.hasOwnProperty.call(changes, key)) continue;
    const value = changes[key];
    if (value === undefined) delete target[key];
    else setOwn(target, key, value);
  }
}

/**
 * Fields that many events share: a thread context, or a child logger's. They never change, so the work of
 * merging, masking and encoding them is done once and kept here.
 *
 * A set that is made from another holds only what differs, until it is read or the differences outnumber the fields.
 * So a long series of changes takes time in proportion to their number, and memory in proportion to the fields.
 */
export class FieldSet {
  static readonly EMPTY: FieldSet = new FieldSet({});

  /** The fields as JSON members, kept for JsonLinesLayout. Null if they cannot be written as they are. */
  encoded: Uint8Array | null | undefined = undefined;
  timesEncoded = 0;
  /** All the fields or, while there is a set below, the changes to that one. */
  #own: Changes;
  #below: FieldSet | undefined;
  /** The number of fields, less one for each change that is not merged yet. */
  #room: number;
  #lastBase: FieldSet | undefined = undefined;
  #merged: FieldSet | undefined = undefined;
  #lastMask: Mask | undefined = undefined;
  #masked: FieldSet | undefined = undefined;

  constructor(own: Changes, below?: FieldSet) {
    this.#own = own;
    // A context's set may come from another copy of logwright.
    this.#below = below === undefined || #own in below ? below : new FieldSet((below as FieldSet).values);
    this.#room = this.#below === undefined ? countKeys(own) : this.#below.#room - countKeys(own);
    if (below !== undefined && this.#room <= 0) this.#merge();
  }

  /** Copies `fields` as they are now. */
  static of(fields: object): FieldSet {
    return new FieldSet(copyIfFlat(fields) ?? toDataRecord(fields));
  }

  /** The fields of `base`, with `value`, as it is now, under `key`. What has no form as data takes the key away. */
  static changing(base: FieldSet, key: string, value: unknown): FieldSet {
    const changes: Record<string, Data | undefined> = {};
    setOwn(changes, key, value);
    const { values } = FieldSet.of(changes);
    setOwn(changes, key, Object.hasOwn(values, key) ? values[key] : undefined);
    return new FieldSet(changes, base);
  }

  /** Whether there are no fields. */
  get isEmpty(): boolean {
    return this.#room === 0;
  }

  /** The fields, which nobody may change. */
  get values(): DataRecord {
    if (this.#below !== undefined) this.#merge();
    return this.#own as DataRecord;
  }

  /** The fields of `base`, and then these, which win. */
  over(base: FieldSet): FieldSet {
    if (base.isEmpty) return this;
    if (this.isEmpty) return base;
    if (this.#lastBase !== base) {
      this.#merged = new FieldSet(this.values, base);
      this.#lastBase = base;
    }
    return this.#merged!;
  }

  /** These fields with their secrets replaced. */
  masked(mask: Mask): FieldSet {
    if (this.isEmpty) return this;
    if (this.#lastMask !== mask) {
      this.#masked = new FieldSet(toDataRecord(this.values, mask));
      this.#lastMask = mask;
    }
    return this.#masked!;
  }

  #merge(): void {
    const layers = [this.#own];
    for (let set = this.#below; set !== undefined; set = set.#below) layers.push(set.#own);
    const values = {};
    while (layers.length > 0) apply(layers.pop()!, values);
    this.#own = values;
    this.#below = undefined;
    this.#room = countKeys(values);
  }
}
