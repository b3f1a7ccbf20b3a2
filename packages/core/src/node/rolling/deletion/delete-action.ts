import fs = require('node:fs');
import { basename, join, resolve, sep } from 'node:path';
import { namesIn } from '../../file/folders';
import { livePaths } from '../../file/log-file';
import { mindingPipes } from '../../file/pipe-stats';
import { HELPER_PREFIX, topicOf, writing } from '../../file/sharing/claims';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { StatusLogger } from '../../../status/status-logger';
import { identityOf, LIVE_AFTER_STOP, removeFile } from '../archives/folder';
import { type CandidateFile, PathCondition } from './path-condition';
import { PathSorter, SortByModificationTime } from './path-sorter';
import { RolloverAction } from './rollover-action';

const options = {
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

type Found = CandidateFile & { readonly inode: number };

function realPathOf(path: string): string | undefined {
  try {
    return fs.realpathSync(path);
  } catch {
    return undefined;
  }
}

@plugin({
  name: 'Delete',
  category: RolloverAction.CATEGORY,
  options,
  description: 'Deletes the files that its conditions accept, but never a live log file.',
})
export class DeleteAction extends RolloverAction<typeof options> {
  readonly #basePath = resolve(this.options.basePath);
  readonly #sorter = this.options.sorter ?? new SortByModificationTime();

  execute(): void {
    const { conditions, testMode } = this.options;
    const found = this.#walk();
    const claimed = new Set(found.map(({ path }) => topicOf(basename(path))));
    const live = new Set([...livePaths(LIVE_AFTER_STOP)].flatMap((path) => identityOf(path) ?? []));
    const files = found.filter(({ path }) => !basename(path).startsWith(HELPER_PREFIX));
    const failures: unknown[] = [];
    for (const condition of conditions) condition.reset();
    for (const file of files.sort((a, b) => this.#sorter.compare(a, b))) {
      // A live file counts towards the totals, as in Log4j, and is then spared.
      if (!conditions.every((condition) => condition.accept(file))) continue;
      if (live.has(identityOf(file.path) ?? '') || claimed.has(writing(file.inode))) continue;
      try {
        if (testMode) StatusLogger.warn(`Delete is in testMode, and would delete ${file.path}`);
        else removeFile(file.path);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Level by level and each folder once, so that a link can neither loop nor show a file twice. */
  #walk(): Found[] {
    const base = realPathOf(this.#basePath);
    if (base === undefined) return [];
    const found: Found[] = [];
    const folders = new Map([[base, { prefix: '', depth: 1 }]]);
    for (const [folder, { prefix, depth }] of folders) {
      if (depth > this.options.maxDepth) break;
      const links: [string, string][] = [];
      const enter = (path: string, name: string): void => {
        if (!folders.has(path)) folders.set(path, { prefix: `${prefix}${name}/`, depth: depth + 1 });
      };
      for (const name of namesIn(folder)) {
        const path = join(folder, name);
        const own = mindingPipes(fs.lstatSync(path, { throwIfNoEntry: false }));
        const target = own?.isSymbolicLink() ? this.#follow(path, base) : undefined;
        const stats = target === undefined ? own : mindingPipes(fs.statSync(target, { throwIfNoEntry: false }));
        if (stats?.isDirectory()) {
          if (target === undefined) enter(path, name);
          else links.push([target, name]);
        } else if (stats?.isFile() || stats?.isSymbolicLink()) {
          const { size, ino: inode } = stats;
          found.push({ path, relativePath: prefix + name, size, lastModified: Math.round(stats.mtimeMs), inode });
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
