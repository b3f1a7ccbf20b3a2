import { Component } from '../../registry/component';
import type { NoOptions, OptionSchema } from '../../registry/option';

/** Decides, as a configuration is read, whether the elements inside it take its place or are left out. */
export abstract class Arbiter<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Arbiter';

  /** Whether the elements inside it are kept. */
  abstract isCondition(): boolean;
}
