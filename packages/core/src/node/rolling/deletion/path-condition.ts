import { Component } from '../../../registry/component';
import type { NoOptions, OptionSchema } from '../../../registry/option';

/** A file that Delete has found. */
export interface CandidateFile {
  /** The path of the file. */
  readonly path: string;
  /** From the base path, with forward slashes. */
  readonly relativePath: string;
  /** In bytes. */
  readonly size: number;
  /** Milliseconds since the epoch. */
  readonly lastModified: number;
}

/** Chooses files for Delete. `accept` is the one method to write. */
export abstract class PathCondition<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'PathCondition';

  /** Whether the file may be deleted. Files come in the sorter's order. */
  abstract accept(file: CandidateFile): boolean;

  /** Called before each run of Delete, for a condition that counts. */
  reset(): void {}
}
