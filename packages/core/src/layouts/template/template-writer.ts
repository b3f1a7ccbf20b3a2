import type { Level } from '../../events/level';
import type { LogEvent } from '../../events/log-event';
import { type ByteBuffer, bytesOf } from '../../io/byte-buffer';
import { BoundedCache } from '../../system/bounded-cache';
import { type Data, type DataRecord, isDataRecord } from '../../values/data';
import { writeData } from '../json-encoder';
import { writeKey } from '../json-string';
import { DirectMerge } from './direct-merge';
import type { Member, Merge, ObjectTemplate } from './object-template';

const OPEN = 0x7b;
const CLOSE = 0x7d;

const { hasOwnProperty } = Object.prototype;

function writeMember(out: ByteBuffer, key: string, value: Data | undefined): void {
  if (value === undefined) return;
  writeKey(out, key);
  writeData(out, value);
}

/** Members that are next to each other, and whose bytes stay the same for as long as the time does, or for ever. */
class Stretch {
  readonly members: Member[] = [];
  #bytes: Uint8Array | undefined;
  /** Undefined if none of the members reads the time. */
  #time: number | undefined;

  bytesFor(event: LogEvent): Uint8Array {
    const isCurrent = this.#time === undefined || this.#time === event.time;
    return isCurrent && this.#bytes !== undefined ? this.#bytes : this.#encode(event);
  }

  #encode(event: LogEvent): Uint8Array {
    this.#bytes = bytesOf((out) => {
      for (const { key, resolve } of this.members) writeMember(out, key, resolve!(event));
    });
    if (this.members.some(({ dependsOn }) => dependsOn === 'time')) this.#time = event.time;
    return this.#bytes;
  }
}

/** A template for the events of one logger and level: stretches of known bytes, and the members between them. */
type Plan = readonly (Stretch | Member)[];

function planFor(members: readonly Member[], hasError: boolean): Plan {
  const plan: (Stretch | Member)[] = [];
  for (const member of members) {
    const { dependsOn } = member;
    if (dependsOn === 'error' && !hasError) continue;
    if (dependsOn === 'logger' || dependsOn === 'time') {
      if (!(plan.at(-1) instanceof Stretch)) plan.push(new Stretch());
      (plan.at(-1) as Stretch).members.push(member);
    } else {
      plan.push(member);
    }
  }
  return plan;
}

interface Plans {
  readonly level: Level;
  readonly loggerName: string;
  readonly withError: Plan;
  readonly withoutError: Plan;
}

/** Writes as JSON what `ObjectTemplate.resolve` gives, but encodes only the parts that change from event to event. */
export class TemplateWriter {
  readonly #template: ObjectTemplate;
  readonly #plans = new BoundedCache(1024, (_loggerName: string) => new Map<Level, Plans>());
  readonly #direct: DirectMerge;
  #last: Plans | undefined;

  constructor(template: ObjectTemplate, maxStringLength: number) {
    this.#template = template;
    this.#direct = new DirectMerge(template, maxStringLength);
  }

  write(event: LogEvent, out: ByteBuffer): void {
    const { withError, withoutError } = this.#plansFor(event);
    const start = out.length;
    const mergedKeys: string[] = [];
    // Undefined for as long as the short cut has served.
    let merge: Merge | undefined;
    for (const step of event.error === undefined ? withoutError : withError) {
      if (step instanceof Stretch) {
        out.writeBytes(step.bytesFor(event));
      } else if (!step.flattens) {
        writeMember(out, step.key, step.resolve!(event));
      } else if (merge || !step.merges || !this.#direct.tryWrite(event, step.merges, mergedKeys, out)) {
        merge ??= this.#mergeBefore(step, event);
        const value = step.resolve!(event);
        if (isDataRecord(value)) writeMembers(out, merge.add(value));
      }
    }
    // Each member is written after a comma, and the first comma becomes the opening brace.
    if (out.length === start) out.writeByte(OPEN);
    else out.bytes[start] = OPEN;
    out.writeByte(CLOSE);
  }

  /** A merge that knows what the short cut has written before `member`. */
  #mergeBefore(member: Member, event: LogEvent): Merge {
    const merge = this.#template.startMerge();
    for (const earlier of this.#template.members) {
      if (earlier === member) break;
      const value = earlier.flattens ? earlier.resolve!(event) : undefined;
      if (isDataRecord(value)) merge.add(value);
    }
    return merge;
  }

  #plansFor({ level, loggerName }: LogEvent): Plans {
    if (this.#last?.level === level && this.#last.loggerName === loggerName) return this.#last;
    const byLevel = this.#plans.get(loggerName);
    let plans = byLevel.get(level);
    if (plans === undefined) {
      const { members } = this.#template;
      plans = { level, loggerName, withError: planFor(members, true), withoutError: planFor(members, false) };
      byLevel.set(level, plans);
    }
    return (this.#last = plans);
  }
}

function writeMembers(out: ByteBuffer, record: DataRecord): void {
  for (const key in record) if (hasOwnProperty.call(record, key)) writeMember(out, key, record[key]);
}
