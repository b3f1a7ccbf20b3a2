import type { EventEmitter } from 'node:events';
import { ThreadContext } from 'logwright';

const { AsyncResource } = process.getBuiltinModule('node:async_hooks');

const begun = new WeakSet<EventEmitter>();

/**
 * Calls `task` with `requestId` in the ThreadContext. A request's and a response's events come from the socket, which
 * outlives the request and knows nothing of its context, so the two are made to call their listeners within it.
 */
export function runInRequestContext<Result>(
  requestId: string,
  [request, response]: readonly [request: EventEmitter, response: EventEmitter & { readonly statusCode?: number }],
  task: () => Result,
): Result {
  const enter = (): Result => {
    const scope = new AsyncResource('logwright.request');
    for (const emitter of [request, response]) {
      // Bound as well, so that what a listener throws is known to come from this request.
      const emit = ThreadContext.bind(emitter.emit.bind(emitter));
      emitter.emit = (...args) => scope.runInAsyncScope(emit, undefined, ...args);
    }
    return task();
  };
  // Fastify's plugin and a request logger may both see one request.
  if (begun.has(request)) return ThreadContext.run({ requestId }, enter);
  begun.add(request);
  return ThreadContext.runRequest({ requestId }, ({ fail, end }) => {
    // In front, so that a FlightRecorder writes what it holds before the line that ends the request.
    const failIf5xx = (): void => void ((response.statusCode ?? 0) >= 500 && fail());
    response.prependListener('finish', failIf5xx).prependListener('close', failIf5xx).on('close', end);
    return enter();
  });
}
