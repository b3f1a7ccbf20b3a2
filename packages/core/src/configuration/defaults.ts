import type { Level } from '../events/level';
import { stdoutIsTerminal } from '#platform';
import { JsonLinesLayout } from '../layouts/json-lines-layout';
import type { Layout } from '../layouts/layout';
import { PatternLayout } from '../layouts/pattern/pattern-layout';
import { parseLevel } from '../registry/coercion';
import { StatusLogger } from '../status/status-logger';
import { SystemProperties } from '../system/system-properties';
import { messageOf } from '../values/kinds';

// Neither black nor white is named, so that it reads on any background.
const TERMINAL_PATTERN =
  '%style{%d{HH:mm:ss.SSS}}{dim} %highlight{%-5level}{TRACE=dim, DEBUG=magenta, WARN=bold yellow}' +
  '%notEmpty{ %cyan{%logger}}%notEmpty{ [%markerSimpleName]}%notEmpty{ %msg}%notEmpty{ %style{%pairs}{dim}}%n' +
  '%throwable{filters(node:internal)}';

/** The `level` property, or `fallback`. */
export function defaultLevel(fallback: Level): Level {
  try {
    return parseLevel(SystemProperties.get('logwright.level') ?? fallback);
  } catch (error) {
    StatusLogger.error(`The level property ${messageOf(error)}`);
    return fallback;
  }
}

/** Coloured text for a person at a terminal, and JSON lines for anything else. */
export function createConsoleLayout(): Layout {
  if (!stdoutIsTerminal()) return new JsonLinesLayout();
  return new PatternLayout({ pattern: TERMINAL_PATTERN, sanitize: true, noConsoleNoAnsi: true });
}
