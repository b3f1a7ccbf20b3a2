import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TraceMap } from '@jridgewell/trace-mapping';
import { BoundedCache } from '../../system/bounded-cache';
import { parseV8Frame, type Position } from '../stack-frame';
import { pathOfUrl } from './paths';

type TraceMapping = typeof import('@jridgewell/trace-mapping');

/** Few, because a map is large, and is needed only the first time that a place logs. */
const CACHED_MAPS = 16;
const MAP_COMMENT = /^[ \t]*\/\/[#@] sourceMappingURL=(.+)$/gm;
const HAS_SCHEME = /^[a-z][\w+.-]+:/i;

/** Node holds the maps under --enable-source-maps, and those of loaders such as tsx, which are on no disk. */
function askNode(frame: NodeJS.CallSite, { line, column }: Position): Position | undefined {
  const { findSourceMap } = require('node:module') as typeof import('node:module');
  const entry = findSourceMap(frame.getFileName()!)?.findEntry(line - 1, column - 1);
  if (!entry || !('originalSource' in entry) || !entry.originalSource) return undefined;
  return { file: pathOfUrl(entry.originalSource), line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

/** Jest, Vitest and ts-node keep their maps to themselves, and apply them as a stack is printed. */
function readPrinted(stack: unknown, generated: Position): Position | undefined {
  const mapped = typeof stack === 'string' ? parseV8Frame(stack.trimEnd().split('\n').at(-1)!) : undefined;
  if (!mapped?.line) return undefined;
  const { line, column } = mapped;
  const file = pathOfUrl(mapped.file);
  const isSame = file === generated.file && line === generated.line && column === generated.column;
  return isSame ? undefined : { file, line, column };
}

function readDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

/** Only inline maps and local files: `fileURLToPath` refuses any other URL. */
function loadMap(file: string): { map: TraceMap; folder: string } | undefined {
  const reference = [...readFileSync(file, 'utf8').matchAll(MAP_COMMENT)].at(-1)?.[1]?.trim();
  if (!reference) return undefined;
  const isInline = reference.startsWith('data:');
  const mapFile = isInline ? file : fileURLToPath(new URL(reference, pathToFileURL(file)));
  const { AnyMap } = require('@jridgewell/trace-mapping') as TraceMapping;
  const text = isInline ? readDataUrl(reference) : readFileSync(mapFile, 'utf8');
  return { map: new AnyMap(text), folder: dirname(mapFile) };
}

const maps = new BoundedCache(CACHED_MAPS, (file: string) => attempt(() => loadMap(file)) ?? null);

function askDisk({ file, line, column }: Position): Position | undefined {
  const found = isAbsolute(file) ? maps.get(file) : null;
  if (!found) return undefined;
  const { originalPositionFor } = require('@jridgewell/trace-mapping') as TraceMapping;
  const original = originalPositionFor(found.map, { line, column: column - 1 });
  if (original.source === null) return undefined;
  return {
    file: HAS_SCHEME.test(original.source) ? pathOfUrl(original.source) : resolve(found.folder, original.source),
    line: original.line,
    column: original.column + 1,
  };
}

/** A missing or broken map must not cost the event. */
function attempt<Result>(action: () => Result | undefined): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * Where a frame stands in the source that was written, or else in the code that runs. Slow: cache the answer.
 * `print` gives a stack of that one frame, as the process prints it.
 */
export function originalPosition(frame: NodeJS.CallSite, print: () => unknown): Position {
  const generated = {
    file: pathOfUrl(frame.getFileName() ?? ''),
    line: frame.getLineNumber() ?? 0,
    column: frame.getColumnNumber() ?? 0,
  };
  return (
    attempt(() => askNode(frame, generated)) ??
    attempt(() => readPrinted(print(), generated)) ??
    attempt(() => askDisk(generated)) ??
    generated
  );
}
