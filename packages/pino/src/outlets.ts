// The two ways in which a destination's bytes leave the process.
import * as logwright from 'logwright';
import { type Appender, type ByteBuffer, Configuration, Layout, Level, type LogEvent, LoggerContext } from 'logwright';

const { closeSync, mkdirSync, openSync, writeSync } = process.getBuiltinModule('node:fs');
const { dirname } = process.getBuiltinModule('node:path');

/** A path or a file descriptor, and how to write to it. */
export interface Target {
  readonly place: string | number;
  /** 0 writes each line at once. Undefined buffers as much as an appender does by default. */
  readonly bufferSize: number | undefined;
  readonly append: boolean;
  readonly mode: number | undefined;
}

export interface Outlet {
  /** Takes the bytes of `line`, which is free again on return. */
  write(line: ByteBuffer): void;
  /** Writes what is buffered. */
  writeBuffered(): void;
  /** The same, and resolves to whether the destination has it all. */
  flush(): Promise<boolean>;
  /** As `flush`, and then closes. A later line is still written. */
  close(): Promise<boolean>;
}

/** Up to here a loop copies sooner than a view of the bytes can be made. */
const SHORT_LINE = 256;

/** Hands the appender a line that is encoded already. */
class ReadyLine extends Layout {
  line: ByteBuffer | undefined = undefined;

  format(): string {
    return this.line?.toString() ?? '';
  }

  override encode(_event: LogEvent, out: ByteBuffer): void {
    const { line } = this;
    if (line === undefined) return;
    const { length } = line;
    if (length > SHORT_LINE) return out.writeBytes(line.bytes.subarray(0, length));
    out.reserve(length);
    const { words: from } = line;
    const { words: to, length: start } = out;
    let at = 0;
    for (; at + 4 <= length; at += 4) to.setInt32(start + at, from.getInt32(at, true), true);
    for (; at < length; at++) to.setUint8(start + at, from.getUint8(at));
    out.length += length;
  }
}

/** For whatever can hold lines back, a buffer or a standard stream: an appender in a context of its own sees them out. */
class AppenderOutlet implements Outlet {
  readonly #context = new LoggerContext('pino.destination');
  readonly #logger = this.#context.getRootLogger();
  readonly #layout = new ReadyLine();
  readonly #appender: Appender;

  constructor({ place, bufferSize, append, mode }: Target) {
    const name = `pino.destination(${place})`;
    const common = {
      name,
      layout: this.#layout,
      immediateFlush: bufferSize === 0,
      bufferSize: bufferSize || undefined,
    };
    const filePermissions = mode?.toString(8).padStart(3, '0');
    this.#appender =
      typeof place === 'string'
        ? new logwright.FileAppender({ ...common, fileName: place, append, filePermissions })
        : new logwright.ConsoleAppender({ ...common, target: place === 1 ? 'SYSTEM_OUT' : 'SYSTEM_ERR' });
    const configuration = new Configuration();
    configuration.addAppender(this.#appender);
    configuration.getRootLogger().addAppender(this.#appender);
    configuration.getRootLogger().setLevel(Level.ALL);
    this.#context.reconfigure(configuration);
  }

  write(line: ByteBuffer): void {
    this.#layout.line = line;
    this.#logger.info();
    this.#layout.line = undefined;
  }

  writeBuffered(): void {
    void this.#appender.flush();
  }

  flush(): Promise<boolean> {
    this.writeBuffered();
    return this.#context.flush();
  }

  close(): Promise<boolean> {
    this.writeBuffered();
    return this.#context.stop();
  }
}

/** For a file without a buffer, where there is nothing to see out, and the shortest way to the system call is quickest. */
class DirectOutlet implements Outlet {
  readonly #target: Target;
  #descriptor: number | undefined;
  /** A write has failed half way, so the next line has to begin with a line break. */
  #isTorn = false;
  #hasFailed = false;

  constructor(target: Target) {
    this.#target = target;
    this.#descriptor = this.#open(target.append ? 'a' : 'w');
  }

  write({ bytes, length }: ByteBuffer): void {
    const descriptor = this.#descriptor ?? this.#open('a');
    let written = 0;
    try {
      if (this.#isTorn) this.#isTorn = writeSync(descriptor, '\n') === 0;
      while (written < length) written += writeSync(descriptor, bytes, written, length - written);
    } catch (error) {
      this.#isTorn ||= written > 0;
      this.#hasFailed = true;
      throw error;
    } finally {
      if (this.#descriptor === undefined) closeSync(descriptor);
    }
  }

  writeBuffered(): void {}

  flush(): Promise<boolean> {
    const isWhole = !this.#hasFailed;
    this.#hasFailed = false;
    return Promise.resolve(isWhole);
  }

  close(): Promise<boolean> {
    // A descriptor that was given belongs to the caller.
    if (typeof this.#target.place === 'string' && this.#descriptor !== undefined) {
      closeSync(this.#descriptor);
      this.#descriptor = undefined;
    }
    return this.flush();
  }

  #open(flags: string): number {
    const { place, mode } = this.#target;
    if (typeof place === 'number') return place;
    mkdirSync(dirname(place), { recursive: true });
    return openSync(place, flags, mode);
  }
}

/** Throws if the file cannot be opened. */
export function openOutlet(target: Target): Outlet {
  const { place, bufferSize } = target;
  const holdsLines = typeof place === 'number' ? place === 1 || place === 2 : bufferSize !== 0;
  return holdsLines ? new AppenderOutlet(target) : new DirectOutlet(target);
}
