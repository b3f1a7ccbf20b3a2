import { Component } from '../../../registry/component';
import type { NoOptions, OptionSchema } from '../../../registry/option';

/** What a RollingFile does at start-up and after rollovers, once the archives are compressed. */
export abstract class RolloverAction<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'RolloverAction';

  /** No archive is renamed until it returns. If it returns a promise, flushing waits for that, and rollovers do not. */
  abstract execute(): void | Promise<void>;
}
