import { stdoutIsTerminal } from '#platform';
import { JsonLinesLayout } from '../../layouts/json-lines-layout';
import type { Layout } from '../../layouts/layout';
import { createPatternLayout } from '../../layouts/default-layout';

// Neither black nor white is named, so that it reads on any background.
const TERMINAL_PATTERN =
  '%style{%d{HH:mm:ss.SSS}}{dim} %highlight{%-5level}{TRACE=dim, DEBUG=magenta, WARN=bold yellow}' +
  '%notEmpty{ %cyan{%logger}}%notEmpty{ [%markerSimpleName]}%notEmpty{ %msg}%notEmpty{ %style{%pairs}{dim}}%n' +
  '%throwable{filters(node:internal)}';

/** Coloured text for a person at a terminal, and JSON lines for anything else. */
export function createConsoleLayout(): Layout {
  if (!stdoutIsTerminal()) return new JsonLinesLayout();
  return createPatternLayout({ pattern: TERMINAL_PATTERN, sanitize: true, noConsoleNoAnsi: true });
}
