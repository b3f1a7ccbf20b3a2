import { Component } from '../../../registry/component';
import { type NoOptions, option, type OptionSchema } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import type { CandidateFile } from './path-condition';

/** The order in which Delete shows files to its conditions. */
export abstract class PathSorter<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'PathSorter';

  /** As for `Array.prototype.sort`. */
  abstract compare(a: CandidateFile, b: CandidateFile): number;
}

/** Puts app-9.log before app-10.log. */
export function byName(a: string, b: string): number {
  if (a === b) return 0;
  const [first, second] = [a, b].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0')));
  return first! < second! || (first === second && a < b) ? -1 : 1;
}

/** The options of `SortByModificationTime`. */
const sortByModificationTimeOptions = {
  recentFirst: option.boolean({ default: true, description: 'If false, the oldest file comes first.' }),
};

/** Orders files by their last change, and then by name. */
@plugin({
  name: 'SortByModificationTime',
  category: PathSorter.CATEGORY,
  options: sortByModificationTimeOptions,
  description: 'Orders files by their last change, and then by name.',
})
export class SortByModificationTime extends PathSorter<typeof sortByModificationTimeOptions> {
  compare(a: CandidateFile, b: CandidateFile): number {
    const oldestFirst = a.lastModified - b.lastModified || byName(a.path, b.path);
    return this.options.recentFirst ? -oldestFirst : oldestFirst;
  }
}
