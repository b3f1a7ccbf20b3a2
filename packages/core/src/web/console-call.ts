import { Level } from '../events/level';
import type { LogEvent } from '../events/log-event';

/** A method of `console`. */
export type Method = 'error' | 'warn' | 'info' | 'debug';

/** TRACE goes to `console.debug`, because `console.trace` prints a stack. */
export function methodOf(level: Level): Method {
  if (level.isMoreSpecificThan(Level.ERROR)) return 'error';
  if (level.isMoreSpecificThan(Level.WARN)) return 'warn';
  return level.isMoreSpecificThan(Level.INFO) ? 'info' : 'debug';
}

/** The text, and then the fields and the error as objects, which the developer tools unfold. All are redacted. */
export function argumentsOf({ loggerName, marker, message, context, fields, error }: LogEvent): unknown[] {
  const text = [loggerName && `[${loggerName}]`, marker && `[${marker.name}]`, message].filter(Boolean).join(' ');
  const values = { ...context, ...fields };
  const objects = [...(Object.keys(values).length > 0 ? [values] : []), ...(error ? [error] : [])];
  // Beside other arguments the first is a format, in which a message's `%c` or `%d` would swallow them.
  return objects.length > 0 && text.includes('%') ? ['%s', text, ...objects] : [text, ...objects];
}
