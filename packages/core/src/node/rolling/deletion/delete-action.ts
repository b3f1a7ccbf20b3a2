import fs = require('node:fs');
import { basename, join, sep } from 'node:path';
import { lazy } from '#lazy';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { StatusLogger } from '../../../status/status-logger';
import { type CandidateFile, PathCondition } from './path-condition';
import { PathSorter, SortByModificationTime } from './path-sorter';
import { RolloverAction } from './rollover-action';
import type { Steps } from '../../file/steps';
import type { ChosenFile } from './removal';
import { resolveFromBase } from '../../../system/base-folder';

/** The options of `DeleteAction`. */
const deleteActionOptions = {
  basePath: option.path({ required: true, description: 'The folder to look in. Nothing outside it is deleted.' }),
  maxDepth: option.integer({ default: 1, min: 0, description: 'The levels to look at; 1 is the folder itself.' }),
  followLinks: option.boolean({
    default: false,
    description: 'Follows those symbolic links that lead to a place within basePath.',
  }),
  testMode: option.boolean({ default: false, description: 'Reports what would be deleted, and deletes nothing.' }),
  sorter: option.element(PathSorter, { description: 'The order of the files. The default is the newest first.' }),
  conditions: option.elements(PathCondition, { required: true, description: 'A file is deleted if all accept it.' }),
};

type Found = CandidateFile & { readonly inode: number; readonly entry: ChosenFile };

const choosers = new WeakMap<RolloverAction, () => Steps<ChosenFile[]>>();

/** The steps that choose the files of a `Delete`. Undefined for any other action, or one with its own `execute`. */
export function chooserOf(action: RolloverAction): Steps<ChosenFile[]> | undefined {
  return action.execute === DeleteAction.prototype.execute ? choosers.get(action)?.() : undefined;
}

function realPathOf(path: string): string | undefined {
  try {
    return fs.realpathSync(path);
  } catch {
    return undefined;
  }
}

/** Deletes the files that its conditions accept, but never a live log file. */
@plugin({
  name: 'Delete',
  category: RolloverAction.CATEGORY,
  options: deleteActionOptions,
  description: 'Deletes the files that its conditions accept, but never a live log file.',
})
export class DeleteAction extends RolloverAction<typeof deleteActionOptions> {
  readonly #basePath = resolveFromBase(this.options.basePath);
  readonly #sorter = this.options.sorter ?? new SortByModificationTime();

  constructor(given?: OptionInput<typeof deleteActionOptions>) {
    super(given);
    choosers.set(this, () => this.#choose());
  }

  /** Deletes the files now. A RollingFile does the same in slices. */
  execute(): void {
    lazy.file.runAtOnce(lazy.rolling.removeChosen(lazy.file.runAtOnce(this.#choose())));
  }

  *#choose(): Steps<ChosenFile[]> {
    const { conditions, testMode } = this.options;
    const claimed = new Set<string | undefined>();
    const files: Found[] = [];
    for (const file of yield* this.#walk()) {
      yield;
      const name = basename(file.path);
      if (name.startsWith(lazy.file.HELPER_PREFIX)) claimed.add(lazy.file.topicOf(name));
      else files.push(file);
    }
    const live = new Set(
      [...lazy.file.livePaths(lazy.rolling.LIVE_AFTER_STOP)].flatMap((path) => lazy.rolling.identityOf(path) ?? []),
    );
    const chosen: ChosenFile[] = [];
    for (const condition of conditions) condition.reset();
    for (const file of yield* lazy.file.sortInSteps(files, (a, b) => this.#sorter.compare(a, b))) {
      yield;
      // A live file counts towards the totals, as in Log4j, and is then spared.
      if (!conditions.every((condition) => condition.accept(file))) continue;
      if (live.has(lazy.rolling.identityOf(file.path) ?? '') || claimed.has(lazy.file.writing(file.inode))) continue;
      if (testMode) StatusLogger.warn(`Delete is in testMode, and would delete ${file.path}`);
      else chosen.push(file.entry);
    }
    return chosen;
  }

  /** Level by level and each folder once, so that a link can neither loop nor show a file twice. */
  *#walk(): Steps<Found[]> {
    const base = realPathOf(this.#basePath);
    if (base === undefined) return [];
    const found: Found[] = [];
    const seen = new Set<string>();
    const folders = new Map([[base, { prefix: '', depth: 1 }]]);
    for (const [folder, { prefix, depth }] of folders) {
      if (depth > this.options.maxDepth) break;
      const links: [string, string][] = [];
      const enter = (path: string, name: string): void => {
        if (!folders.has(path)) folders.set(path, { prefix: `${prefix}${name}/`, depth: depth + 1 });
      };
      for (const { name } of yield* lazy.file.readInSteps(folder)) {
        yield;
        const path = join(folder, name);
        const own = lazy.file.mindingPipes(fs.lstatSync(path, { throwIfNoEntry: false }));
        // A rollover that renumbers the archives meanwhile can show one under two names.
        if (!own || (own.nlink === 1 && seen.has(`${own.dev}:${own.ino}`))) continue;
        seen.add(`${own.dev}:${own.ino}`);
        const target = own.isSymbolicLink() ? this.#follow(path, base) : undefined;
        const stats =
          target === undefined ? own : lazy.file.mindingPipes(fs.statSync(target, { throwIfNoEntry: false }));
        if (stats?.isDirectory()) {
          if (target === undefined) enter(path, name);
          else links.push([target, name]);
        } else if (stats?.isFile() || stats?.isSymbolicLink()) {
          const { size, ino: inode } = stats;
          const entry = lazy.rolling.chosenFile(path, own);
          found.push({
            path,
            relativePath: prefix + name,
            size,
            lastModified: Math.round(stats.mtimeMs),
            inode,
            entry,
          });
        }
      }
      for (const [target, name] of links) enter(target, name);
    }
    return found;
  }

  #follow(link: string, base: string): string | undefined {
    const target = this.options.followLinks ? realPathOf(link) : undefined;
    return target !== undefined && join(target, sep).startsWith(join(base, sep)) ? target : undefined;
  }
}
