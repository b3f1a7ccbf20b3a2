import { type FileElement, toXml } from 'logwright/tooling';
import { toObject } from './to-object';
import { toProperties } from './to-properties';

export type Format = 'yaml' | 'json' | 'xml' | 'properties';

function toYaml(root: FileElement): string {
  const { stringify } = require('yaml') as typeof import('yaml');
  // Version 1.1 also quotes `off` and `no`, which Log4j's parser would take for booleans.
  return stringify(toObject(root), { version: '1.1', lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true });
}

/** The formats that can be written, by file extension. */
export const FORMATS: Readonly<Record<Format, { readonly title: string; write(root: FileElement): string }>> = {
  yaml: { title: 'YAML', write: toYaml },
  json: { title: 'JSON', write: (root) => `${JSON.stringify(toObject(root), undefined, 2)}\n` },
  xml: { title: 'XML', write: toXml },
  properties: { title: 'A properties file', write: toProperties },
};
