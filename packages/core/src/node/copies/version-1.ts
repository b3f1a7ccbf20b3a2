// What this folder uses of the objects of release 0.1.0, public or not. That release is fixed, so these never change.
import type { Appender } from '../../appenders/appender';
import type { Settings } from '../../configuration/configuration-state';
import type { LoggerState } from '../../configuration/logger-state';
import type { ConfigurationNode } from '../../configuration/node';
import type { ConfigurationProblem } from '../../configuration/problems';
import type { ConfigurationSource } from '../../configuration/source';
import type { Level } from '../../events/level';
import type { Filter } from '../../filters/filter';
import type { PluginRegistry } from '../../registry/plugin-registry';
import type { Mask } from '../../values/data';

/** Marks a `Configuration` of any copy. Its value is `true` in version 1, and from then on the version. */
export const CONFIGURATION_BRAND = Symbol.for('logwright.Configuration');

export type OldRegistry = Pick<PluginRegistry, 'register' | 'list' | 'categories'>;

export interface OldLoggerConfig {
  readonly includeLocation: boolean;
  readonly properties: LoggerState['properties'];
  onChange: (() => void) | undefined;
  getExplicitLevel(): Level | undefined;
  isAdditive(): boolean;
  getFilter(): Filter | undefined;
  getAppenderRefs(): readonly { appender: Appender; level: Level | undefined; filter: Filter | undefined }[];
}

export interface OldConfiguration {
  readonly source: ConfigurationSource | undefined;
  readonly problems: { readonly all: readonly ConfigurationProblem[] };
  readonly rootSettings: Settings;
  readonly mask: Mask | undefined;
  readonly isInitialized: boolean;
  onChange: (() => void) | undefined;
  initialize(): void;
  setup(): void;
  doConfigure(): void;
  getRootNode(): ConfigurationNode;
  getName(): string | undefined;
  getLocations(): string[];
  getAppenders(): Map<string, Appender>;
  getLoggers(): Map<string, OldLoggerConfig>;
  getFilter(): Filter | undefined;
}

export interface OldContext {
  getConfiguration(): OldConfiguration;
  reconfigure(configuration: object): void;
  updateLoggers(): void;
}
