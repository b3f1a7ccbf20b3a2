import type { Fields } from '../values/data';

/** Adds values to the context of every event, as tracing does its ids. Every registered one is in use. */
export abstract class ContextDataProvider {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'ContextDataProvider';

  /** Runs within each logging call that is enabled, so it should be quick. ThreadContext's own values win. */
  abstract supplyContextData(): Fields | undefined;
}
