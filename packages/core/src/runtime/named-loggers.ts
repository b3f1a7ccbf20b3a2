import { BoundedCache } from '../system/bounded-cache';
import { createLogger, type Logger } from './logger';
import type { PipelineSource } from './pipeline-source';

const MAX_CACHED_LOGGERS = 10_000;

/** The loggers of one source, by name. */
export type NamedLoggers = BoundedCache<string, Logger>;

/** Loggers that a web bundle without the engine has made. Copies share them under the key `earlyLoggers`. */
export interface EarlyLoggers {
  /** Makes them the loggers of the default context, which has just been created. */
  handOver(context: PipelineSource & { readonly loggers: NamedLoggers }): void;
}

/** Makes each logger when it is first asked for. */
export function namedLoggers(source: PipelineSource): NamedLoggers {
  return new BoundedCache(MAX_CACHED_LOGGERS, (name: string) => createLogger(name, source));
}

/** A name, or that of a class or a logger. An object without a `name` stands for its class. */
export function loggerNameOf(named: string | { readonly name?: unknown }): string {
  if (typeof named === 'string') return named;
  const type = typeof named === 'object' && named?.constructor?.name;
  return String(named?.name ?? (type && type !== 'Object' ? type : ''));
}
