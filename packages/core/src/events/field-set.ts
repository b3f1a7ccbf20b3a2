import type { DataRecord, Fields, Mask } from '../values/data';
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

function hasNoKeys(record: DataRecord): boolean {
  for (const _ in record) return false;
  return true;
}

/**
 * Fields that many events share: a thread context, or a child logger's. They never change, so the work of
 * merging, masking and encoding them is done once and kept here.
 */
export class FieldSet {
  static readonly EMPTY: FieldSet = new FieldSet({});

  readonly isEmpty: boolean;
  /** The fields as JSON members, kept for JsonLinesLayout. Null if they cannot be written as they are. */
  encoded: Uint8Array | null | undefined = undefined;
  timesEncoded = 0;
  #lastBase: FieldSet | undefined = undefined;
  #merged: FieldSet | undefined = undefined;
  #lastMask: Mask | undefined = undefined;
  #masked: FieldSet | undefined = undefined;

  constructor(readonly values: DataRecord) {
    this.isEmpty = hasNoKeys(values);
  }

  /** Copies `fields` as they are now. */
  static of(fields: object): FieldSet {
    return new FieldSet(copyIfFlat(fields) ?? toDataRecord(fields));
  }

  /** The fields of `base`, and then these, which win. */
  over(base: FieldSet): FieldSet {
    if (base.isEmpty) return this;
    if (this.isEmpty) return base;
    if (this.#lastBase !== base) {
      this.#merged = new FieldSet({ ...base.values, ...this.values });
      this.#lastBase = base;
    }
    return this.#merged!;
  }

  masked(mask: Mask): FieldSet {
    if (this.isEmpty) return this;
    if (this.#lastMask !== mask) {
      this.#masked = new FieldSet(toDataRecord(this.values, mask));
      this.#lastMask = mask;
    }
    return this.#masked!;
  }
}
