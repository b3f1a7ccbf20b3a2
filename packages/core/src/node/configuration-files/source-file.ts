import { ConfigurationError } from '../../configuration/problems';
import type { SourceFile } from '../../configuration/host';
import { messageOf } from '../../values/kinds';
import { decode } from './decode';
import { pathOf } from './path-of';
import { MAX_BYTES, readToConfigure } from './read-file';

/** Throws a `ConfigurationError` if the file cannot be read, is too large, or is in no known encoding. */
export function readSourceFile(location: string | URL): SourceFile {
  const file = pathOf(location);
  const start = { file, line: 1, column: 1 };
  let bytes: Buffer;
  try {
    bytes = readToConfigure(file);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new ConfigurationError(
      isMissing ? 'The file does not exist (ENOENT)' : `Cannot read the file: ${messageOf(error)}`,
      { file },
    );
  }
  if (bytes.length > MAX_BYTES) throw new ConfigurationError('The file is too large: the limit is 5 MB', start);
  return { file, ...decode(bytes, file) };
}
