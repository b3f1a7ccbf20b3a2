import { statSync } from 'node:fs';
import { bytesLastConfigured, readBounded } from './read-file';
import { StatusLogger } from '../../status/status-logger';
import { clearTimeout, MAX_DELAY, setTimeout } from '../../system/timers';

/** How long new content must stay the same before a reload, because a half-saved file may be valid. */
const SETTLING_TIME = 100;
const NOTHING = Buffer.alloc(0);

/** The content, because editors and Kubernetes replace a file in ways that keep its time, its size or neither. */
function contentOf(file: string): Buffer {
  try {
    return statSync(file).isFile() ? readBounded(file) : NOTHING;
  } catch {
    return NOTHING;
  }
}

function areSame(a: readonly Buffer[], b: readonly Buffer[]): boolean {
  return a.every((content, index) => content.equals(b[index]!));
}

/** Looks at files by path at an interval, and keeps no process alive. */
class FileMonitor {
  readonly #files: readonly string[];
  /** The contents that were last acted on. */
  #handled: readonly Buffer[];
  /** The contents at the last look. */
  #seen: readonly Buffer[];
  #reportedGone: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** Changes count from `contents`. */
  constructor(files: readonly string[], contents: readonly Buffer[]) {
    this.#files = files;
    this.#seen = this.#handled = contents;
  }

  start(interval: number, onChange: () => void): void {
    const schedule = (delay: number): void => {
      this.#timer = setTimeout(look, Math.min(delay, interval, MAX_DELAY)).unref();
    };
    const look = (): void => {
      const state = this.#look();
      // First, because `onChange` may stop this monitor.
      schedule(state === 'changing' ? SETTLING_TIME : interval);
      if (state === 'changed') onChange();
    };
    schedule(interval);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #look(): 'unchanged' | 'changing' | 'changed' {
    const contents = this.#files.map(contentOf);
    const isSettled = areSame(contents, this.#seen);
    this.#seen = contents;
    if (!isSettled) return 'changing';
    // Some editors take a file away for a moment, and the search for another must not begin then.
    const gone = this.#files.find((_, index) => contents[index]!.length === 0);
    if (gone !== undefined && gone !== this.#reportedGone)
      StatusLogger.warn(`${gone} is missing, empty or unreadable, and the running configuration stays`);
    this.#reportedGone = gone;
    if (gone !== undefined || areSame(contents, this.#handled)) return 'unchanged';
    this.#handled = contents;
    return 'changed';
  }
}

/** Calls `onChange` when one of `files` or `resources` has changed, until the function that it returns is called. */
export function watchFiles(
  files: readonly string[],
  resources: readonly string[],
  interval: number,
  onChange: () => void,
): () => void {
  // Each resource has a monitor of its own, so that a missing one does not hold up the other reloads.
  const monitors = resources.map((file) => new FileMonitor([file], [contentOf(file)]));
  const configured = files.map((file) => bytesLastConfigured(file) ?? contentOf(file));
  if (files.length > 0) monitors.push(new FileMonitor(files, configured));
  for (const monitor of monitors) monitor.start(interval, onChange);
  return () => monitors.forEach((monitor) => monitor.stop());
}
