import type { IncomingMessage, ServerResponse } from 'node:http';

/** How a request ended. */
export interface Outcome {
  readonly ending: 'completed' | 'aborted' | 'failed';
  /** Undefined if no response was begun. */
  readonly status: number | undefined;
  readonly durationMs: number;
  readonly error: unknown;
}

/** Koa clears the headers before it answers an error, which is when a client most needs the request id. */
function keepHeader(response: ServerResponse, name: string): void {
  const value = response.getHeader(name);
  if (value === undefined) return;
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (...args: unknown[]) => {
    if (!response.headersSent && !response.hasHeader(name)) response.setHeader(name, value);
    return writeHead(...args);
  };
}

function isPrematureClose(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | null)?.code === 'ERR_STREAM_PREMATURE_CLOSE';
}

/** Whether `error` says no more than that the client has left, as the request's line does already. */
export function isLostConnection({ socket }: IncomingMessage, error: unknown): boolean {
  if (isPrematureClose(error)) return socket?.destroyed;
  const code = (error as NodeJS.ErrnoException | null)?.code;
  return (code === 'ECONNRESET' || code === 'EPIPE') && error === socket?.errored;
}

/** Watches one request and its response, and reports their end exactly once. */
export class Exchange {
  readonly #startedAt = performance.now();
  readonly #response: ServerResponse;
  readonly #report: (outcome: Outcome) => void;
  readonly #idHeader: string | undefined;
  #error: unknown;
  #ended = false;

  /** `idHeader` names the response's header that has the request id. */
  constructor(
    request: IncomingMessage,
    response: ServerResponse,
    idHeader: string | undefined,
    report: (outcome: Outcome) => void,
  ) {
    this.#idHeader = idHeader;
    this.#response = response;
    this.#report = report;
    const { socket } = request;
    // An HTTP/2 stream is destroyed at the end of every response.
    const isCutOff = (): boolean =>
      request.httpVersionMajor >= 2 ? request.aborted : Boolean(socket?.destroyed || socket?.errored);
    // 'finish' also follows a last write that failed.
    response.on('finish', () => this.#end(isCutOff() ? 'aborted' : 'completed'));
    response.on('close', () => this.#end('aborted'));
    request.on('close', () => {
      // A pipelined response that still waits for its turn has no socket, so it gets no 'close' of its own.
      if (!response.socket && isCutOff()) this.#end('aborted');
    });
    if (response.closed) this.#end(response.writableFinished ? 'completed' : 'aborted');
  }

  /** Keeps an error for the report. One that comes too late for it gets a report of its own. */
  noteError(error: unknown): void {
    if (this.#ended) return this.fail(error);
    if (this.#error === undefined && this.#idHeader) keepHeader(this.#response, this.#idHeader);
    this.#error = error;
  }

  /** Reports now, because nothing will answer this error and the process may not live to see the response close. */
  fail(error: unknown): void {
    this.#error = error;
    this.#ended = false;
    this.#end('failed');
  }

  #end(ending: Outcome['ending']): void {
    if (this.#ended) return;
    this.#ended = true;
    const { headersSent, statusCode, errored, req } = this.#response;
    // When a client resets the connection, `pipeline` destroys the response with an error of its own making.
    const followsReset = isPrematureClose(errored) && req.socket?.errored && req.socket.errored !== errored;
    this.#report({
      ending,
      status: headersSent ? statusCode : undefined,
      durationMs: Math.round((performance.now() - this.#startedAt) * 100) / 100,
      error: this.#error ?? (followsReset ? undefined : (errored ?? undefined)),
    });
  }
}
