import type { LogEvent } from '../events/log-event';
import { Component } from '../registry/component';

/** What a lookup may read besides its key. */
export interface LookupContext {
  /** The event being handled; undefined while the configuration is read. */
  readonly event: LogEvent | undefined;
  /** The path of the configuration file, if there is one. */
  readonly location: string | undefined;
}

/** Answers `${name:key}`, where `name` is the plugin's. */
export abstract class Lookup extends Component {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'Lookup';

  /** Whether answers come from event data. These are made harmless before they become part of a path. */
  readonly readsEvent: boolean = false;

  /** Returns undefined for "no value". An answer is never expanded again. */
  abstract lookup(key: string, context: LookupContext): string | undefined;
}
