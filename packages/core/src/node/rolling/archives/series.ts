import type { ArchiveSeries } from '../strategies/rollover-strategy';
import type { FilePattern, PatternMatch } from './file-pattern';
import { moveFile, removeFile } from './folder';

/** The archives of one period, as a strategy sees them. They are not looked for until it asks. */
export class Series implements ArchiveSeries {
  readonly hasRetention: boolean;
  readonly #pattern: FilePattern;
  readonly #time: number;
  readonly #find: () => PatternMatch[];
  #found: Pick<PatternMatch, 'index' | 'isCompressed'>[] | undefined = undefined;
  /** The extensions by index. An archive has both its forms for a moment, and after a crash until the next start-up. */
  #forms: Map<number, string[]> | undefined = undefined;
  #sorted: readonly number[] | undefined = undefined;

  constructor(pattern: FilePattern, time: number, find: () => PatternMatch[], hasRetention: boolean) {
    this.#pattern = pattern;
    this.#time = time;
    this.#find = find;
    this.hasRetention = hasRetention;
  }

  get indexes(): readonly number[] {
    if (this.#sorted) return this.#sorted;
    const all = new Float64Array(this.#forms ? [...this.#forms.keys()] : this.#files.map(({ index }) => index)).sort();
    const distinct: number[] = [];
    for (let at = 0; at < all.length; at++) if (at === 0 || all[at] !== all[at - 1]) distinct.push(all[at]!);
    return (this.#sorted = distinct);
  }

  // Properties, so that a strategy may take them out of the object.
  readonly move = (from: number, to: number): void => {
    const forms = this.#formsToChange();
    if (forms.has(to)) throw new Error(`the index ${to} is taken`);
    const moved = forms.get(from) ?? [];
    for (const form of moved) moveFile(this.pathOf(from) + form, this.pathOf(to) + form);
    if (forms.delete(from)) forms.set(to, moved);
  };

  readonly remove = (index: number): void => {
    const forms = this.#formsToChange();
    for (const form of forms.get(index) ?? []) removeFile(this.pathOf(index) + form);
    forms.delete(index);
  };

  /** Makes the file at `path` the archive with the free `index`, and returns its new path. */
  add(path: string, index: number): string {
    const { indexes } = this;
    const target = this.pathOf(index);
    moveFile(path, target);
    this.#files.push({ index, isCompressed: false });
    this.#forms?.set(index, ['']);
    this.#sorted = indexes.toSpliced(indexes.findLastIndex((taken) => taken < index) + 1, 0, index);
    return target;
  }

  /** The path of an archive before it is compressed. */
  pathOf(index: number): string {
    return this.#pattern.format(this.#time, index);
  }

  get #files(): Pick<PatternMatch, 'index' | 'isCompressed'>[] {
    return (this.#found ??= this.#find());
  }

  #formsToChange(): Map<number, string[]> {
    this.#sorted = undefined;
    if (this.#forms) return this.#forms;
    const forms = new Map<number, string[]>();
    for (const { index, isCompressed } of this.#files)
      forms.set(index, [...(forms.get(index) ?? []), isCompressed ? this.#pattern.extension : '']);
    return (this.#forms = forms);
  }
}
