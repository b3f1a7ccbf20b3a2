import { Level, LoggerContext } from 'logwright';
import { checkOptions, ofType, withMethod } from './check-options';
import { literally } from './template';

/** Nest's names for the levels. */
export type NestLogLevel = 'verbose' | 'debug' | 'log' | 'warn' | 'error' | 'fatal';

/** The settings of the logger for Nest. */
export interface NestLoggerOptions {
  /** The logger of lines without a Nest context, and the parent of those with one. The default is `nest`. */
  readonly name?: string;
  /** The default is the process's own. */
  readonly loggerContext?: LoggerContext;
}

const LEVELS: Readonly<Record<NestLogLevel, Level>> = {
  verbose: Level.TRACE,
  debug: Level.DEBUG,
  log: Level.INFO,
  warn: Level.WARN,
  error: Level.ERROR,
  fatal: Level.FATAL,
};

const FIRST_FRAME = /\n[ \t]+at /;

function isStack(value: unknown): value is string {
  return typeof value === 'string' && FIRST_FRAME.test(value);
}

/** Nest's callers pass `error.stack`, and layouts want an error. */
function errorFrom(stack: string): Error {
  const heading = stack.slice(0, stack.search(FIRST_FRAME));
  const [, name = 'Error', message = heading] = /^([\w$]+)(?: \[\w+\])?(?:: |$)(.*)/s.exec(heading) ?? [];
  return Object.defineProperties(new Error(message), { name: { value: name }, stack: { value: stack } });
}

/**
 * A NestJS `LoggerService`. Nest's context, a last argument that is a string, names the logger: `nest.OrdersService`.
 * A stack among the arguments becomes the event's error, and an object its fields.
 */
export class NestLogger {
  readonly #name: string;
  readonly #loggerContext: LoggerContext;
  #isAllowed: (level: Level) => boolean = () => true;

  constructor(options: NestLoggerOptions = {}) {
    checkOptions(options, { name: ofType('string'), loggerContext: withMethod('getLogger', 'a LoggerContext') });
    this.#name = options.name ?? 'nest';
    this.#loggerContext = options.loggerContext ?? LoggerContext.getContext();
  }

  /** Logs at TRACE. */
  verbose(message: unknown, ...rest: unknown[]): void {
    this.#log(LEVELS.verbose, message, rest);
  }

  /** Logs at DEBUG. */
  debug(message: unknown, ...rest: unknown[]): void {
    this.#log(LEVELS.debug, message, rest);
  }

  /** Logs at INFO. */
  log(message: unknown, ...rest: unknown[]): void {
    this.#log(LEVELS.log, message, rest);
  }

  /** Logs at WARN. */
  warn(message: unknown, ...rest: unknown[]): void {
    this.#log(LEVELS.warn, message, rest);
  }

  /** Logs at ERROR. */
  error(message: unknown, ...rest: unknown[]): void {
    this.#log(LEVELS.error, message, rest);
  }

  /** Logs at FATAL. */
  fatal(message: unknown, ...rest: unknown[]): void {
    this.#log(LEVELS.fatal, message, rest);
  }

  /** As in Nest, allows `levels` and whatever is more severe than all of them. The configuration still has its say. */
  setLogLevels(levels: readonly NestLogLevel[]): void {
    const listed = levels.map((name) => {
      if (Object.hasOwn(LEVELS, name)) return LEVELS[name];
      throw new RangeError(`A level must be one of ${Object.keys(LEVELS).join(', ')}, not "${name}"`);
    });
    this.#isAllowed = (level) =>
      listed.includes(level) || (listed.length > 0 && listed.every((other) => level.isMoreSpecificThan(other)));
  }

  #log(level: Level, message: unknown, rest: unknown[]): void {
    if (!this.#isAllowed(level)) return;
    const last = rest.at(-1);
    const context = typeof last === 'string' && !isStack(last) ? (rest.pop() as string) : '';
    // Nest fills the places of a missing stack and a missing context.
    while (rest.length > 0 && rest.at(-1) === undefined) rest.pop();
    const stack = rest.at(-1);
    if (isStack(stack)) {
      rest.pop();
      const isKnown = [message, ...rest].some((value) => (value as Error | undefined)?.stack === stack);
      if (!isKnown) rest.push(errorFrom(stack));
    }
    const logger = this.#loggerContext.getLogger([this.#name, context].filter(Boolean).join('.'));
    logger.log(level, ...(typeof message === 'string' ? literally(message, rest) : [message, ...rest]));
  }
}
