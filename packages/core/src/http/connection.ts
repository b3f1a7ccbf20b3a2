import type { HttpSettings } from './settings';

/** A request, with its body not yet compressed. Header names are in lower case. */
export interface Request {
  /** The HTTP method. */
  readonly method: string;
  /** The headers to send. */
  readonly headers: Readonly<Record<string, string>>;
  /** The bytes to send. */
  readonly body: Uint8Array;
  /** Aborts the request. */
  readonly signal: AbortSignal;
}

/** An answer whose status has arrived, and whose body may be on its way. */
export interface Response {
  /** The HTTP status code. */
  readonly status: number;
  /** The value of a header. */
  header(name: string): string | undefined;
  /** The next part of the body, or undefined at its end. Rejects if the body breaks off. */
  read(): Promise<Uint8Array | undefined>;
  /** Gives up on what is left of the exchange. It is called at least once, even after the whole body has been read. */
  close(): void;
}

/** A host's way to reach one URL. It follows no redirect, and its errors show only the URL's host. */
export interface Connection {
  /** Reads the files that the settings name. */
  open(): void;
  /** Sends one request. */
  send(request: Request): Promise<Response>;
  /** Closes what it keeps open. */
  close(): void;
}

/** Makes a host's connection. It opens nothing, and throws an `OptionError` for a setting that it cannot honour. */
export type Connect = (url: URL, settings: HttpSettings) => Connection;
