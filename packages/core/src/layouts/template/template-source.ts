import { dirname, pathOfUrl, readSmallFile, resolvePath, toHex } from '#platform';
import type { ConfigurationScope } from '../../lookups/scope';
import { resolveFromBase } from '../../system/base-folder';
import { didYouMean } from '../../system/suggest';
import { type Data, isDataRecord } from '../../values/data';
import { messageOf } from '../../values/kinds';
import { BUILT_IN_TEMPLATES } from './built-in-templates';

// Each function throws an Error that completes the sentence "<option> ...".

const MAX_BYTES = 1024 * 1024;

export function parseTemplate(text: string, revive?: (key: string, value: Data) => Data): Data {
  try {
    return JSON.parse(text, revive) as Data;
  } catch (error) {
    throw new Error(`${error instanceof SyntaxError ? 'is not valid JSON' : 'cannot be read'}: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** Undefined if there is no such file. */
function readText(file: string): string | undefined {
  try {
    const bytes = readSmallFile(file, MAX_BYTES);
    if (!bytes) return undefined;
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[toHex(bytes.subarray(0, 2))] ?? 'utf-8';
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Error(`names ${file}, which cannot be read: ${messageOf(error)}`, { cause: error });
  }
}

function readUri(uri: string, { location }: ConfigurationScope): string {
  if (/^(?!classpath:|file:)[a-z]{2,}:\/\//i.test(uri))
    throw new Error('must be a local file: remote ones are never fetched');
  const name = /^file:\//i.test(uri) ? pathOfUrl(`file${uri.slice(4)}`) : uri.replace(/^(classpath:\/*|file:)/i, '');
  const candidates = new Set([...(location ? [resolvePath(name, dirname(location))] : []), resolveFromBase(name)]);
  for (const file of candidates) {
    const text = readText(file);
    if (text !== undefined) return text;
  }
  const hint = didYouMean(
    `classpath:${name}`,
    [...BUILT_IN_TEMPLATES.keys()].map((known) => `classpath:${known}`),
  );
  throw new Error(`names a file that does not exist: ${[...candidates].join(' or ')}${hint}`);
}

/** A built-in template, or a file beside the configuration or in the working directory. */
export function loadTemplate(uri: string, scope: ConfigurationScope): Data {
  const builtIn = BUILT_IN_TEMPLATES.get(/^classpath:\/*(.*)$/i.exec(uri)?.[1] ?? '');
  if (builtIn) return builtIn();
  // As in Log4j, a pattern gets the expansion that it would have had in the configuration's own text.
  return parseTemplate(readUri(uri, scope), (_key, value) =>
    isDataRecord(value) && '$resolver' in value && typeof value.pattern === 'string'
      ? { ...value, pattern: scope.compile(value.pattern)() }
      : value,
  );
}
