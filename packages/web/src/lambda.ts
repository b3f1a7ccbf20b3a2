import { Configurator, Level, LogManager, StatusLogger, ThreadContext } from 'logwright';
import { checkOptions, type Kinds } from './check-options';

/** How a Lambda handler's logs are flushed. */
export interface LambdaLoggingOptions {
  /** The most milliseconds that an answer waits for the appenders. It never waits beyond the function's own timeout. */
  readonly flushTimeout?: number;
}

const OPTIONS: Kinds<LambdaLoggingOptions> = {
  flushTimeout: { description: 'a number of milliseconds', holds: (value) => typeof value === 'number' && value >= 0 },
};

/** What is read of the context that Lambda gives a handler. */
interface LambdaContext {
  readonly awsRequestId?: string;
  getRemainingTimeInMillis?(): number;
}

/** Left for the runtime to post the answer in. */
const TIME_TO_ANSWER = 200;

let leveledConfiguration: unknown;

/** Once for each configuration, so that a level which the application sets later holds. */
function followLogLevel(): void {
  const name = process.env.AWS_LAMBDA_LOG_LEVEL?.trim();
  if (!name) return;
  const configuration = LogManager.getContext().getConfiguration();
  if (configuration === leveledConfiguration) return;
  leveledConfiguration = configuration;
  const level = Level.getLevel(name.toUpperCase());
  if (level) Configurator.setRootLevel(level);
  else StatusLogger.warn(`AWS_LAMBDA_LOG_LEVEL is ignored: "${name}" is no level`);
}

async function flush(context: LambdaContext | undefined, flushTimeout = Infinity): Promise<void> {
  const timeout = Math.min(flushTimeout, (context?.getRemainingTimeInMillis?.() ?? Infinity) - TIME_TO_ANSWER);
  if (await LogManager.flush(timeout === Infinity ? undefined : Math.max(Math.floor(timeout), 1))) return;
  StatusLogger.warn(
    'A Lambda invocation ends with events undelivered; any that are still queued wait for the next one',
  );
}

/**
 * Wraps an AWS Lambda handler: puts `requestId` in the ThreadContext, gives the root logger the level in
 * AWS_LAMBDA_LOG_LEVEL, and flushes before the answer lets Lambda freeze the process.
 */
export function withLambdaLogging<Arguments extends unknown[], Result>(
  handler: (...args: Arguments) => Result,
  options: LambdaLoggingOptions = {},
): (...args: Arguments) => [Result] extends [void] ? Result : Promise<Awaited<Result>> {
  if (typeof handler !== 'function') throw new TypeError('withLambdaLogging takes a handler function');
  checkOptions(options, OPTIONS);
  function wrapped(this: unknown, ...args: unknown[]): unknown {
    followLogLevel();
    // A streaming handler has its stream before the context.
    const context = (args.slice(1) as (LambdaContext | undefined)[]).find((each) => each?.awsRequestId !== undefined);
    const flushed = (): Promise<void> => flush(context, options.flushTimeout);
    const callback = typeof args[2] === 'function' ? (args[2] as (...answer: unknown[]) => void) : undefined;
    // Lambda logs a failure itself, so a FlightRecorder has to be told.
    let fail = (): void => {};
    if (callback) {
      args[2] = (...answer: unknown[]) => {
        if (answer[0]) fail();
        void flushed().finally(() => callback(...answer));
      };
    }
    let result: unknown;
    try {
      const values = context ? { requestId: context.awsRequestId } : {};
      result = ThreadContext.runRequest(values, (control) => {
        ({ fail } = control);
        // Invocations come one at a time, so a FlightRecorder need not reserve room for an open one.
        control.end();
        return handler.apply(this, args as Arguments);
      });
    } catch (error) {
      result = Promise.reject(error as Error);
    }
    // Lambda takes a returned promise as the answer, so a handler that uses the callback must not return one.
    const usesCallback = callback && typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function';
    const failAndRethrow = (error: unknown): never => {
      fail();
      throw error;
    };
    if (!usesCallback) return Promise.resolve(result).catch(failAndRethrow).finally(flushed);
    // If the callback is never called, the runtime answers when the event loop is empty, which a flush puts off.
    void flushed();
    return result;
  }
  // The runtime knows a streaming handler by its symbols, and one with a callback by its length.
  Object.defineProperty(wrapped, 'length', { value: handler.length });
  return Object.assign(wrapped, handler) as never;
}
