// For packages that give a framework a logger with pino's interface, as @logwright/web does for Fastify.
import type { Logger as EventLogger } from 'logwright';
import { BoundFields } from './bindings';
import { ConfigurationLink } from './configured';
import { createLogger } from './logger';
import { rootSettings } from './options';
import type { Dialect } from './settings';
import { LoggerState } from './state';
import type { Logger, SerializerFn } from './types';

export type { Convert } from './printf';
export type { Dialect };

/** Gives a logger from an older copy of logwright the methods that are used here. Its Redaction is out of reach, so no object is shown in a message. */
function withBridgeMethods(logger: EventLogger): EventLogger {
  if (typeof logger.logFrom === 'function') return logger;
  const methods: Partial<EventLogger> = {
    getLevel: () => logger.getLevel(),
    isEnabled: (level) => logger.isEnabled(level),
    unboundChild: (fields) => withBridgeMethods(logger.child(fields)),
    mayLog: () => true,
    logFrom: (_caller, level, ...args) => logger.log(level, ...args),
    textOf: (value) => (typeof value === 'object' && value !== null ? '[Object]' : String(value)),
  };
  return methods as EventLogger;
}

/** A logger with pino's interface that gives every event to `logger`. Its own level can only hold events back. */
export function adapt(given: EventLogger, dialect: Dialect, serializers: Record<string, SerializerFn> = {}): Logger {
  const logger = withBridgeMethods(given);
  const settings = rootSettings({ serializers }, { link: new ConfigurationLink(logger, undefined), dialect });
  return createLogger(new LoggerState(settings, new BoundFields(undefined, {}, logger), undefined, undefined));
}
