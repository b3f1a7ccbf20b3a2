/** 1 is stdout, and 2 is stderr. */
export type Descriptor = 1 | 2;

/** Hears that a write has ended. */
export type WriteCallback = (error?: Error | null) => void;

/** `write`, as `console.log` calls it. */
export type Write = (chunk: string | Uint8Array, callback?: WriteCallback) => unknown;

/** `process.stdout` or `process.stderr`. No public member tells how far a write has got, so two internal ones are read. */
export interface NodeStream {
  write: Write;
  cork?(): void;
  uncork?(): void;
  readonly fd?: number;
  readonly errored?: Error | null;
  readonly writableLength?: number;
  readonly _handle?: { readonly writeQueueSize?: number } | null;
  readonly _writableState?: { readonly writelen?: number; readonly pendingcb?: number };
}

const loadedModules = (process as { moduleLoadList?: string[] }).moduleLoadList ?? [];
const MAKES_STREAMS = /^NativeModule (net|internal\/fs\/sync_write_stream|internal\/worker\/io)$/;

/** False on Bun, Deno and other hosts that imitate Node. */
export const isNode = loadedModules.length > 0;

let modulesSeen = 0;
let streamsMayExist = !isNode;

/** Node's stream for a descriptor. The first use makes it, which takes milliseconds and makes a pipe non-blocking. */
export function nodeStream(descriptor: Descriptor): NodeStream {
  return (descriptor === 1 ? process.stdout : process.stderr) as NodeStream;
}

/** As `nodeStream`, but undefined while Node has not even loaded the code for one, so that nobody can have used it. */
export function nodeStreamIfUsed(descriptor: Descriptor): NodeStream | undefined {
  while (!streamsMayExist && modulesSeen < loadedModules.length) {
    streamsMayExist = MAKES_STREAMS.test(loadedModules[modulesSeen++]!);
  }
  return streamsMayExist ? nodeStream(descriptor) : undefined;
}

/** The `write` that the stream's class gives it. */
export function inheritedWrite(stream: NodeStream): Write | undefined {
  return (Object.getPrototypeOf(stream) as Partial<NodeStream> | null)?.write;
}

/** Whether the stream has begun a write that the reader has not taken whole. Only the event loop can finish it. */
export function isWriting(stream: NodeStream): boolean {
  return !!stream.writableLength && !!stream._handle?.writeQueueSize;
}

/** The bytes left of that write, if the reader may have a part of it, and otherwise 0. */
export function restOfPartialWrite(stream: NodeStream): number {
  const rest = stream._handle?.writeQueueSize ?? 0;
  return rest === stream._writableState?.writelen ? 0 : rest;
}

/** Whether the stream holds output that it has not begun to write. */
export function hasOutputWaiting(stream: NodeStream): boolean {
  return (stream.writableLength ?? 0) > (stream._writableState?.writelen ?? 0);
}
