import type { LogEvent } from '../../events/log-event';
import type { ByteBuffer } from '../../io/byte-buffer';
import type { Fields } from '../../values/data';
import type { MergeHint } from '../hints';
import { JsonEncoder } from '../json-encoder';
import type { ObjectTemplate } from './object-template';

/** Far within the serialiser's limits, and few enough to search one by one. */
const MAX_BYTES = 64 * 1024;
const MAX_KEYS = 64;

const { hasOwnProperty } = Object.prototype;

/**
 * A short cut for a member that merges the event's fields or context: it writes them from the caller's own objects,
 * without a copy. It gives up wherever two fields clash, a value is not plain, or a string might have to be cut.
 */
export class DirectMerge {
  readonly #template: ObjectTemplate;
  readonly #maxBytes: number;

  constructor(template: ObjectTemplate, maxStringLength: number) {
    this.#template = template;
    this.#maxBytes = Math.min(maxStringLength, MAX_BYTES);
  }

  /** Adds the keys that it writes to `written`. If it returns false, `out` is as it was. */
  tryWrite(event: LogEvent, hint: MergeHint, written: string[], out: ByteBuffer): boolean {
    const start = out.length;
    try {
      if (this.#tryPart(event, hint, written, out) && out.length - start <= this.#maxBytes) return true;
    } catch {
      // A getter has thrown, which is the serialiser's to describe.
    }
    out.length = start;
    return false;
  }

  #tryPart(event: LogEvent, hint: MergeHint, written: string[], out: ByteBuffer): boolean {
    const shared = hint.part === 'context' ? event.contextSet : event.boundSet;
    if (!shared.isEmpty && !this.#tryRecord(shared.values, undefined, hint, written, out)) return false;
    const own = hint.part === 'context' ? undefined : event.callFields;
    return own === undefined || this.#tryRecord(own, shared.isEmpty ? undefined : shared.values, hint, written, out);
  }

  #tryRecord(record: Fields, bound: Fields | undefined, hint: MergeHint, written: string[], out: ByteBuffer): boolean {
    for (const key in record) {
      if (!hasOwnProperty.call(record, key)) continue;
      if (bound !== undefined && hasOwnProperty.call(bound, key)) return false;
      const value = record[key];
      if (value === undefined) continue;
      const wanted = hint.keyFor(key, value);
      const name = wanted === undefined ? wanted : this.#template.keyBeside(wanted);
      if (name === undefined || written.length === MAX_KEYS) return false;
      for (const other of written) if (other === name) return false;
      written.push(name);
      JsonEncoder.writeKey(out, name);
      if (!JsonEncoder.tryWriteValue(out, value)) return false;
    }
    return true;
  }
}
