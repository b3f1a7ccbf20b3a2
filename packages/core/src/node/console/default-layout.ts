import { stdoutIsTerminal } from '#platform';
import { JsonLinesLayout } from '../../layouts/json-lines-layout';
import type { Layout } from '../../layouts/layout';

/** Coloured text for a person at a terminal, and JSON lines for anything else. */
export function createConsoleLayout(): Layout {
  if (!stdoutIsTerminal()) return new JsonLinesLayout();
  const { PrettyLayout } = require('#lazy/classes') as typeof import('#lazy/classes');
  return new PrettyLayout();
}
