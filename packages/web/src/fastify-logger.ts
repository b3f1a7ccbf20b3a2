import { adapt, type Dialect } from '@logwright/pino/adapter';
import { getLogger, type Logger } from 'logwright';
import { checkOptions, LOGGER, ofType } from './check-options';
import { type Credentials, MASKING_OPTIONS, type MaskingOptions } from './credentials';
import { watchForFastify4 } from './fastify-4';
import { RequestCredentials } from './fastify-credentials';
import { DEFAULT_SERIALIZERS, fieldsFor, harmless } from './fastify-serializers';

/** The settings of the logger for Fastify. */
export interface FastifyLoggerOptions extends MaskingOptions {
  /** The default is `getLogger('fastify')`. */
  readonly logger?: Logger;
  /** Functions that rewrite the fields of their names, as pino's do. */
  readonly serializers?: Readonly<Record<string, (value: never) => unknown>>;
}

/** What Fastify asks of a child logger. */
export interface FastifyChildOptions extends Pick<FastifyLoggerOptions, 'serializers'> {
  /** The child's level, by pino's name for it. */
  readonly level?: string;
  /** Text to put before each message. */
  readonly msgPrefix?: string;
}

/** The part of pino's interface that Fastify and its plugins use. */
export interface FastifyLogger {
  /** The level in force. Setting it holds lines back; it cannot let through what the configuration does not. */
  level: string;
  /** Logs at TRACE. */
  trace(...args: unknown[]): void;
  /** Logs at DEBUG. */
  debug(...args: unknown[]): void;
  /** Logs at INFO. */
  info(...args: unknown[]): void;
  /** Logs at WARN. */
  warn(...args: unknown[]): void;
  /** Logs at ERROR. */
  error(...args: unknown[]): void;
  /** Logs at FATAL. */
  fatal(...args: unknown[]): void;
  /** Logs nothing. */
  silent(...args: unknown[]): void;
  /** A logger that adds the bindings to each of its events. */
  child(bindings: object, options?: FastifyChildOptions): FastifyLogger;
}

/** As pino fills a placeholder, except that `%s` shows an object's content and no placeholder is left standing. */
function convert(letter: string, value: unknown, show: (value: unknown) => string): string {
  if (letter === 'd' || letter === 'f') return `${Number(value)}`;
  if (letter === 'i') return `${Math.floor(Number(value))}`;
  if (typeof value === 'string') return letter === 's' ? value : `'${value}'`;
  if (letter !== 's' || Array.isArray(value)) return show(value);
  const text = String(value);
  return text === '[object Object]' ? show(value) : text;
}

function dialectFor(loggerName: string, credentials: Credentials): Dialect {
  const screen = (value: unknown, key?: string): unknown =>
    // Fastify writes the URL into some messages, as in "Route GET:/a?token=b not found".
    typeof value === 'string' && key === undefined ? credentials.maskUrls(value) : harmless(value, credentials, key);
  return {
    fieldsFor: (value) => fieldsFor(value, credentials),
    screen,
    convert: (letter, value, show) => credentials.maskUrls(convert(letter, screen(value), show)),
    childOptions({ level, serializers, msgPrefix, redact, customLevels, formatters }, warn) {
      // To go on would log the very values that were to be hidden.
      if (redact)
        throw new TypeError("pino's redact option is not supported: use Redaction in the logging configuration");
      if (customLevels) warn("pino's customLevels option is ignored: use CustomLevels and a logwright logger");
      if (formatters) warn("pino's formatters option is ignored: the layout decides how a line looks");
      return { level, serializers, msgPrefix };
    },
    overruled: (level, warn) =>
      warn(`Fastify asks for the level ${level}, which the configuration of logger "${loggerName}" does not allow`),
  };
}

/**
 * A logger for Fastify's `loggerInstance` option, which in Fastify 4 is `logger`. It takes pino's arguments: fields, a
 * message, and its `%s` values.
 */
export function createFastifyLogger(options: FastifyLoggerOptions = {}): FastifyLogger {
  checkOptions(options, { logger: LOGGER, serializers: ofType('object'), ...MASKING_OPTIONS });
  const { logger = getLogger('fastify'), serializers } = options;
  watchForFastify4();
  return adapt(logger, dialectFor(logger.name, new RequestCredentials(options)), {
    ...DEFAULT_SERIALIZERS,
    ...serializers,
  });
}
