import { accessSync, constants, existsSync, lstatSync, rmdirSync, statSync, unlinkSync } from 'node:fs';
import type { Appender } from '../appenders/appender';
import { ancestorsOf } from './application';

/** What starting an appender may do that stopping it does not undo, the least first. */
const HARMS = ['nothing', 'creates a file', 'changes a file', 'prints a header'] as const;

/** Whether the file, or else the nearest folder above it, can be written to. */
function looksWritable(file: string): boolean {
  try {
    const nearest = [...ancestorsOf(file)].find((path) => existsSync(path))!;
    accessSync(nearest, constants.W_OK);
    return statSync(nearest).isDirectory() === (nearest !== file);
  } catch {
    return false;
  }
}

function fileOf(appender: Appender): string | undefined {
  const { fileName } = appender as { fileName?: unknown };
  return typeof fileName === 'string' ? fileName : undefined;
}

function ownHarm(appender: Appender): (typeof HARMS)[number] {
  const file = fileOf(appender);
  const { append, filePattern, target } = (appender['options'] ?? {}) as Record<string, unknown>;
  const isConsole = target === 'SYSTEM_OUT' || target === 'SYSTEM_ERR';
  if (isConsole && (appender.layout.getHeader() || appender.layout.getFooter())) return 'prints a header';
  // An appender that rolls may do so when it starts, and delete archives.
  if (file === undefined) return filePattern === undefined ? 'nothing' : 'changes a file';
  if (!looksWritable(file)) return 'nothing';
  return filePattern !== undefined || (append === false && existsSync(file)) ? 'changes a file' : 'creates a file';
}

/** An appender starts those that it passes events to. */
function rankOf(appender: Appender): number {
  return Math.max(HARMS.indexOf(ownHarm(appender)), ...appender.getDelegates().map(rankOf));
}

/** Groups to start in turn, so that an appender which fails does so before the others have touched their files. */
export function inStartOrder(appenders: Iterable<Appender>): Appender[][] {
  const groups = HARMS.map((): Appender[] => []);
  for (const appender of appenders) groups[rankOf(appender)]!.push(appender);
  // The harmless ones start together, so that all their failures are reported at once.
  return [groups[0]!, ...groups.slice(1).flatMap((group) => group.map((appender) => [appender]))];
}

function filesOf(appender: Appender): string[] {
  return [fileOf(appender) ?? [], ...appender.getDelegates().map(filesOf)].flat();
}

/** Returns a function that removes the files and folders which starting the appenders has made, if they are empty. */
export function noteAbsentFiles(appenders: Iterable<Appender>): () => void {
  const paths = [...appenders].flatMap(filesOf).flatMap((file) => [...ancestorsOf(file)]);
  const deepestFirst = [...new Set(paths)].filter((path) => !existsSync(path)).sort((a, b) => b.length - a.length);
  return () => {
    for (const path of deepestFirst) {
      try {
        const found = lstatSync(path);
        if (found.isDirectory()) rmdirSync(path);
        else if (found.isFile() && found.size === 0) unlinkSync(path);
      } catch {
        // It was never made, or somebody has put something in it.
      }
    }
  };
}
