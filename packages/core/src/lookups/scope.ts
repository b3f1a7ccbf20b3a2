import type { LogEvent } from '../events/log-event';
import { declare, type Option } from '../registry/option';
import { StatusLogger } from '../status/status-logger';
import { parseExpression } from './expression';
import { Substitutor } from './substitutor';

/** What a plugin may ask of the configuration that builds it. */
export interface ConfigurationScope {
  /** The path of the configuration file, if there is one. */
  readonly location: string | undefined;
  /**
   * Prepares text that may still hold lookups, as `$${ctx:user}` leaves, to be expanded for each event.
   * `guardEventData` rewrites what comes from the event.
   */
  compile(text: string, guardEventData?: (value: string) => string): (event?: LogEvent) => string;
  /** Reports a problem that the plugin can live with, at the place of `option` or else of the plugin. */
  warn(message: string, option?: string): void;
}

export function createScope(
  substitutor: Substitutor,
  location: string | undefined,
  warn: ConfigurationScope['warn'],
): ConfigurationScope {
  return {
    location,
    warn,
    compile(text, guardEventData) {
      const expression = parseExpression(text);
      if (expression.some((part) => typeof part !== 'string'))
        return (event) => substitutor.expand(expression, { event, guardEventData, isLive: true });
      const constant = substitutor.expand(expression);
      return () => constant;
    },
  };
}

const warnOnStatus = (message: string): void => StatusLogger.warn(message);

/** The scope of a component that is made in code. It has no properties. */
export const detachedScope: ConfigurationScope = {
  location: undefined,
  warn: warnOnStatus,
  compile: (text, guard) => createScope(new Substitutor(), undefined, warnOnStatus).compile(text, guard),
};

/** Declare it among a plugin's options to be given the scope. A component made in code gets one with no properties. */
export const scopeOption: Option<ConfigurationScope, ConfigurationScope, false> = declare('scope', {
  description: 'The configuration that builds the plugin.',
  default: detachedScope,
});
