import { hostName, processId } from '#platform';
import type { FieldSet } from '../events/field-set';
import type { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';
import { type ByteBuffer, bytesOf, withScratchBuffer } from '../io/byte-buffer';
import { option, type OptionInput } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { OptionError } from '../registry/resolve-options';
import { BoundedCache } from '../system/bounded-cache';
import { type Data, type DataRecord, type ErrorData, freeKey, isErrorData } from '../values/data';
import { tryCallFields, tryFields, writeData, WORTH_A_COPY } from './json-encoder';
import { writeAscii } from './json-number';
import { writeKey, writeString } from './json-string';
import { Layout } from './layout';

/** The options of `PinoLayout`. */
const pinoLayoutOptions = {
  messageKey: option.string({ default: 'msg', description: 'The key of the message.' }),
  errorKey: option.string({ default: 'err', description: 'The key of the error.' }),
  levelKey: option.string({ default: 'level', description: 'The key of the level.' }),
  levelFormat: option.choice(['number', 'label', 'upperCaseLabel'], {
    default: 'number',
    description: 'Whether INFO is written as 30, "info" or "INFO".',
  }),
  timestamp: option.choice(['epochTime', 'unixTime', 'isoTime', 'nullTime'], {
    default: 'epochTime',
    description: 'The time as milliseconds, as seconds, as ISO 8601 text, or left out.',
  }),
  base: option.boolean({ default: true, description: 'If false, pid and hostname are left out.' }),
};

const TIMES = {
  epochTime: (time: number) => time,
  unixTime: (time: number) => Math.round(time / 1000),
  isoTime: (time: number) => new Date(time).toISOString(),
  nullTime: () => undefined,
};

/** Log4j's 600 to 100 are pino's 10 to 60. The levels above FATAL go on from there in steps of one. */
function numberOf({ intLevel }: Level): number {
  return intLevel >= 100 ? Math.max(0, (700 - intLevel) / 10) : 160 - intLevel;
}

/** As pino's serializer has an error: the messages and stacks of its causes are joined to its own. */
function asPinoError(error: ErrorData): DataRecord {
  if (error.cause === undefined && error.errors === undefined) return error;
  const { cause, errors, ...parts } = error;
  const result: Record<string, Data> = parts;
  if (isErrorData(cause)) {
    const inner = asPinoError(cause);
    result.message = `${error.message}: ${inner.message as string}`;
    result.stack = `${error.stack ?? ''}\ncaused by: ${(inner.stack as string | undefined) ?? ''}`;
  } else if (cause !== undefined) {
    result.cause = cause;
  }
  if (Array.isArray(errors))
    result.aggregateErrors = errors.map((each: Data) => (isErrorData(each) ? asPinoError(each) : each));
  else if (errors !== undefined) result.errors = errors;
  return result;
}

/** pino's `type` is the error's class, and a `name` that was assigned to the error stands beside it. */
function withOwnName(shown: DataRecord, error: object): DataRecord {
  if (!Object.prototype.propertyIsEnumerable.call(error, 'name')) return shown;
  const className: unknown = error.constructor?.name;
  return typeof className === 'string' ? { ...shown, type: className, name: shown.type! } : shown;
}

function writeMembers(out: ByteBuffer, members: Readonly<Record<string, Data | undefined>>): void {
  for (const [key, value] of Object.entries(members)) {
    if (value === undefined) continue;
    writeKey(out, key);
    writeData(out, value);
  }
}

/** The start of a line for one logger and level. Only its time changes. */
interface Start {
  readonly level: Level;
  readonly loggerName: string;
  readonly beforeTime: Uint8Array;
  readonly afterTime: Uint8Array;
  /** All of it, as of the millisecond `time`. */
  bytes: Uint8Array;
  time: number;
}

/** The line that pino writes, for the tools and dashboards that read it. */
@plugin({
  name: 'PinoLayout',
  category: Layout.CATEGORY,
  options: pinoLayoutOptions,
  description: "pino's JSON line: a numeric level, time, pid, hostname, name, context, fields, err and msg.",
})
export class PinoLayout extends Layout<typeof pinoLayoutOptions> {
  override readonly contentType: string = 'application/x-ndjson';
  // A subclass that overrides only `format` must not be bypassed.
  readonly #formatsItself = this.format === PinoLayout.prototype.format;
  readonly #settings = this.options;
  readonly #host = this.options.base ? { pid: processId(), hostname: hostName() } : {};
  readonly #starts = new BoundedCache(2048, (_loggerName: string) => new Map<Level, Start>());
  #lastStart: Start | undefined = undefined;
  /** The shared fields of the last event that had any, and their bytes; null if those cannot be written as they are. */
  #shared: FieldSet | undefined = undefined;
  #sharedBytes: Uint8Array | null | undefined = undefined;
  #bytesRepeated = 0;

  /** Throws if two parts of the line would have the same key. */
  constructor(options?: OptionInput<typeof pinoLayoutOptions>) {
    super(options);
    const taken = ['time', 'pid', 'hostname', 'name', 'marker'];
    for (const name of ['levelKey', 'errorKey', 'messageKey'] as const) {
      const key = this.#settings[name];
      if (taken.includes(key)) throw new OptionError(name, `is "${key}", which another part of the line has`);
      taken.push(key);
    }
  }

  /** The line, with its line ending. */
  format(event: LogEvent): string {
    return withScratchBuffer((out) => {
      this.#writeLine(out, event);
      return out.toString();
    });
  }

  /** Writes the line straight into bytes. */
  override encode(event: LogEvent, out: ByteBuffer): void {
    if (this.#formatsItself) this.#writeLine(out, event);
    else super.encode(event, out);
  }

  #writeLine(out: ByteBuffer, event: LogEvent): void {
    const start = out.length;
    this.#writeStart(out, this.#startOf(event), event.time);
    if (!this.#tryFields(out, event)) {
      out.length = start;
      this.#writeStartAndFields(out, event);
    }
    out.bytes[start] = 0x7b;
    if (event.marker !== undefined) writeMembers(out, { marker: event.marker.name });
    if (event.error !== undefined) {
      writeKey(out, this.#settings.errorKey);
      writeData(out, withOwnName(asPinoError(event.thrown!), event.error));
    }
    if (event.message !== '') {
      writeKey(out, this.#settings.messageKey);
      writeString(out, event.message);
    }
    writeAscii(out, '}\n');
  }

  #levelAndTime({ level, time }: LogEvent): Record<string, Data | undefined> {
    const { levelKey, levelFormat, timestamp } = this.#settings;
    const shown =
      levelFormat === 'number' ? numberOf(level) : levelFormat === 'label' ? level.name.toLowerCase() : level.name;
    return { [levelKey]: shown, time: TIMES[timestamp](time) };
  }

  #startOf(event: LogEvent): Start {
    const { level, loggerName } = event;
    const last = this.#lastStart;
    if (last?.level === level && last.loggerName === loggerName) return last;
    const byLevel = this.#starts.get(loggerName);
    let start = byLevel.get(level);
    if (start === undefined) {
      const beforeTime = bytesOf((out) => writeMembers(out, { ...this.#levelAndTime(event), time: undefined }));
      const afterTime = bytesOf((out) => writeMembers(out, { ...this.#host, name: loggerName || undefined }));
      byLevel.set(level, (start = { level, loggerName, beforeTime, afterTime, bytes: new Uint8Array(), time: NaN }));
    }
    return (this.#lastStart = start);
  }

  /** A quiet service has a new time on every line, so the same bytes are used again if the time is no longer. */
  #writeStart(out: ByteBuffer, start: Start, time: number): void {
    if (time === start.time) return out.writeBytes(start.bytes);
    const from = out.length;
    const shown = TIMES[this.#settings.timestamp](time);
    out.writeBytes(start.beforeTime);
    if (shown !== undefined) {
      writeAscii(out, ',"time":');
      writeData(out, shown);
    }
    const timeEnd = out.length - from;
    out.writeBytes(start.afterTime);
    if (out.length - from !== start.bytes.length) start.bytes = out.copy(from);
    else for (let at = start.beforeTime.length; at < timeEnd; at++) start.bytes[at] = out.bytes[from + at]!;
    start.time = time;
  }

  /** Whether the line may have `key` itself. */
  readonly #isReserved = (key: string): boolean => {
    const { levelKey, messageKey, errorKey } = this.#settings;
    if (key === levelKey || key === messageKey || key === errorKey) return true;
    return key === 'time' || key === 'pid' || key === 'hostname' || key === 'name' || key === 'marker';
  };

  /** The short cut: it holds when no key is used twice and every value is plain. */
  #tryFields(out: ByteBuffer, event: LogEvent): boolean {
    const shared = event.boundSet.over(event.contextSet);
    try {
      if (!shared.isEmpty && !this.#tryShared(out, shared)) return false;
      return tryCallFields(out, event, this.#isReserved, shared.isEmpty ? undefined : shared.values);
    } catch {
      return false;
    }
  }

  /** A child often logs only once or twice, so its bytes are kept only when it comes several times in a row. */
  #tryShared(out: ByteBuffer, shared: FieldSet): boolean {
    const isRepeat = shared === this.#shared;
    if (isRepeat && this.#sharedBytes !== undefined) {
      if (this.#sharedBytes !== null) out.writeBytes(this.#sharedBytes);
      return this.#sharedBytes !== null;
    }
    const start = out.length;
    const isPlain = tryFields(out, shared.values, this.#isReserved, undefined);
    this.#shared = shared;
    this.#bytesRepeated = isRepeat ? this.#bytesRepeated + out.length - start : 0;
    this.#sharedBytes = !isPlain ? null : this.#bytesRepeated >= WORTH_A_COPY ? out.copy(start) : undefined;
    return isPlain;
  }

  /** As in pino, a field takes the place of `pid`, `hostname` or `name`. One that has another of the line's keys is renamed. */
  #writeStartAndFields(out: ByteBuffer, event: LogEvent): void {
    const { messageKey, errorKey } = this.#settings;
    const head = this.#levelAndTime(event);
    const fields = { ...this.#host, name: event.loggerName || undefined, ...event.context, ...event.fields };
    const isOwnKey = (key: string): boolean =>
      (Object.hasOwn(head, key) && head[key] !== undefined) ||
      (key === messageKey && event.message !== '') ||
      (key === errorKey && event.error !== undefined) ||
      (key === 'marker' && event.marker !== undefined);
    writeMembers(out, head);
    for (const [key, value] of Object.entries(fields)) {
      if (value === undefined) continue;
      writeKey(out, isOwnKey(key) ? freeKey(`_${key}`, (name) => Object.hasOwn(fields, name)) : key);
      writeData(out, value);
    }
  }
}
