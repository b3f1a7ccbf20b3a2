import type { Level } from '../events/level';
import { parseLevel } from '../registry/coercion';
import { StatusLogger } from '../status/status-logger';
import { SystemProperties } from '../system/system-properties';
import { messageOf } from '../values/kinds';

/** The `level` property, or `fallback`. */
export function defaultLevel(fallback: Level): Level {
  try {
    return parseLevel(SystemProperties.get('logwright.level')?.trim() || fallback);
  } catch (error) {
    StatusLogger.error(`The level property ${messageOf(error)}`);
    return fallback;
  }
}
