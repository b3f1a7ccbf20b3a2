import { closest } from '../../system/suggest';
import type { ConfigurationNode } from '../node';
import type { ConfigurationSource } from '../source';
import { kindOf } from './raw-node';

export function resemblesRedaction(name: string): boolean {
  return closest(name, ['Redaction', 'Redact']) !== undefined;
}

/** Whether a file that cannot be parsed may have asked for redaction. */
export function mentionsRedaction(source: ConfigurationSource | undefined): boolean {
  return /redact/i.test(source?.text ?? '');
}

/** Also true for a misspelt or misplaced element: it shows that there are secrets to keep. */
export function asksForRedaction(node: ConfigurationNode): boolean {
  return node.children.some((child) => resemblesRedaction(kindOf(child)) || asksForRedaction(child));
}
