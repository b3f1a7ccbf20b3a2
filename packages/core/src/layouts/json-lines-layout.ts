import type { FieldSet } from '../events/field-set';
import type { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';
import { type ByteBuffer, bytesOf, withScratchBuffer } from '../io/byte-buffer';
import { plugin } from '../registry/plugin-registry';
import { BoundedCache } from '../system/bounded-cache';
import { tryCallFields, tryFields, WORTH_A_COPY, writeData } from './json-encoder';
import { writePropertyKey } from './json-key';
import { fieldEntries, isReserved, lineMessage } from './json-line-parts';
import { writeAscii, writeIsoTime } from './json-number';
import { writeKey, writeString } from './json-string';
import { Layout } from './layout';
import { RecentText } from './recent-text';

/** The start of a line, up to the logger's name, for one logger and level. Only its time changes. */
class LineStart {
  #bytes: Uint8Array;
  #time = NaN;
  /** Where the time ends. */
  #restAt = 0;

  constructor(
    readonly level: Level,
    readonly loggerName: string,
  ) {
    this.#bytes = bytesOf((out) => {
      out.writeText('","level":');
      writeString(out, level.name);
      out.writeText(',"logger":');
      writeString(out, loggerName);
    });
  }

  write(out: ByteBuffer, time: number): void {
    if (time === this.#time) out.writeBytes(this.#bytes);
    else this.#writeAnew(out, time);
  }

  /** A quiet service comes here for every line, so it makes no string and no new bytes. */
  #writeAnew(out: ByteBuffer, time: number): void {
    const start = out.length;
    writeAscii(out, '{"time":"');
    writeIsoTime(out, time);
    const restAt = out.length - start;
    if (restAt === this.#restAt) {
      for (let index = 0; index < restAt; index++) this.#bytes[index] = out.bytes[start + index]!;
      out.length = start;
      out.writeBytes(this.#bytes);
    } else {
      out.writeBytes(this.#bytes.subarray(this.#restAt));
      this.#bytes = out.copy(start);
      this.#restAt = restAt;
    }
    this.#time = time;
  }
}

const lineStarts = new BoundedCache(2048, (_loggerName: string) => new Map<Level, LineStart>());

let lastStart: LineStart | undefined;

function lineStartOf({ level, loggerName }: LogEvent): LineStart {
  if (lastStart?.level === level && lastStart.loggerName === loggerName) return lastStart;
  const byLevel = lineStarts.get(loggerName);
  lastStart = byLevel.get(level);
  if (lastStart === undefined) byLevel.set(level, (lastStart = new LineStart(level, loggerName)));
  return lastStart;
}

function tryShared(out: ByteBuffer, shared: FieldSet): boolean {
  if (shared.encoded === undefined) {
    const start = out.length;
    if (!tryFields(out, shared.values, isReserved, undefined)) shared.encoded = null;
    else if (shared.timesEncoded++ * (out.length - start) >= WORTH_A_COPY) shared.encoded = out.copy(start);
  } else if (shared.encoded !== null) {
    out.writeBytes(shared.encoded);
  }
  return shared.encoded !== null;
}

/** The short cut: it holds when no key is used twice and every value is plain. */
function tryAllFields(out: ByteBuffer, event: LogEvent): boolean {
  const shared = event.boundSet.over(event.contextSet);
  try {
    if (!shared.isEmpty && !tryShared(out, shared)) return false;
    return tryCallFields(out, event, isReserved, shared.isEmpty ? undefined : shared.values);
  } catch {
    return false;
  }
}

function writeAllFields(out: ByteBuffer, event: LogEvent): void {
  for (const [key, value] of fieldEntries(event)) {
    writeKey(out, key);
    writeData(out, value);
  }
}

function writeMessage(out: ByteBuffer, message: string): void {
  writePropertyKey(out, 'msg');
  writeString(out, message);
}

const messages = new RecentText(96, writeMessage);

function writeLine(out: ByteBuffer, event: LogEvent): void {
  lineStartOf(event).write(out, event.time);
  const fieldsStart = out.length;
  if (!tryAllFields(out, event)) {
    out.length = fieldsStart;
    writeAllFields(out, event);
  }
  const message = event.template === '' ? lineMessage(event) : event.message;
  // A message with parameters in it is unlikely to come again.
  if (message === event.template) messages.write(out, message);
  else writeMessage(out, message);
  if (event.marker !== undefined) {
    writeKey(out, 'marker');
    writeString(out, event.marker.name);
  }
  if (event.error !== undefined) {
    writeKey(out, 'err');
    writeData(out, event.thrown!);
  }
  out.writeByte(0x7d /* } */);
  out.writeByte(0x0a /* \n */);
}

/** One flat JSON object on each line: time, level, logger, context, fields, msg, marker and err. */
@plugin({
  name: 'JsonLinesLayout',
  category: Layout.CATEGORY,
  description: 'One flat JSON object on each line: time, level, logger, context, fields, msg, marker and err.',
})
export class JsonLinesLayout extends Layout {
  override readonly contentType: string = 'application/x-ndjson';
  // A subclass that overrides only `format` must not be bypassed.
  readonly #formatsItself = this.format === JsonLinesLayout.prototype.format;

  format(event: LogEvent): string {
    return withScratchBuffer((out) => {
      writeLine(out, event);
      return out.toString();
    });
  }

  override encode(event: LogEvent, out: ByteBuffer): void {
    if (this.#formatsItself) writeLine(out, event);
    else super.encode(event, out);
  }
}
