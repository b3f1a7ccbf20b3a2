import { fileURLToPath } from 'node:url';
import { resolvePath } from '#platform';
import { ConfigurationError } from '../../configuration/problems';

/** The absolute path for a `file:` URL, or for a path that starts at `folder`. */
export function pathOf(location: string | URL, folder = ''): string {
  const text = String(location).trim();
  if (/^[a-z]{2,}:\/\//i.test(text) && !/^file:/i.test(text)) {
    throw new ConfigurationError('A configuration must be a local file: remote ones are never fetched');
  }
  return /^file:\//i.test(text) ? fileURLToPath(text) : resolvePath(text.replace(/^(file|classpath):/i, ''), folder);
}
