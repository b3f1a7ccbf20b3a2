import type { Bytes, CallSite, ContextStorage, Encoding, Severity, MetadataStore, Timer, TypeChecks } from './types';

/**
 * All that the engine asks of its host. The engine imports these names from `#platform`, which is `./node` or `./web`
 * by export condition. They are plain exports, so that a bundler drops those that go unused.
 */
export interface Platform {
  /** An environment variable. */
  getEnv(name: string): string | undefined;
  /** One of the system properties that every JVM defines, such as `user.home`, if the host has its like. */
  standardProperty(key: string): string | undefined;
  /** The program's arguments, after the script's name. */
  commandLine(): readonly string[];
  /** 0 where there are no processes. */
  processId(): number;
  /** 0 on the main thread. */
  threadId(): number;
  /** The name of the machine or, in a browser, of the site. */
  hostName(): string;
  /** What ends a line of text. */
  readonly LINE_END: string;
  /** Whether a person reads stdout at a terminal. */
  stdoutIsTerminal(): boolean;
  /** A version 4 UUID. */
  randomUUID(): string;
  /** At least 16 hexadecimal digits that tell one text from another. Not for secrets. */
  digest(text: string): string;

  /** The working directory or, if that has been deleted, the entry script's. `/` where there are no files. */
  workingFolder(): string;
  /** The absolute path that `path` names from `folder`, the working directory or `~`. Unchanged without files. */
  resolvePath(path: string, folder?: string): string;
  /** The way from the working directory to `path`. Unchanged where there are no files. */
  relativePath(path: string): string;
  /** The last part of a path or a URL. */
  basename(path: string): string;
  /** All but the last part. */
  dirname(path: string): string;
  /** The path of a `file:` URL. Any other name stays as it is. */
  pathOfUrl(name: string): string;
  /** The content of a file, or undefined if it does not exist. Throws if it cannot be read or is too large. */
  readSmallFile(file: string, maxBytes: number): Uint8Array | undefined;

  /** Timers are taken at load, so that an application's fake timers cannot hold back a flush or a deadline. */
  setTimeout<Args extends unknown[]>(action: (...args: Args) => void, delay: number, ...args: Args): Timer;
  setInterval(action: () => void, interval: number): Timer;
  clearTimeout(timer: Timer | undefined): void;
  clearInterval(timer: Timer | undefined): void;
  /** Calls `action` soon after the running code has finished. */
  setImmediate(action: () => void): void;
  /** Nanoseconds on a clock that never goes back. */
  nanoTime(): bigint;

  /** Storage that follows work across awaits where the host can, and otherwise holds for the synchronous part. */
  createContextStorage<Value>(): ContextStorage<Value>;
  /** False if code outside any `run` may be one request's, so that what it sets would reach the others. */
  canChangeOutermostContext(hasRun: boolean): boolean;

  /** Writes logwright's own message to a descriptor or a file. Never throws: there is nowhere left to report to. */
  writeStatus(text: string, destination: number | string, severity?: Severity): void;

  /** Calls `idle` when the event loop runs dry, and `exit` when only synchronous work will still run. */
  addExitHooks(idle: () => void, exit: () => void): void;
  /** True inside `exit` hooks, where it is too late to buffer or to add another hook. */
  isExiting(): boolean;

  /** The place that called `entry`, which must be on the stack. */
  captureCallSite(entry: (...args: never[]) => unknown): CallSite | undefined;

  /** Memory of its own, with any content. */
  allocateBytes(size: number): Bytes;
  /** The same bytes in other memory. */
  copyBytes(source: Uint8Array): Bytes;
  /** The bytes of `text`, in UTF-8 unless told otherwise. */
  encodeText(text: string, encoding?: Encoding): Bytes;
  /** Writes `text` into `bytes`, which must have room from `offset` on, and returns how many bytes it took. */
  encodeInto(bytes: Bytes, offset: number, text: string, encoding: Encoding): number;
  /** Reads a range of `bytes` as UTF-8, unless told otherwise. */
  decodeText(bytes: Bytes, start: number, end: number, encoding?: 'utf8' | 'latin1'): string;
  /** Two hexadecimal digits for each byte. */
  toHex(bytes: Uint8Array): string;
  /** The size of `item`, in UTF-8 if it is text. */
  byteLength(item: string | Uint8Array): number;
  /** Whether `value` is one of Node's Buffers. */
  isBuffer(value: unknown): value is Uint8Array;

  /** reflect-metadata's store, for what decorators say about a class. Undefined on the web, which does without. */
  openMetadataStore(): MetadataStore | undefined;

  readonly types: TypeChecks;
}
