import type { Appender } from '../appenders/appender';
import { build } from './build';
import { Configuration, type ConfigurationContext } from './configuration';
import { host } from './host';
import { stateOf } from './configuration-state';
import type { LoggerConfig } from './logger-config';
import type { ConfigurationNode } from './node';
import type { ConfigurationSource } from './source';

/**
 * A configuration whose node tree is ready made: by the builder, from a plain object, or by a factory's own parser.
 * Asking for its appenders or loggers builds them, so that code can change them before it starts.
 */
export class BuiltConfiguration extends Configuration {
  readonly #tree: ConfigurationNode;

  constructor(tree: ConfigurationNode, context?: ConfigurationContext, source?: ConfigurationSource) {
    super(context, source);
    this.#tree = tree.clone();
  }

  override getName(): string | undefined {
    // Before it is built, the name is known only as it was written.
    const written = stateOf(this).phase === 'new' ? this.#tree.getAttribute('name') : undefined;
    return typeof written === 'string' ? written : super.getName();
  }

  override getAppender(name: string): Appender | undefined {
    this.#build();
    return super.getAppender(name);
  }

  override getAppenders(): Map<string, Appender> {
    this.#build();
    return super.getAppenders();
  }

  override getLoggers(): Map<string, LoggerConfig> {
    this.#build();
    return super.getLoggers();
  }

  override getRootLogger(): LoggerConfig {
    this.#build();
    return super.getRootLogger();
  }

  override getLoggerConfig(name: string): LoggerConfig {
    this.#build();
    return super.getLoggerConfig(name);
  }

  protected override parse(): ConfigurationNode {
    return this.#tree.clone();
  }

  #build(): void {
    if (stateOf(this).phase !== 'new') return;
    host.discoverPlugins?.();
    build(this);
  }
}
