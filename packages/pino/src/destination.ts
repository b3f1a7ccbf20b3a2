import type { EventEmitter as Emitter } from 'node:events';
import { ByteBuffer } from 'logwright';
import { openOutlet, type Outlet, type Target } from './outlets';

const { EventEmitter } = process.getBuiltinModule('node:events');
const { resolve } = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { inspect } = process.getBuiltinModule('node:util');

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
export interface Destination extends Emitter {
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

/** Tells `callback` how a context's flush ended. */
export function reportFlush(flushed: Promise<boolean>, callback: ((error?: Error) => void) | undefined): void {
  // Outside the promise, so that a callback which throws is an uncaught error and not a rejection.
  const report = (...error: [Error?]): void => callback && process.nextTick(callback, ...error);
  void flushed.then((isDone) => (isDone ? report() : report(new Error('Not every line has been written'))), report);
}

/** What `pino.destination` makes. Loggers hand it bytes, which saves making a string for each line. */
export class ByteDestination extends EventEmitter implements Destination {
  #target: Target;
  #outlet: Outlet;

  constructor({ dest, fd, sync = true, minLength = 0, append = true, mode }: DestinationOptions) {
    super();
    this.#target = { place: placeOf(dest ?? fd ?? 1), bufferSize: minLength || (sync ? 0 : undefined), append, mode };
    this.#outlet = this.#open(this.#target);
  }

  /** Writes the bytes of `line`, which is free again on return. */
  writeLine(line: ByteBuffer): void {
    this.#outlet.write(line);
  }

  write(text: string): boolean {
    const line = new ByteBuffer();
    line.writeText(text);
    this.writeLine(line);
    return true;
  }

  flush(callback?: (error?: Error) => void): void {
    reportFlush(this.#outlet.flush(), callback);
  }

  flushSync(): void {
    this.#outlet.writeBuffered();
  }

  reopen(file?: string): void {
    const { place } = this.#target;
    if (typeof place === 'number') throw new Error('Only a destination with a path can be reopened');
    const target = { ...this.#target, place: resolve(file ?? place), append: true };
    const previous = this.#outlet;
    previous.writeBuffered();
    // The old file is given up only once the new one is open.
    this.#outlet = this.#open(target);
    this.#target = target;
    void previous.close();
  }

  end(): void {
    reportFlush(this.#outlet.close(), () => {
      this.emit('finish');
      this.emit('close');
    });
  }

  destroy(): void {
    this.end();
  }

  #open(target: Target): Outlet {
    const outlet = openOutlet(target);
    process.nextTick(() => this.emit('ready'));
    return outlet;
  }
}

function placeOf(dest: unknown): string | number {
  if (dest instanceof URL) return fileURLToPath(dest);
  if (typeof dest === 'string' && dest !== '') return /^\d+$/.test(dest) ? Number(dest) : resolve(dest);
  if (Number.isInteger(dest) && (dest as number) >= 0) return dest as number;
  throw new TypeError(`A destination must be a path or a file descriptor, not ${inspect(dest, { depth: 0 })}`);
}

/** A destination for a path, a file descriptor, or options. The default is stdout. */
export function destination(given: string | number | URL | DestinationOptions | { fd: number } = 1): Destination {
  if (typeof given !== 'object' || given instanceof URL) return new ByteDestination({ dest: given });
  // A stream such as process.stdout stands for its descriptor.
  if ('write' in given) return new ByteDestination({ dest: placeOf(given.fd) });
  const options: DestinationOptions = given;
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || OPTIONS.includes(name)) continue;
    throw new TypeError(
      `pino.destination has no option ${name} here; use ${OPTIONS.join(', ')}, or a File appender in a configuration`,
    );
  }
  if (options.mkdir === false) throw new TypeError('Missing folders are always created: leave out mkdir: false');
  return new ByteDestination(options);
}

let stdout: ByteDestination | undefined;

/** The destination of loggers that have neither one of their own nor a configuration. */
export function standardOutput(): ByteDestination {
  return (stdout ??= new ByteDestination({}));
}
