import type { ConfigurationLink } from './configured';
import type { Levels } from './levels';
import type { LineFormat } from './line';
import type { Convert } from './printf';
import type { Redactor } from './redact';
import type { DestinationStream, Formatters, LoggerOptions } from './types';

export type Serializers = Readonly<Record<string, (value: unknown) => unknown>>;

/** The ways in which an adapter's loggers differ from pino's. An adapter is a logger that `adapt` has made. */
export interface Dialect {
  /** The fields for an object that is given in their place, such as a request. Most are their own. */
  fieldsFor(value: Record<string, unknown>): Record<string, unknown>;
  /** What to log for a field after its serializer, or for a value in a message, which has no key. */
  screen(value: unknown, key?: string): unknown;
  /** The text of a placeholder. */
  convert: Convert;
  /** Checks a child's options, and gives those that apply. */
  childOptions(options: Readonly<Record<string, unknown>>, warn: (message: string) => void): object;
  /** Hears of a level that was asked for, and that the configuration does not allow. */
  overruled(level: string, warn: (message: string) => void): void;
}

/** What a logger and all its descendants have in common. */
export interface Family {
  /** Undefined if the lines go to stdout or through a configuration. */
  readonly destination: DestinationStream | undefined;
  /** Undefined if there is a destination. */
  readonly link: ConfigurationLink | undefined;
  readonly dialect: Dialect | undefined;
  readonly errorKey: string;
  readonly mixin: LoggerOptions['mixin'];
  readonly mixinMergeStrategy: LoggerOptions['mixinMergeStrategy'];
  readonly logMethod: NonNullable<LoggerOptions['hooks']>['logMethod'];
  /** The options given that shape a line, which under a configuration is the layout's job. */
  readonly lineOptions: readonly string[];
  /** Reports a message once, because a child may be made for each request. */
  warn(message: string): void;
}

/** What a child shares with its parent unless it has options. */
export interface Settings {
  readonly family: Family;
  readonly levels: Levels;
  readonly format: LineFormat;
  readonly serializers: Serializers;
  /** The keys of the fields that have a serializer. */
  readonly serializedKeys: readonly string[];
  /** The serializer for each of those keys. */
  readonly serializerList: readonly Serializers[string][];
  readonly redactor: Redactor | undefined;
  readonly formatLevel: Formatters['level'];
  readonly formatLog: Formatters['log'];
  readonly msgPrefix: string | undefined;
  readonly onChild: LoggerOptions['onChild'];
}
