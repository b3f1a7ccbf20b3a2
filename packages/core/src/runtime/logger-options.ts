// Reads the levels and the options that a program gives a logger.
import { Level } from '../events/level';
import { StatusLogger } from '../status/status-logger';
import { BoundedCache } from '../system/bounded-cache';
import { toText } from '../values/serialiser';

const warned = new BoundedCache(100, (message: string) => {
  StatusLogger.warn(message);
  return true;
});

/** A child may be made for each request, so the same warning must not be repeated. */
function warnOnce(message: string): void {
  warned.get(message);
}

/** The level that a value is or names, if any. */
export function toLevel(level: unknown): Level | undefined {
  return typeof level === 'string' ? Level.getLevel(level) : level instanceof Level ? level : undefined;
}

/** As `toLevel`, for a level that a logger is to have. It takes pino's `silent` too, and reports an unknown one. */
export function ownLevel(level: unknown, loggerName: string): Level | undefined {
  const known = level === 'silent' ? Level.OFF : toLevel(level);
  if (!known) warnOnce(`Logger "${loggerName}" cannot have the unknown level ${toText(level)}`);
  return known;
}

/** The level in `child`'s options. Any other option is reported, unless it is empty, as frameworks pass them. */
export function levelOption(
  options: { readonly level?: Level | string | undefined },
  loggerName: string,
): Level | string | undefined {
  const entries = typeof options === 'object' ? Object.entries(options) : [[toText(options), true] as const];
  for (const [key, value] of entries) {
    if (!value || key === 'level') continue;
    const advice = key === 'redact' ? 'nothing is masked; configure a Redaction, or ' : '';
    warnOnce(`Logger "${loggerName}" ignores child's option "${key}": ${advice}use @logwright/pino`);
  }
  return options.level;
}
