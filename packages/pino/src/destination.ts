import { EventEmitter } from 'node:events';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import * as logwright from 'logwright';
import { type Appender, ByteBuffer, Configuration, Layout, Level, type LogEvent, LoggerContext } from 'logwright';

/** Where and how `pino.destination` writes. */
export interface DestinationOptions {
  /** A path or a file descriptor. The default is stdout. */
  dest?: string | number | URL;
  /** A file descriptor, in place of `dest`. */
  fd?: number;
  /** If false, lines are buffered until the end of the event-loop turn at the latest. */
  sync?: boolean;
  /** Buffers lines, and writes them when there are this many bytes. */
  minLength?: number;
  /** If false, the file is emptied first. */
  append?: boolean;
  /** Missing folders are always created, so this can only be true. */
  mkdir?: boolean;
  /** The permissions of a new file, such as `0o640`. */
  mode?: number;
}

/** A file or a standard stream that takes lines. It emits `ready`, `finish` and `close`, as pino's does. */
export interface Destination extends EventEmitter {
  /** Writes `text`. Always true, because nothing is ever left to drain. */
  write(text: string): boolean;
  /** Calls back when the destination has all that was written, or with an error if it has not taken it in time. */
  flush(callback?: (error?: Error) => void): void;
  /** Writes what is buffered. */
  flushSync(): void;
  /** Closes the file and opens its path again, or opens `file` in its place. */
  reopen(file?: string): void;
  /** Writes what is buffered, and closes the file. */
  end(): void;
  /** The same as `end`. */
  destroy(): void;
}

const OPTIONS = ['dest', 'fd', 'sync', 'minLength', 'append', 'mkdir', 'mode'];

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

/** Tells `callback` how a context's flush ended. */
export function reportFlush(flushed: Promise<boolean>, callback: ((error?: Error) => void) | undefined): void {
  const report = (error?: Error): void => callback && process.nextTick(callback, error);
  void flushed.then((isDone) => report(isDone ? undefined : new Error('Not every line has been written')), report);
}

/** Writes through a Console or File appender in a context of its own, and so keeps their promises about not losing lines. */
export class AppenderDestination extends EventEmitter implements Destination {
  readonly #context = new LoggerContext('pino.destination');
  readonly #logger = this.#context.getRootLogger();
  readonly #layout = new ReadyLine();
  readonly #options: DestinationOptions;
  #target: string | number;
  /** There is none for a descriptor other than stdout's and stderr's. */
  #appender: Appender | undefined;

  constructor(options: DestinationOptions) {
    super();
    this.#options = options;
    this.#target = targetOf(options.dest ?? options.fd ?? 1);
    this.#open(options.append ?? true);
  }

  /** Writes the bytes of `line`, which is free again on return. */
  writeLine(line: ByteBuffer): void {
    if (this.#appender === undefined) return writeFileSync(this.#target, line.bytes.subarray(0, line.length));
    this.#layout.line = line;
    this.#logger.info();
    this.#layout.line = undefined;
  }

  write(text: string): boolean {
    const line = new ByteBuffer();
    line.writeText(text);
    this.writeLine(line);
    return true;
  }

  flush(callback?: (error?: Error) => void): void {
    reportFlush(this.#appender ? this.#context.flush() : Promise.resolve(true), callback);
  }

  flushSync(): void {
    void this.#appender?.flush();
  }

  reopen(file?: string): void {
    if (typeof this.#target === 'number') throw new Error('Only a destination with a path can be reopened');
    this.flushSync();
    if (file !== undefined) this.#target = resolve(file);
    this.#open(true);
  }

  end(): void {
    reportFlush(this.#appender ? this.#context.stop() : Promise.resolve(true), () => {
      this.emit('finish');
      this.emit('close');
    });
  }

  destroy(): void {
    this.end();
  }

  #open(append: boolean): void {
    const appender = this.#createAppender(append);
    if (appender) {
      const configuration = new Configuration();
      configuration.addAppender(appender);
      configuration.getRootLogger().addAppender(appender);
      configuration.getRootLogger().setLevel(Level.ALL);
      this.#context.reconfigure(configuration);
    }
    this.#appender = appender;
    process.nextTick(() => this.emit('ready'));
  }

  #createAppender(append: boolean): Appender | undefined {
    const target = this.#target;
    const { sync = true, minLength = 0, mode } = this.#options;
    const common = {
      name: `pino.destination(${target})`,
      layout: this.#layout,
      immediateFlush: sync && minLength === 0,
      bufferSize: minLength || undefined,
    };
    if (typeof target === 'string') {
      const filePermissions = mode?.toString(8).padStart(3, '0');
      return new logwright.FileAppender({ ...common, fileName: target, append, filePermissions });
    }
    if (target !== 1 && target !== 2) return undefined;
    return new logwright.ConsoleAppender({ ...common, target: target === 1 ? 'SYSTEM_OUT' : 'SYSTEM_ERR' });
  }
}

function targetOf(dest: unknown): string | number {
  if (dest instanceof URL) return fileURLToPath(dest);
  if (typeof dest === 'string' && dest !== '') return /^\d+$/.test(dest) ? Number(dest) : resolve(dest);
  if (Number.isInteger(dest) && (dest as number) >= 0) return dest as number;
  throw new TypeError(`A destination must be a path or a file descriptor, not ${inspect(dest, { depth: 0 })}`);
}

/** A destination for a path, a file descriptor, or options. The default is stdout. */
export function destination(given: string | number | URL | DestinationOptions | { fd: number } = 1): Destination {
  if (typeof given !== 'object' || given instanceof URL) return new AppenderDestination({ dest: given });
  // A stream such as process.stdout stands for its descriptor.
  if ('write' in given) return new AppenderDestination({ dest: targetOf(given.fd) });
  const options: DestinationOptions = given;
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || OPTIONS.includes(name)) continue;
    throw new TypeError(
      `pino.destination has no option ${name} here; use ${OPTIONS.join(', ')}, or a File appender in a configuration`,
    );
  }
  if (options.mkdir === false) throw new TypeError('Missing folders are always created: leave out mkdir: false');
  return new AppenderDestination(options);
}

let stdout: AppenderDestination | undefined;

/** The destination of loggers that have neither one of their own nor a configuration. */
export function standardOutput(): AppenderDestination {
  return (stdout ??= new AppenderDestination({}));
}
